// Docusaurus and VitePress pages are full of `:::` containers. Those at the margin are hidden behind
// rules, as calls are, and their content is moved into them afterwards.

import {childrenOf, setChildren} from '@emdd/util/mdast'
import type {Nodes, Root} from 'mdast'
import type {ContainerDirective} from 'mdast-util-directive'
import {containerLineOf, pairContainers} from 'mdast-util-emdd/internal'
import {fenceAfter} from './candidates.js'
import type {Dialect} from './dialect.js'
import {moveTo, type Reparser} from './reparse.js'
import type {SourceDifference} from './source-differences.js'
import {lineAt, startOf} from './source-text.js'

/** The offsets and the lines of an opener and its closer. */
export interface Pair {
  start: number
  opener: string
  end: number
  closer: string
}

const opening = /^(:{3,})[ \t]*([A-Za-z](?:[\w-]*[A-Za-z\d])?)(?![\w-])[^@]*$/
/** The depth up to which they are paired here. */
const mostOpen = 8

/** The containers that have nothing else like an opener or a closer in them. */
export function findPairs(
  source: string,
  differences: SourceDifference[],
  kind: Dialect['containers']
): Pair[] {
  const pairs: Pair[] = []
  let open: Array<{start: number; opener: string; size: number; earlier: number}> = []
  let fence = ''
  let lineStart = 0

  for (const {offset, reach} of differences) {
    if (reach === 'text' || !source.startsWith(':::', offset)) continue

    while (lineStart < offset) {
      fence = fenceAfter(source, lineStart, fence)
      lineStart = source.indexOf('\n', lineStart) + 1 || source.length
    }

    const line = lineStart === offset && !fence ? lineAt(source, offset) : ''
    const size =
      kind === 'directive' && /^:+[ \t]/.test(line) ? undefined : opening.exec(line)?.[1]?.length
    const [outermost] = open
    const innermost = open.at(-1)

    if (size && size < (innermost?.size ?? Infinity) && open.length < mostOpen)
      open.push({start: offset, opener: line, size, earlier: pairs.length})
    else if (innermost && /^:+$/.test(line) && line.length === innermost.size) {
      pairs.push({start: innermost.start, opener: innermost.opener, end: offset, closer: line})
      open.pop()
    } else if (outermost) {
      pairs.length = outermost.earlier
      open = []
    }
  }

  if (open[0]) pairs.length = open[0].earlier
  return pairs
}

export function linesOf(pairs: Pair[]): Map<number, string> {
  return new Map(
    pairs
      .flatMap(({start, opener, end, closer}) => [[start, opener] as const, [end, closer] as const])
      .sort(([a], [b]) => a - b)
  )
}

export function maskLines(source: string, lines: Map<number, string>): string {
  let masked = ''
  let done = 0

  for (const [offset, {length}] of lines) {
    masked += source.slice(done, offset) + '_'.repeat(length)
    done = offset + length
  }

  return masked + source.slice(done)
}

/** Make a container of each pair of rules. Gives the offsets of those that need micromark. */
export function groupPairs(
  tree: Root,
  pairs: Pair[],
  reparser: Reparser,
  {containers}: Dialect
): number[] {
  const byEnd = new Map(pairs.map((it) => [it.end, it]))
  const starts = new Map(pairs.map((it) => [it.start, -1]))
  const grouped = new Set<Pair>()
  const nodes: Nodes[] = []

  for (const node of childrenOf(tree)) {
    const offset = node.type === 'thematicBreak' ? startOf(node) : -1
    const pair = byEnd.get(offset)
    const index = starts.get(pair?.start ?? -1) ?? -1
    const rule = nodes[index]
    const container =
      pair &&
      rule &&
      !isLazy(rule, nodes[index - 1]) &&
      containerOf(pair, rule, reparser, containers)

    if (container && rule.position && node.position) {
      container.position = {start: rule.position.start, end: node.position.end}
      setChildren(container, [...container.children, ...nodes.splice(index).slice(1)])
      if (!container.children.some(containerLineOf) || pairContainers(container)) grouped.add(pair)
      nodes.push(container)
    } else {
      if (starts.has(offset)) starts.set(offset, nodes.length)
      nodes.push(node)
    }
  }

  setChildren(tree, nodes)
  return pairs.flatMap((it) => (grouped.has(it) ? [] : [it.start, it.end]))
}

function isLazy(rule: Nodes, above: Nodes | undefined): boolean {
  const touches = above?.position?.end.line === (rule.position?.start.line ?? 0) - 1
  return (
    touches &&
    !['paragraph', 'heading', 'containerDirective', 'thematicBreak'].includes(above?.type ?? '')
  )
}

function containerOf(
  {opener, closer}: Pair,
  {position}: Nodes,
  reparser: Reparser,
  kind: Dialect['containers']
) {
  const name = opening.exec(opener)?.[2] ?? ''

  if (/^:+[ \t]*[\w-]+$/.test(opener)) {
    const data = {hName: 'div', hProperties: {className: [name]}}
    const bare: ContainerDirective = {
      type: 'containerDirective',
      name,
      attributes: {},
      children: [],
      ...(kind === 'own' && {data})
    }
    return bare
  }

  const [node] = position
    ? reparser.parse(`${opener}\n${closer}`, moveTo(position.start, '')).children
    : []
  return node?.type === 'containerDirective' ? node : undefined
}
