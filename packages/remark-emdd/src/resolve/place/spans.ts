import type {Html, Nodes} from 'mdast'
import {HtmlScanner} from 'mdast-util-emdd/internal'
import type {Resolution, Result} from '../../state/resolution.js'

export interface Span {
  nodes: Nodes[]
  balanced: boolean
  tags: Set<string>
}

/** From one of a result's `html` nodes to where its elements are closed, or the result ends. */
export function spanAt(
  nodes: Nodes[],
  start: number,
  result: Result,
  resolution: Resolution
): Span {
  const tags = new Set<string>()
  const scanner = new HtmlScanner({onTag: ({name}) => tags.add(name)})
  const span: Nodes[] = []

  for (let node = nodes[start]; node; node = nodes[start + span.length]) {
    span.push(node)
    if (isHtmlOf(result, node, resolution)) scanner.write(node.value)
    if (scanner.open.length === 0 || endsResult(node, result)) break
  }

  return {nodes: span, balanced: scanner.isBalanced, tags}
}

function endsResult(node: Nodes, {last}: Result): boolean {
  return node === last || (node.type === 'paragraph' && node.children.some((it) => it === last))
}

export function isHtmlOf(result: Result, node: Nodes, resolution: Resolution): node is Html {
  return node.type === 'html' && resolution.results.get(node) === result
}
