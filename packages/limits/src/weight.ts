import type {Nodes} from 'mdast'
import {costs, type Meter} from './meter.js'

interface Tree {
  type: string
  children?: Tree[]
}

/** mdast, or the hast that a node's `data` holds. */
interface Weighed {
  type: string
  value?: unknown
  url?: unknown
  title?: unknown
  identifier?: unknown
  align?: unknown
  children?: Weighed[] | undefined
  data?: {hChildren?: Weighed[] | undefined} | undefined
}

/** A reference becomes two elements, and its way back two more, with eight attributes. */
const nodesOfFootnote = 10
/** `mdast-util-to-hast` passes an item's content as the arguments of one call. */
const mostInItem = 100_000
const escapedInText = /[&<\0]|[ \t]\n/g
const escapedInAttribute = /[^\w #%+,./:;=?-]/g

/** All nodes below this one. */
export function countNodes({children = []}: Tree): number {
  let count = children.length
  for (const child of children) if (child.children) count += countNodes(child)
  return count
}

/**
 * Refuse a finished tree that would take too much to write: a few bytes of Markdown can stand for many
 * nodes, or for a long address. With `isForeign`, it goes to a host that has none of emdd's handlers.
 */
export function checkWeight(tree: Nodes, meter: Meter, isForeign: boolean): void {
  const definitions = new Map<string, number>()
  const references: string[] = []
  const notes = new Set<unknown>()
  let noteReferences = 0
  let nodes = 0

  function weigh(node: Weighed): void {
    const {type, data, children = []} = node
    const attributes = costOfAttribute(node.url) + costOfAttribute(node.title)
    meter.countWork(costs.node + attributes + costOfWriting(node.value, escapedInText))
    nodes++

    if (type === 'linkReference' || type === 'imageReference') references.push(keyOf(node))
    else if (type === 'definition') {
      if (!definitions.has(keyOf(node))) definitions.set(keyOf(node), attributes)
    } else if (type === 'footnoteReference') {
      nodes += nodesOfFootnote
      noteReferences++
      notes.add(node.identifier)
      meter.countWork(nodesOfFootnote * costs.node + costOfAttribute(node.identifier) * 4)
    } else if (type === 'table' && Array.isArray(node.align)) {
      // Short rows are filled up.
      for (const row of children)
        nodes += Math.max(0, node.align.length - (row.children?.length ?? 0))
    } else if (type === 'list' && isForeign) {
      // Each item looks at all the others, to see whether the list is loose.
      meter.countWork(children.length ** 2 * costs.comparison)
    } else if (type === 'listItem' && children.some(isOverlong)) nodes = Infinity

    const content = data?.hChildren ?? children
    if (Array.isArray(content)) for (const child of content) if (child) weigh(child)
  }

  weigh(tree as Weighed)
  meter.checkNodes(nodes)
  for (const key of references) meter.countWork(definitions.get(key) ?? 0)
  // Each reference searches the notes for its number.
  meter.countWork(noteReferences * notes.size * costs.comparison)
}

function isOverlong({type, children = []}: Weighed): boolean {
  return type === 'paragraph' && children.length > mostInItem
}

function keyOf({identifier}: Weighed): string {
  return String(identifier).toUpperCase()
}

export function costOfAttribute(text: unknown): number {
  return costOfWriting(text, escapedInAttribute)
}

function costOfWriting(text: unknown, escaped: RegExp): number {
  if (typeof text !== 'string') return 0
  return text.length * costs.character + countMatches(text, escaped) * costs.node
}

/** Of handing `text` to a parser that makes a node or a value at each of `signs`. */
export function costOfParsing(text: string, signs?: RegExp): number {
  const nodes = signs ? countMatches(text, signs) : 0
  return text.length * costs.parsedCharacter + nodes * costs.node
}

export function costOfData(text: string, lang: string | null): number {
  // `yaml` makes a token, a node and a value of each.
  return /^ya?ml$/i.test(lang ?? '')
    ? 3 * costOfParsing(text, /[,[{]|[:?-]\s/g)
    : costOfParsing(text)
}

export function countMatches(text: string, pattern: RegExp): number {
  let count = 0
  while (pattern.test(text)) count++
  return count
}
