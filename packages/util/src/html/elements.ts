import {HtmlScanner} from 'mdast-util-emdd/internal'

const words = (list: string): ReadonlySet<string> => new Set(list.split(' '))

/** Block elements whose content is usually a line of text. */
const lineElements = words(
  'caption dd dt figcaption h1 h2 h3 h4 h5 h6 legend li p pre summary td th'
)

/** Block elements whose content is usually more blocks. */
const sectionElements = words(
  'address article aside blockquote body center details dialog div dl fieldset figure footer form ' +
    'header hgroup hr html main menu nav ol search section table tbody tfoot thead tr ul'
)

/** Elements that may stand in a paragraph whatever they hold. */
const enclosures = ['button', 'math', 'object', 'svg', 'template']

export function isBlockElement(name: string): boolean {
  return lineElements.has(name) || sectionElements.has(name)
}

/** Whether a lone paragraph of Markdown keeps its `<p>` in this element. */
export function takesParagraphs(name: string): boolean {
  return sectionElements.has(name) || name.includes('-')
}

/** Whether some HTML cannot stand in a paragraph. */
export function isBlockHtml(html: string): boolean {
  if (isBlockElement(/^<(\w+)[\s>]/.exec(html)?.[1] ?? '')) return true
  let found = false
  const scanner: HtmlScanner = new HtmlScanner({
    onTag({name}) {
      found ||= isBlockElement(name) && !enclosures.some((outer) => scanner.isOpen(outer))
    }
  })

  scanner.write(html)
  return found
}
