// What one block of a document means to others. A part is rendered with only the blocks that it mentions.

import type {Nodes, RootContent} from 'mdast'
import {type Call, isCall} from 'mdast-util-emdd/internal'
import type {PluginDefinition} from 'remark-emdd'
import {labelOf, labelsIn, namesDeclaredBy} from 'remark-emdd/internal'
import type {Settings} from '../settings/settings.js'
import {noAddress, type Reading} from './parts.js'

interface Lender {
  offset: number
  source: string
  /** A variable's name, `[` and a label, `#` and a heading's text, `@` for any call, or nothing for any text. */
  names: string[]
  reach: 'below' | 'everywhere' | 'notes'
}

export interface Span {
  offset: number
  text: string
}

const fullReference = /(?<![\w\]])\[([^[\]]+)\]\[([^[\]]*)\]/g
const noteReference = /\[(\^[\w-]+)\]/g
const headingLine = /^#{1,6}[ \t]+(.*)/gm
const wordsIn = (text: string): string[] =>
  text
    .match(/[A-Za-z_]\w*(?:-\w+)*/g)
    ?.flatMap((it) => (it.includes('-') ? [it, ...it.split('-')] : it)) ?? []
const headingsIn = (text: string) =>
  Array.from(text.matchAll(headingLine), ([, it = '']) => `#${it.toLowerCase().trim()}`)

/** The names that a text may need. */
export function mentionsIn(text: string): Set<string> {
  const labels = labelsIn(text).map((it) => `[${it}`)
  return new Set([
    '',
    ...labels,
    ...headingsIn(text),
    ...(text.includes('@') ? ['@', ...wordsIn(text)] : [])
  ])
}

export class Context {
  readonly #plugins: ReadonlyMap<string, PluginDefinition>
  readonly #hasFootnotes: boolean
  /** Equal headings then need different ones. */
  readonly #mayGiveIds: boolean
  /** In the document's order. */
  readonly #lenders: Lender[] = []
  readonly #noteUses: Array<{offset: number; label: string}> = []

  constructor(
    plugins: ReadonlyMap<string, PluginDefinition>,
    {features, remarkPlugins, rehypePlugins}: Settings
  ) {
    this.#plugins = plugins
    this.#hasFootnotes = features.has('footnote')
    this.#mayGiveIds = features.has('headingIds') || Boolean(remarkPlugins ?? rehypePlugins)
  }

  /** Take the blocks from `offset` on anew. Gives the names that now mean something else to the parts above. */
  update({nodes, source, from}: Reading, offset: number): string[] {
    const earlier = takeFrom(this.#lenders, offset)
    const changed: string[] = []
    takeFrom(this.#noteUses, offset)

    for (const node of nodes) {
      const {start, end} = node.position ?? {}
      const at = (start?.offset ?? from) - from + offset
      const lent = this.#lentBy(node, source.slice(start?.offset, end?.offset))
      if (node.type !== 'footnoteDefinition')
        for (const label of notesIn(node)) this.#noteUses.push({offset: at, label})
      if (!lent) continue
      // Of two definitions, the first holds.
      if (node.type === 'definition' && this.#lenders.some((it) => it.names[0] === lent.names[0]))
        continue
      this.#lenders.push({...lent, offset: at})
      if (lent.reach === 'everywhere' && !earlier.some((it) => it.source === lent.source))
        changed.push(...lent.names)
    }

    return changed
  }

  /** The Markdown to read before a part. */
  before({offset, text}: Span): string {
    const wanted = mentionsIn(text)
    const blocks = this.#choose(wanted, offset, offset + text.length)
    const usesNotes = this.#hasFootnotes && text.includes('[^')
    // Footnotes are numbered by the references above.
    const uses = usesNotes && offset !== Infinity ? this.#usesBefore(offset) : ''
    const known = `${blocks.join('\n')}\n${text}`.toLowerCase()
    const labels = [
      ...Array.from(text.matchAll(fullReference), ([, first, second]) => second || first),
      ...(usesNotes ? Array.from((uses + text).matchAll(noteReference), ([, it]) => it) : [])
    ]

    for (const label of new Set(labels))
      if (!known.includes(`[${label?.toLowerCase()}]:`))
        blocks.push(`[${label}]:${label?.[0] === '^' ? '' : noAddress}`)
    return [...blocks, ...(uses ? [uses] : []), ''].join('\n\n')
  }

  /** Markdown that gives the list of footnotes, once there is one. */
  notes(): string {
    const notes = this.#lenders.filter(({reach}) => reach === 'notes')
    return notes.length > 0
      ? [this.#usesBefore(Infinity), ...notes.map(({source}) => source)].join('\n\n')
      : ''
  }

  #usesBefore(offset: number): string {
    return this.#noteUses.flatMap((it) => (it.offset < offset ? `[${it.label}]` : [])).join(' ')
  }

  #choose(wanted: Set<string>, start: number, end: number): string[] {
    const chosen: Lender[] = []
    const isWanted = ({names}: Lender) => names.some((it) => wanted.has(it))

    for (const it of this.#lenders) {
      if (it.reach !== 'everywhere' || !isWanted(it)) continue
      if (it.offset >= start && it.offset < end) continue
      chosen.push(it)
      if (it.names[0] === '@') for (const word of wordsIn(it.source)) wanted.add(word)
    }

    for (const it of this.#lenders.toReversed()) {
      if (it.reach !== 'below' || it.offset >= start || !isWanted(it)) continue
      const words = it.source.includes('@') ? wordsIn(it.source) : []
      chosen.push(it)
      for (const word of words) wanted.add(word)
      // It hides the earlier variables of its name, unless it reads one.
      for (const name of it.names)
        if (words.filter((word) => word === name).length === 1) wanted.delete(name)
    }

    return chosen.sort((a, b) => a.offset - b.offset).map(({source}) => source)
  }

  #lentBy(node: RootContent, source: string): Omit<Lender, 'offset'> | undefined {
    if (node.type === 'definition')
      return {source, names: [`[${labelOf(node)}`], reach: 'everywhere'}
    if (node.type === 'footnoteDefinition') return {source, names: [], reach: 'notes'}
    if (node.type === 'abbreviationDefinition') return {source, names: [''], reach: 'everywhere'}
    if (node.type === 'yaml') return {source, names: ['@'], reach: 'everywhere'}
    const names = node.type === 'heading' && this.#mayGiveIds ? headingsIn(source) : []

    for (const call of source.includes('@') ? callsIn(node, false) : []) {
      const {phase, declares, body} = this.#plugins.get(call.name) ?? {}
      if (phase === 'pre' && call === node) return {source, names: ['@'], reach: 'everywhere'}
      // Code and included files may leave anything behind.
      if (body === 'code' || call.name === 'include') names.push('@')
      if (declares) names.push(...namesDeclaredBy(call, {plugins: this.#plugins}))
    }

    return names.length > 0 ? {source, names, reach: 'below'} : undefined
  }
}

export function callsIn(node: Nodes, isInContainersToo: boolean): Call[] {
  const goesOn = 'children' in node && (isInContainersToo || !isCall(node))
  const inner = goesOn ? node.children.flatMap((it) => callsIn(it, isInContainersToo)) : []
  return isCall(node) ? [node, ...inner] : inner
}

function notesIn(node: Nodes): string[] {
  if (node.type === 'footnoteReference') return [labelOf(node)]
  return 'children' in node && !isCall(node) ? node.children.flatMap(notesIn) : []
}

function takeFrom<Item extends {offset: number}>(items: Item[], offset: number): Item[] {
  return items.splice(items.findLastIndex((it) => it.offset < offset) + 1)
}
