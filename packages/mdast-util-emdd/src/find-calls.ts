import type {Nodes} from 'mdast'
import {nameTest} from 'micromark-extension-emdd/internal'
import {callFromHead, headsInHtml} from './html-calls.js'
import {Lines} from './lines.js'
import {type Call, isCall} from './nodes.js'
import {pointsInHtml} from './points-in-html.js'

export interface FindCallsOptions {
  /** The names that open a call in raw HTML. Without a list, every well-formed call is taken. */
  names?: Iterable<string> | null | undefined
  /** The document's text. It keeps columns exact in HTML whose lines are unevenly quoted. */
  source?: string | null | undefined
}

/** List a tree's calls in document order. Those in raw HTML are new nodes, outside the tree. */
export function findCalls(tree: Nodes, options?: FindCallsOptions | null): Call[] {
  const accepts = nameTest(options?.names)
  const source = options?.source ? new Lines(options.source.replace(/^\uFEFF/, '')) : undefined
  const calls: Call[] = []
  // Containers may nest more deeply than the stack allows.
  const pending: Array<[node: Nodes, inTable: boolean]> = [[tree, false]]
  for (let next = pending.pop(); next; next = pending.pop()) collect(...next)
  return calls

  function collect(node: Nodes, inTable: boolean): void {
    if (isCall(node)) calls.push(node)

    if (node.type === 'html') {
      const pointAt = pointsInHtml(node, source)
      for (const head of headsInHtml(node.value, accepts)) {
        if (head.kind === 'call') calls.push(callFromHead(head, pointAt, inTable))
      }
    } else if ('children' in node) {
      for (const child of node.children.toReversed())
        pending.push([child, inTable || node.type === 'table'])
    }
  }
}
