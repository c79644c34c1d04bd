// Sätteri is not asked to read directives. Containers at the margin are paired in `colon-containers.ts`.

import type {Known} from './known.js'
import {atLineStart} from './pattern.js'

export const directive: Known = {
  constructs: ['text :', 'flow :', 'flow :'],
  tokens: ['directiveContainer', 'directiveLeaf', 'directiveText'],
  signs: /:[^ \r\n]/,
  probe: [
    'a:b : c\n::d\n::: e\n:::f\n:::',
    'paragraph(text textDirective() text) leafDirective() paragraph(text) containerDirective()'
  ],
  patterns: [
    // `9:30`. To micromark a tab is a name too.
    {signs: [':'], pattern: /:(?=\t|[^\s!-/:-@[-`{-~])/g, reach: 'text', marker: ':'},
    // `::a` and `:::a`
    {signs: ['::'], pattern: atLineStart('::', '(?=:*[^ \\r\\n:])'), reach: 'block'},
    // The `:::` that closes one
    {signs: [/:::[^ \r\n:]/], pattern: atLineStart(':::', '(?=:*[ \\t]*\\r?$)'), reach: 'block'}
  ]
}
