// What differs in its elements shows only in the tree, and is in `mdx-elements.ts`.

import type {Known} from './known.js'

export const mdx: Known = {
  constructs: ['flow <', 'flow {', 'flow e', 'flow i', 'text <', 'text {'],
  disables: ['autolink', 'codeIndented', 'htmlFlow', 'htmlText'],
  tokens: ['mdxjsEsm', 'mdxFlowExpression', 'mdxJsxFlowTag'],
  // Its options are about JavaScript, which micromark reads.
  signs: /(?!)/,
  probe: ['', ''],
  patterns: [
    // `<a>\n\t[^b]: c\n</a>`
    {signs: ['[^'], pattern: /\[\^(?<=[ \t]..)[^\]]*\]:/g, reach: 'block'},
    // `<a/>\t<>`
    {signs: ['\t<'], pattern: />[ \t]*\t</g, reach: 'block'},
    // `<a>b</a> `
    {signs: ['> ', '>\t'], pattern: />[ \t]+\r?$/gm, reach: 'block'}
  ]
}
