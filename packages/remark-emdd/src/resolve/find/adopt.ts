import {childrenOf, literalRangesOf} from '@emdd/mdast'
import type {Nodes, Parents, Root} from 'mdast'
import {type Call, continuesOnNextLine, isCall, pointsInHtml} from 'mdast-util-emdd/internal'
import type {PendingCall} from '../../state/resolution.js'
import {isLiteralJsx} from '../jsx.js'
import {applyRules} from './apply-rules.js'
import {reportBrokenTag} from './broken-tag.js'
import {markCallsInHtml} from './calls-in-html.js'
import {reportMissedCalls} from './missed-calls.js'
import {createPending, type Passage} from './passage.js'

/**
 * Make a pending call of each call in a tree, and report what only looks like a call. Without `isSource`
 * the tree is a plugin's, and its strings may be data, so they are not searched.
 */
export function adopt(tree: Root, passage: Passage, {isSource = true} = {}): PendingCall[] {
  const {resolution} = passage.frame
  const pendingCalls: PendingCall[] = []
  const mayChange = isSource && resolution.settings.resolve
  const isLiteral = literalRangesOf(tree, passage.lines.text)

  reportMissedCalls(tree, passage, isLiteral)
  if (mayChange) applyRules(tree, passage)
  visit(tree, false)
  if (mayChange) resolution.hooks.onProse?.(tree)
  return pendingCalls

  function visit(parent: Parents, inTable: boolean, inCode = false): void {
    const children = childrenOf(parent)
    let continuations: Map<Nodes, Nodes> | undefined

    for (let index = 0; index < children.length; index++) {
      const node = children[index] as Nodes
      if (node.type === 'text') continue

      if (isCall(node) && (inCode || isLiteral(node.position?.start.offset))) {
        if (resolution.settings.resolve) children[index] = asWritten(node, passage)
      } else if (isCall(node)) {
        continuations ??= findContinuations(children)
        const pending = resolution.pendingCalls.get(node) ?? createPending(node, passage)
        pending.continuesInto = continuations.get(node)
        resolution.pendingCalls.set(node, pending)
        pendingCalls.push(pending)
        if (!pending.plugin) reportBrokenTag(pending, children[index - 1])
      } else if (node.type === 'html' && isSource && node.value.includes('@')) {
        const pointAt = pointsInHtml(node, passage.lines)
        const marked = markCallsInHtml(node.value, passage, {
          pointAt,
          inTable,
          isLiteral,
          pendingCalls
        })
        if (resolution.settings.resolve) node.value = marked
      } else if ('children' in node)
        visit(node, inTable || node.type === 'table', inCode || isLiteralJsx(node))
    }
  }
}

function asWritten({type, position}: Call, {lines}: Passage): Nodes {
  const value = lines.text.slice(position?.start.offset, position?.end.offset)
  const text = {type: 'text', value, position} as const
  return type === 'emddInline' ? text : {type: 'paragraph', children: [text], position}
}

/** For each terminated call, the paragraph that follows it with at most more calls between. */
function findContinuations(siblings: Nodes[]): Map<Nodes, Nodes> {
  const continuations = new Map<Nodes, Nodes>()
  let next: Nodes | undefined

  for (const node of siblings.toReversed()) {
    const paragraph = next?.type === 'paragraph' ? next : next && continuations.get(next)
    if (next && paragraph && continuesOnNextLine(node, next)) continuations.set(node, paragraph)
    next = node
  }

  return continuations
}
