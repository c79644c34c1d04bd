// The four files of this folder call each other, as a result may hold calls, whose results may hold
// calls: in Markdown, in HTML within that, and in Markdown within that.

import {
  childrenOf,
  holdsPhrasing,
  isBlock,
  isLink,
  isTextBlock,
  setChildren
} from '@emdd/util/mdast'
import type {Task} from '@emdd/util/tasks'
import {hasSentinels} from '@emdd/util/text'
import type {Nodes, Parents, Root} from 'mdast'
import {isCall} from 'mdast-util-emdd/internal'
import {phases} from '../../api/plugin.js'
import {noteResult} from '../../services/headings.js'
import {reportAtCall} from '../../state/report.js'
import type {PendingCall, Resolution} from '../../state/resolution.js'
import {nodesOfFailedCall, staysAsWritten} from '../failed-call.js'
import {fillLate, unfilledStringOf} from '../place/fill-tree.js'
import {dissolveGroups, type Group, groupOf, splitParagraph} from '../place/layout.js'
import {guarded, itemsFrom, recover, subjectOf} from '../run-call.js'
import {toNodes} from './results.js'
import {fillHtmlNode} from './write-html.js'

/**
 * Run the calls below `parent` that are due, in document order. Gives the block-level nodes that
 * its own calls put into it, or `undefined` if it has none that ran.
 */
export function* resolveChildren(
  parent: Parents,
  resolution: Resolution,
  inLink = false
): Task<Set<Nodes> | undefined> {
  // A result first takes its call's place as one group: the tree is then current for the next
  // plugin that looks at it, without a splice for each call.
  const groups = new Map<Nodes, Group>()
  const blocks = new Set<Nodes>()
  let filledUpTo = 0

  for (let index = 0; index < parent.children.length; index++) {
    const child = parent.children[index] as Nodes
    if (!holdsWork(child, resolution)) continue

    if (index >= filledUpTo && needsFilling(child, resolution)) {
      const filled = fillVariables(child, resolution)
      replaceAt(childrenOf(parent), index, filled)
      // What they hold is looked at next.
      filledUpTo = index-- + filled.length
      continue
    }

    const pending = resolution.pendingCalls.get(child)
    let nodes: Nodes[] | undefined

    if (pending) {
      nodes = yield* resolvePending(pending, child, parent)
      if (inLink) nodes = nodes.flatMap(withoutLinks)
      for (const node of nodes) if (child.type === 'emddInline' && isBlock(node)) blocks.add(node)
    } else if (child.type === 'html') {
      nodes = yield* fillHtmlNode(child, resolution)
    } else if ('children' in child) {
      const inner = yield* resolveChildren(child, resolution, inLink || isLink(child))
      if (inner && child.type === 'paragraph') nodes = splitParagraph(child, inner)
    }

    if (!nodes) continue
    noteResult(nodes, resolution)
    const group = groupOf(nodes, child.type === 'emddBlock' ? pending : undefined)
    groups.set(group.node, group)
    // A plugin may have moved its call, or removed it, in which case the search starts over.
    if (parent.children[index] !== child) index = childrenOf(parent).indexOf(child)
    if (index !== -1) childrenOf(parent)[index] = group.node
  }

  if (groups.size === 0) return undefined
  setChildren(parent, dissolveGroups(childrenOf(parent), groups))
  return blocks
}

/** Looking costs far less than starting a task for each node. */
function holdsWork(node: Nodes, resolution: Resolution): boolean {
  if (needsFilling(node, resolution)) return true
  if (node.type === 'text') return false
  if (node.type === 'html') return hasSentinels(node.value)

  if ('children' in node) {
    for (const child of node.children) if (holdsWork(child, resolution)) return true
    return false
  }

  const pending = isCall(node) ? resolution.pendingCalls.get(node) : undefined
  return pending !== undefined && resolution.isDue(pending)
}

function replaceAt(nodes: Nodes[], index: number, others: Nodes[]): void {
  const [only] = others
  if (only && others.length === 1) nodes[index] = only
  else if (others.length < 1000) nodes.splice(index, 1, ...others)
  else for (const node of others.concat(nodes.splice(index).slice(1))) nodes.push(node)
}

function needsFilling(node: Nodes, {hasLateSentinels, phase, cutLinks}: Resolution): boolean {
  if (!hasLateSentinels || phase === 'pre') return false
  return unfilledStringOf(node) !== undefined || (node.type === 'link' && cutLinks.has(node))
}

function fillVariables(node: Nodes, resolution: Resolution): Nodes[] {
  const unfilled = unfilledStringOf(node) ?? ''

  try {
    return resolution.isStopped ? [] : fillLate(node, resolution)
  } catch (error) {
    const first = resolution.sentinels.split(unfilled).find((it) => typeof it !== 'string')
    if (!first) throw error
    return recover(first, [], error)
  }
}

/** Bring nested content up to the phase that the document is in. */
export function* resolveNested(
  tree: Root,
  pendingCalls: PendingCall[],
  resolution: Resolution
): Task<void> {
  const current = resolution.phase
  resolution.hasGrown = true

  try {
    for (const phase of phases.slice(0, phases.indexOf(current) + 1)) {
      resolution.phase = phase
      if (pendingCalls.some((pending) => resolution.isDue(pending)))
        yield* resolveChildren(tree, resolution)
    }
  } finally {
    resolution.phase = current
  }
}

function* nodesFrom(pending: PendingCall, inline: boolean): Task<Nodes[]> {
  const items = yield* itemsFrom(pending, inline ? 'inline' : 'block')
  return yield* toNodes(items, pending, inline || pending.continuesInto !== undefined)
}

function* resolvePending(pending: PendingCall, node: Nodes, parent: Parents): Task<Nodes[]> {
  const nodes = yield* guarded(pending, [], nodesFrom(pending, node.type === 'emddInline'))
  if (staysAsWritten(pending)) return nodesOfFailedCall(pending, node.type === 'emddInline')
  const takesBlocks = !holdsPhrasing(parent) || (isTextBlock(parent) && parent.type !== 'heading')
  if (takesBlocks || !nodes.some(isBlock)) return nodes

  const around = parent.type === 'heading' ? 'a heading' : isLink(parent) ? 'a link' : 'emphasis'
  reportAtCall(
    pending,
    'invalid-result',
    `${subjectOf(pending)} gave block-level content, which cannot stand in ${around}. Give inline content, or move the call to a line of its own.`
  )
  pending.hasFailed = true
  return staysAsWritten(pending) ? nodesOfFailedCall(pending, true) : []
}

/** Links do not nest, and a result's URL would become one by itself. */
function withoutLinks(node: Nodes): Nodes[] {
  if (!('children' in node)) return [node]
  const children = childrenOf(node).flatMap(withoutLinks)
  if (isLink(node)) return children
  setChildren(node, children)
  return [node]
}
