import {html} from 'parse5'

const sections = new Set(
  (
    'article aside blockquote center dd details div dl figure footer header li listing main nav ' +
    'ol section span summary table tbody td tfoot th thead tr ul'
  ).split(' ')
)

/** Whether the parser builds well-formed blocks within this element just as it does outside it. */
export function isPlainContainer(tagName: string): boolean {
  return sections.has(tagName) || html.getTagID(tagName) === html.TAG_ID.UNKNOWN
}
