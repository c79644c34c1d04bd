import {withoutComponents} from '@emdd/util/html'
import {
  childrenOf,
  holdsPhrasing,
  isBlock,
  isInline,
  rebaseUrls,
  setChildren,
  textNodes
} from '@emdd/util/mdast'
import type {Task} from '@emdd/util/tasks'
import type {Nodes, Root} from 'mdast'
import {Lines} from 'mdast-util-emdd/internal'
import {isComponent} from '../../api/component.js'
import {type Fragment, isFragment} from '../../api/markup.js'
import type {PendingCall, Resolution, Result} from '../../state/resolution.js'
import {adopt} from '../find/adopt.js'
import type {Item} from '../items.js'
import {joinNeighbours, seam} from '../place/join.js'
import {callNodeFor, enter, pendingInterpolation} from '../place/nesting.js'
import {spanAt} from '../place/spans.js'
import {stringify} from '../place/stringify.js'
import {expandMarkdown} from './expand-markdown.js'
import {resolveNested} from './walk.js'
import {writeFragments} from './write-html.js'

/** Turn the items of a result into nodes. With `inline`, a lone paragraph gives its content. */
export function* toNodes(items: Item[], pending: PendingCall, inline: boolean): Task<Nodes[]> {
  const {resolution} = pending.frame
  let nodes: Nodes[] = []
  let html: Fragment[] = []
  let hasSeams = false

  for (const [index, item] of items.entries()) {
    let more: Nodes[]

    if (isHtml(item)) {
      // Neighbours are written as one, so that one item can close what another opened.
      html.push(item)
      if (isHtml(items[index + 1])) continue
      const beside = [items[index - html.length], items[index + 1]]
      // A component can be either, so it is a block unless there is text for it to stand in.
      const isInProse = html.every(isComponent)
        ? (inline && !pending.continuesInto) || beside.some(isProse)
        : inline
      more = yield* writeFragments(html, pending, isInProse)
      html = []
    } else if (!isFragment(item)) more = yield* expandNode(item, pending)
    else if (item.format === 'text') more = textNodes(resolution.markValue(String(item)))
    else {
      // A template or a loop of one list item gives one list.
      hasSeams ||= nodes.length > 0
      if (hasSeams) nodes.push(seam)
      more = yield* expandMarkdown(item, pending, inline)
    }

    for (const node of more) nodes.push(node)
  }

  if (hasSeams) nodes = joinNeighbours(nodes)
  const result: Result = {
    last: nodes.at(-1),
    place: pending.frame.file === resolution.document ? pending.node.position?.start : undefined
  }
  claimHtml(nodes, result, pending)
  return inline ? gatherBlockHtml(nodes, result, resolution) : nodes
}

function isHtml(item: Item | undefined): item is Fragment {
  return isFragment(item) && item.format === 'html'
}

function isProse(item: Item | undefined): boolean {
  if (isFragment(item)) return item.format === 'text' && String(item).trim() !== ''
  return item !== undefined && isInline(item)
}

function* expandNode(node: Nodes, pending: PendingCall): Task<Nodes[]> {
  const tree: Root = {type: 'root', children: []}
  // A copy, because the plugin may keep its node or return it again.
  setChildren(tree, copy(node, pending))
  const {frame, locate} = enter(pending, {})
  const pendingCalls = adopt(tree, {frame, locate, lines: new Lines('')}, {isSource: false})
  rebaseUrls(tree, frame.file.folderUrl)
  yield* resolveNested(tree, pendingCalls, frame.resolution)
  return tree.children
}

function copy(given: Nodes, pending: PendingCall): Nodes[] {
  // A node may be a stranger's data, and only `component` makes a component.
  const node = withoutComponents(given)
  if (node.type === 'text' && typeof node.value === 'string')
    return [{...node, value: pending.frame.resolution.markValue(node.value)}]
  if (!('children' in node)) return [node]

  const children = childrenOf(node).flatMap((child) =>
    isFragment(child)
      ? callNodeFor(pendingInterpolation({read: () => child}, pending), holdsPhrasing(node))
      : copy(child, pending)
  )
  return node.type === 'root' && !node.data ? children : [{...node, children} as Nodes]
}

function claimHtml(nodes: Nodes[], result: Result, pending: PendingCall): void {
  const {results, ownersOfHtml} = pending.frame.resolution

  for (const node of nodes) {
    if ('children' in node) claimHtml(node.children, result, pending)
    else if (
      node.type === 'html' &&
      !results.has(node) &&
      (ownersOfHtml.get(node) ?? pending) === pending
    )
      results.set(node, result)
  }
}

/** `<p>`, text and `</p>` are three inline nodes, and have to leave a paragraph as one. */
function gatherBlockHtml(nodes: Nodes[], result: Result, resolution: Resolution): Nodes[] {
  const gathered: Nodes[] = []

  for (let index = 0, node = nodes[0]; node; node = nodes[index]) {
    const span =
      resolution.results.get(node) === result
        ? spanAt(nodes, index, result, resolution).nodes
        : [node]
    index += span.length

    if (
      span.length > 1 &&
      span.some(isBlock) &&
      span.every((it) => it.type === 'html' || isInline(it))
    ) {
      const whole: Nodes = {type: 'html', value: stringify(span, resolution)}
      resolution.results.set(whole, result)
      gathered.push(whole)
    } else for (const part of span) gathered.push(part)
  }

  result.last = gathered.at(-1)
  return gathered
}
