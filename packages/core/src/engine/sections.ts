// A section runs from one place where both engines start afresh to the next: a block at the margin,
// after a blank line. So one that needs micromark can be parsed by itself.

import type {Nodes, Root} from 'mdast'
import {containerLineOf, lastAtOrBefore} from 'mdast-util-emdd/internal'
import type {Point} from 'unist'
import type {Candidate} from './candidates.js'
import type {Dialect} from './dialect.js'
import {moveTo, type Reparser} from './reparse.js'
import {isFenced, lastLeafOf, lineAt, matchesAt, startOf} from './source-text.js'

/** The nodes that are micromark's, and the addon's that they replace. */
export interface Changes {
  added: Nodes[]
  removed: Nodes[]
}

interface Section {
  start: Point
  offset: number
  nodes: Nodes[]
  needsMicromark: boolean
}

const itemMarker = /(?:\d{1,9}[.)]|[-*+])(?:\s|$)/y

export class Sections {
  readonly #source: string
  readonly #isMdx: boolean
  readonly #pairsColons: boolean
  readonly #all: Section[] = [
    {start: {line: 1, column: 1, offset: 0}, offset: 0, nodes: [], needsMicromark: false}
  ]

  constructor(tree: Root, source: string, {mdx = false, containers}: Dialect) {
    this.#pairsColons = containers === 'own'
    this.#isMdx = mdx
    this.#source = source
    let previous: Nodes | undefined

    for (const node of tree.children) {
      const start = node.position?.start
      if (start && previous && startsAfresh(node, previous, source))
        this.#all.push({start, offset: startOf(node), nodes: [], needsMicromark: false})
      this.#all.at(-1)?.nodes.push(node)
      previous = node
    }
  }

  get allNeedMicromark(): boolean {
    return this.#all.every((it) => it.needsMicromark)
  }

  needsMicromark(offset: number): boolean {
    return this.#all[this.#indexAt(offset)]?.needsMicromark ?? false
  }

  leaveToMicromark(offset: number, withOneAbove = false): void {
    const index = this.#indexAt(offset)
    this.#leaveBetween(Math.max(0, index - Number(withOneAbove)), index)
  }

  /** A container has to be paired by one engine. */
  spreadOverContainers(): void {
    let depth = 0
    let first = 0
    let needsMicromark = false

    for (const [index, section] of this.#all.entries()) {
      if (depth === 0) [first, needsMicromark] = [index, false]

      for (const node of section.nodes) {
        const line = containerLineOf(node)
        if (!line) continue
        // What ends nothing is text, and may belong to the block above it.
        if (depth === 0 && (line.opens?.name ?? 'else') === 'else') section.needsMicromark = true
        else if (line.opens?.name !== 'else') depth += line.opens ? 1 : -1
      }

      needsMicromark ||= section.needsMicromark
      if (needsMicromark && (depth === 0 || index === this.#all.length - 1))
        this.#leaveBetween(first, index)
    }
  }

  /** The document's blocks, with micromark's in place of those that need it. */
  mend(reparser: Reparser, candidates: Candidate[], {added, removed}: Changes): Nodes[] {
    const all = this.#all
    const nodes: Nodes[] = []

    for (let index = 0; index < all.length; ) {
      let end = index + 1
      let own = all[index]?.nodes ?? []

      if (all[index]?.needsMicromark) {
        // A fence or a container may turn out to be open still, so ever more is read until all is closed.
        for (let step = 1, parsed: Nodes[] | undefined; !parsed; step *= 2) {
          end = this.#endOfRun(index, step > 1 ? end + step / 2 : end, candidates)
          parsed = this.#parse(index, end, reparser)
          if (parsed) own = parsed
        }

        for (const node of own) added.push(node)
        for (const section of all.slice(index, end))
          for (const node of section.nodes) removed.push(node)
      }

      for (const node of own) nodes.push(node)
      index = end
    }

    return nodes
  }

  /** From `least` on, the first section that stays native, and that no head from `first` on reads into. */
  #endOfRun(first: number, least: number, candidates: Candidate[]): number {
    const all = this.#all
    let end = Math.min(least, all.length)
    let next = lastAtOrBefore(candidates, (all[first]?.offset ?? 0) - 1, (it) => it.start) + 1
    let reached = -1

    for (let section = all[end]; section; section = all[++end]) {
      for (let it = candidates[next]; it && it.start < section.offset; it = candidates[++next])
        if (it.startsLine) reached = Math.max(reached, it.end)
      if (!section.needsMicromark && section.offset > reached) break
    }

    return end
  }

  /** Nothing, unless the line after these sections starts a block of its own. */
  #parse(first: number, end: number, reparser: Reparser): Nodes[] | undefined {
    const source = this.#source
    const {start, offset} = this.#all[first] as Section
    const after = this.#all[end]?.offset
    const line = after === undefined ? '' : `${lineAt(source, after)}\n`
    // In MDX, a tag or a script is an error without the lines below it. Two words cannot end a definition.
    const nextLine = this.#isMdx ? line.replace(/(?:[<{]|^(?:im|ex)port ).*/, 'a b') : line
    const text = source.slice(offset, after) + nextLine
    // The blank line keeps a `---` from being read as front matter.
    const preface = offset > 0 ? `${this.#isMdx ? reparser.paddingFor(text, offset) : ''}\n` : ''
    const nodes: Nodes[] = reparser.parse(preface + text, moveTo(start, preface)).children
    if (after === undefined) return nodes
    if (this.#pairsColons && nodes.some((it) => mayEndLater(it, source))) return undefined
    const [previous, last] = nodes.slice(-2)
    return previous && last && startOf(last) === after && startsAfresh(last, previous, source)
      ? nodes.slice(0, -1)
      : undefined
  }

  #indexAt(offset: number): number {
    return Math.max(
      0,
      lastAtOrBefore(this.#all, offset, (it) => it.offset)
    )
  }

  #leaveBetween(first: number, last: number): void {
    for (const section of this.#all.slice(first, last + 1)) section.needsMicromark = true
  }
}

/** Where a `:::` container holds one with as many colons, its end depends on all the lines below. */
function mayEndLater(node: Nodes, source: string, least = Infinity): boolean {
  if (!('children' in node) || node.type === 'paragraph') return false
  const size = node.type === 'containerDirective' ? lineAt(source, startOf(node)).search(/[^:]/) : 0
  return size >= least || node.children.some((it) => mayEndLater(it, source, size || least))
}

export function startsAfresh(node: Nodes, previous: Nodes, source: string): boolean {
  const offset = startOf(node)
  if (node.position?.start.column !== 1 || /\s/.test(source.charAt(offset))) return false
  let above = offset - 2
  while (source[above] === ' ' || source[above] === '\t' || source[above] === '\r') above--
  if (source[above] !== '\n') return false
  // To micromark, a container after indented code interrupts it.
  const leaf = lastLeafOf(previous)
  if (leaf?.type === 'code' && !isFenced(leaf, source)) return false
  return previous.type !== 'list' || !matchesAt(itemMarker, source, offset)
}
