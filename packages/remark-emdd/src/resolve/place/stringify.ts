import {toHtml} from 'hast-util-to-html'
import type {Html, Nodes, Root} from 'mdast'
import type {Call} from 'mdast-util-emdd/internal'
import {defaultHandlers, type Handler, toHast} from 'mdast-util-to-hast'
import type {Resolution} from '../../state/resolution.js'

/** Write mdast as HTML, for where no node can stand. A call that has yet to run leaves its sentinel. */
export function stringify(nodes: Nodes[], resolution: Resolution): string {
  const hideCall: Handler = (_, call: Call) => {
    const pending = resolution.pendingCalls.get(call)
    return {type: 'text', value: pending ? resolution.sentinels.add(pending) : ''}
  }
  const html: Handler = (state, node: Html) =>
    resolution.host.allowsRawHtml || resolution.ownersOfHtml.get(node) !== 'author'
      ? defaultHandlers.html(state, node)
      : undefined
  // A paragraph puts no line ends between its children.
  const content = {type: 'paragraph', children: nodes}
  const tree = {type: 'root', children: [content, ...resolution.definitions.usedBy(nodes)]} as Root
  const hast = toHast(tree, {
    allowDangerousHtml: true,
    handlers: {emddBlock: hideCall, emddInline: hideCall, html}
  })
  const paragraph = 'children' in hast ? hast.children[0] : undefined
  return toHtml(paragraph?.type === 'element' ? paragraph.children : [], {allowDangerousHtml: true})
}
