import {HtmlScanner} from 'mdast-util-emdd/internal'
import {isBlockElement} from './elements.js'
import {toReference} from './escape.js'

/** Calls are read in any HTML, and a blank line ends a block of it. */
const inBlock = /@(?=[\w-]+\()|\n(?<=\n[ \t]*\n)/g
const inPre = /@(?=[\w-]+\()|\n(?!$)/g
/** Around inline tags all of Markdown is read, with what GFM and the usual extensions add. */
const inText =
  /[\\`*_[\]|~$^\n]|@(?=[\w-]+\()|=(?==)|\+(?=\+)|:(?=\/\/)|(?<=www)\.|^[ \t#>+=:-]|[.)](?<=^\d+[.)])/g

/**
 * The same HTML, with character references for what Markdown would take as syntax, so that it means
 * the same once `remark-stringify` has written it. With `isBlock`, it stands where a block may.
 */
export function forMarkdown(html: string, isBlock: boolean): string {
  const [opening, name = ''] = /^\s*<(?:\/?([\w-]+)[^>]*>[ \t]*\n?|[!?])/.exec(html) ?? []
  const tag = name.toLowerCase()
  const opensBlock = opening && (!tag || opening.endsWith('\n') || isBlockElement(tag))
  const asBlock = isBlock && (opensBlock || ['script', 'style', 'textarea'].includes(tag))
  const pattern = asBlock ? (tag === 'pre' ? inPre : inBlock) : inText
  // Such a block ends with the line of its first end tag.
  const endOfPre = pattern === inPre ? html.search(/<\/pre>|$/i) : -1
  const scanner = new HtmlScanner()
  let scanned = 0

  return html.replace(pattern, (character: string, offset: number) => {
    if (character === '\n' && offset < endOfPre) return character
    scanner.write(html.slice(scanned, offset))
    scanned = offset
    const {state, quote} = scanner
    const isText = state === 'text' || (state === 'rawText' && scanner.tagName === 'textarea')
    const isValue = quote !== '' && (asBlock || '|\n@'.includes(character))
    return isText || isValue ? toReference(character) : character
  })
}
