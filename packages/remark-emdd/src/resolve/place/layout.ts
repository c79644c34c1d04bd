import {childrenOf, isBlank, isInline, paragraphOf, setChildren, splitRuns} from '@emdd/util/mdast'
import type {Nodes, Paragraph} from 'mdast'
import type {PendingCall} from '../../state/resolution.js'
import {joinNeighbours, seam} from './join.js'

/** Nodes that stand in the place of one. */
export interface Group {
  node: Nodes & {type: 'root'}
  /** Set if they are the result of a block call. */
  pending: PendingCall | undefined
}

/** HTML that could stand in a paragraph, and is no part of its prose. */
const unseenHtml = /^\s*<(?:!--|(?:link|meta|script|style)[\s>])/i

export function groupOf(nodes: Nodes[], pending: PendingCall | undefined): Group {
  const node: Group['node'] = {type: 'root', children: []}
  setChildren(node, nodes)
  return {node, pending}
}

/** Put each group's nodes among their siblings. */
export function dissolveGroups(siblings: Nodes[], groups: Map<Nodes, Group>): Nodes[] {
  const reversed: Nodes[] = []
  /** The lines that go before each paragraph, last first. */
  const joined = new Map<Paragraph, Nodes[][]>()
  let mayJoin = false

  for (const sibling of siblings.toReversed()) {
    const group = groups.get(sibling)
    const nodes = group ? childrenOf(group.node) : [sibling]
    const next = reversed.at(-1)

    if (next?.type === 'paragraph' && next === group?.pending?.continuesInto && isProse(nodes)) {
      const lines = joined.get(next) ?? []
      lines.push([...nodes, {type: 'text', value: '\n'}])
      joined.set(next, lines)
    } else {
      const {joins, isUnderTable} = group?.pending ?? {}
      mayJoin ||= Boolean(joins || isUnderTable)
      if (joins) reversed.push(seam)
      for (const node of (group?.pending ? toBlocks(nodes) : nodes).toReversed())
        reversed.push(node)
      if (joins) reversed.push(seam)
    }
  }

  for (const [paragraph, lines] of joined) {
    setChildren(paragraph, [...lines.reverse().flat(), ...paragraph.children])
  }

  return mayJoin ? joinNeighbours(reversed.reverse()) : reversed.reverse()
}

function isProse(nodes: Nodes[]): boolean {
  const [first] = nodes
  return (
    !isBlank(nodes) &&
    nodes.every(isInline) &&
    !(first?.type === 'html' && unseenHtml.test(first.value))
  )
}

/** Give text and phrasing nodes a paragraph. HTML alone needs none. */
export function toBlocks(nodes: Nodes[]): Nodes[] {
  return splitRuns(nodes, (node) => !isInline(node)).flatMap((run) => {
    if (!Array.isArray(run) || run.every((node) => node.type === 'html')) return run
    return isBlank(run) ? [] : paragraphOf(run)
  })
}

/** Split a paragraph around the blocks that calls put in it, and drop what is left blank. */
export function splitParagraph(paragraph: Paragraph, blocks: Set<Nodes>): Nodes[] {
  if (blocks.size === 0) return isBlank(paragraph.children) ? [] : [paragraph]

  return splitRuns(paragraph.children, (node) => blocks.has(node)).flatMap((run, index) => {
    if (!Array.isArray(run)) return run
    if (isBlank(run)) return []
    // The first part stays the same node, so that a call on the line above can still join it.
    const part = index === 0 ? paragraph : paragraphOf([])
    part.position = undefined
    setChildren(part, trim(run))
    return part
  })
}

function trim(run: Nodes[]): Nodes[] {
  const isContent = (node: Nodes) => !isBlank([node])
  const trimmed = run.slice(run.findIndex(isContent), run.findLastIndex(isContent) + 1)
  const [first, last] = [trimmed[0], trimmed.at(-1)]
  if (first?.type === 'text') first.value = first.value.replace(/^[ \t\r\n]+/, '')
  if (last?.type === 'text') last.value = last.value.replace(/(?<![ \t\r\n])[ \t\r\n]+$/, '')
  return trimmed
}
