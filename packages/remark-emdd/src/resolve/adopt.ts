import type {Nodes, Parents, Root} from 'mdast'
import {
  type Call,
  continuesOnNextLine,
  isCall,
  type Lines,
  pointsInHtml
} from 'mdast-util-emdd/internal'
import {reportMissedCalls} from '../diagnostics/missed-calls.js'
import {childrenOf} from '../nodes.js'
import type {Locator} from '../source.js'
import {markCallsInHtml} from './calls-in-html.js'
import type {Frame, Site} from './session.js'

/** A text that was parsed, and how to get from it to the real file. */
export interface Passage {
  frame: Frame
  lines: Lines
  locate: Locator
}

/** Make a site of each call in a tree, and report what only looks like a call. */
export function adopt(tree: Root, passage: Passage, {searchHtml = true} = {}): Site[] {
  const {session} = passage.frame
  const sites: Site[] = []

  reportMissedCalls(tree, passage)
  visit(tree, false)
  return sites

  function visit(parent: Parents, inTable: boolean): void {
    const children = childrenOf(parent)
    let continuations: Map<Nodes, Nodes> | undefined

    for (const node of children) {
      if (isCall(node)) {
        continuations ??= findContinuations(children)
        const site = createSite(node, passage)
        site.continuesInto = continuations.get(node)
        session.sites.set(node, site)
        sites.push(site)
      } else if (node.type === 'html' && searchHtml && node.value.includes('@')) {
        const pointAt = pointsInHtml(node, passage.lines)
        const marked = markCallsInHtml(node.value, passage, {pointAt, inTable, sites})
        if (session.settings.resolve) node.value = marked
      } else if ('children' in node) visit(node, inTable || node.type === 'table')
    }
  }
}

export function createSite(node: Call, {frame, locate}: Passage): Site {
  const phase = frame.session.settings.plugins.get(node.name)?.phase ?? 'content'
  frame.session.busyPhases.add(phase)
  return {frame, phase, node: frame.caller ? relocate(node, locate) : node}
}

function relocate(node: Call, locate: Locator): Call {
  const {start, end} = node.position ?? {start: {line: 1, column: 1}, end: {line: 1, column: 1}}
  const data = {...node.data}
  if (data.bodyStart) data.bodyStart = locate(data.bodyStart)

  if (data.valueStarts) {
    const starts = Object.entries(data.valueStarts)
    data.valueStarts = Object.fromEntries(starts.map(([name, point]) => [name, locate(point)]))
  }

  return {...node, data, position: {start: locate(start), end: locate(end)}}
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
