import type {RootContent} from 'mdast'
import {HtmlScanner, isCall} from 'mdast-util-emdd/internal'
import type {Reading} from './parts.js'

/** How much of a part's text is finished: nothing that is still to come can change its blocks. */
export function finishedLength({nodes, source, from}: Reading): number {
  const html = new HtmlScanner()
  let length = 0

  for (const [index, node] of nodes.entries()) {
    const above = nodes[index - 1]
    const offset = node.position?.start.offset ?? 0
    const startsAfresh = /\n[ \t]*\n\S$/.test(source.slice(Math.max(from, offset - 40), offset + 1))
    const isInHtml = html.open.length > 0 || html.state !== 'text'
    if (above && startsAfresh && !isInHtml && !mayJoin(above, node)) length = offset - from
    if (node.type === 'html') html.write(node.value)
  }

  return length
}

function mayJoin(above: RootContent, node: RootContent): boolean {
  // A paragraph may turn out to be the list's next term.
  if (above.type === 'defList') return true
  return (isCall(node) && node.name === 'else') || (mayGiveItems(above) && mayGiveItems(node))
}

/** The lists that loops and templates give join those beside them. */
function mayGiveItems(node: RootContent): boolean {
  return node.type === 'list' || (isCall(node) && !/^(?:[A-Z]|let$|data$)/.test(node.name))
}
