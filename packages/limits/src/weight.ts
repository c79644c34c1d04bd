import type {Nodes} from 'mdast'
import {type Abbreviation, weighAbbreviations} from './abbreviations.js'
import {costs, type Meter} from './work.js'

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
  label?: unknown
  identifier?: unknown
  align?: unknown
  children?: Weighed[] | undefined
  data?: {hChildren?: Weighed[] | undefined} | undefined
}

/** A reference becomes two elements, and its way back two more, with eight attributes. */
const nodesOfFootnote = 10
const costOfText = 2
const costOfAddress = 8
const costOfEscape = 40
/** Below this many characters, it does not matter what they are. */
const littleText = 2 ** 21
/** `mdast-util-to-hast` passes an item's content as the arguments of one call. */
const mostInItem = 100_000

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
  const addresses = new Map<string, number>()
  const references: string[] = []
  const abbreviations: Abbreviation[] = []
  const notes = new Set<unknown>()
  let noteReferences = 0
  let nodes = 0
  let characters = 0
  let steps = 0

  function weighText(text: unknown, cost: number): void {
    if (typeof text !== 'string') return
    steps += text.length * cost
    characters += text.length
    if (characters <= littleText) return
    meter.countWork(steps + countMatches(text, /["&'<>`\0]|[ \t]\n/g) * costOfEscape)
    steps = 0
  }

  function weigh(node: Weighed): void {
    const {type, data} = node
    nodes++
    // Most nodes are these.
    if (!data && (type === 'text' || type === 'inlineCode')) {
      weighText(node.value, costOfText)
      return
    }

    const {children} = node

    if (type === 'linkReference' || type === 'imageReference') references.push(keyOf(node))
    else if (type === 'abbreviationDefinition')
      abbreviations.push({label: String(node.label), cost: costOf(node.title)})
    else if (type === 'definition') {
      const key = keyOf(node)
      if (!addresses.has(key)) addresses.set(key, costOf(node.url) + costOf(node.title))
    } else if (type === 'footnoteReference') {
      nodes += nodesOfFootnote
      noteReferences++
      notes.add(node.identifier)
      steps += costOf(node.identifier) * 4
    } else if (type === 'link' || type === 'image') {
      if (characters <= littleText) weighText(node.url, costOfAddress)
      else steps += costOf(node.url)
      weighText(node.title, costOfAddress)
    } else if (type === 'table' && Array.isArray(node.align) && children) {
      // Short rows are filled up.
      for (const row of children)
        nodes += Math.max(0, node.align.length - (row.children?.length ?? 0))
    } else if (type === 'list' && isForeign) {
      // Each item looks at all the others, to see whether the list is loose.
      steps += (children?.length ?? 0) ** 2 / 6
    } else if (type === 'listItem') {
      if (
        children?.some((it) => it.type === 'paragraph' && (it.children?.length ?? 0) > mostInItem)
      )
        nodes = Infinity
    } else weighText(node.value, costOfText)

    const content = data?.hChildren ?? children
    if (Array.isArray(content)) for (const child of content) if (child) weigh(child)
  }

  weigh(tree as Weighed)
  if (abbreviations.length > 0) nodes += 3 * weighAbbreviations(abbreviations, textsIn(tree), meter)
  meter.checkNodes(nodes)
  for (const key of references) steps += addresses.get(key) ?? 0
  if (isForeign && meter.isStrict) steps += nodes * costs.foreignNode
  // Each reference searches the notes for its number.
  meter.countWork(steps + nodes * costs.node + (noteReferences * notes.size) / 2)
}

function textsIn(node: Nodes, texts: string[] = []): string[] {
  if (node.type === 'text') texts.push(node.value)
  else if ('children' in node) for (const child of node.children) textsIn(child, texts)
  return texts
}

function keyOf({identifier}: Weighed): string {
  return String(identifier).toUpperCase()
}

/** Of writing this in an attribute, once. */
function costOf(text: unknown): number {
  if (typeof text !== 'string') return 0
  return text.length * costOfAddress + countMatches(text, /[^\w #./:=?-]/g) * costOfEscape * 3
}

/** Of parsing this data. */
export function costOfData(text: string, lang: string | null): number {
  if (!/^ya?ml$/i.test(lang ?? '')) return text.length * costs.data
  return text.length * costs.yaml + countMatches(text, /[,[{]|[:?-]\s/g) * costs.yamlValue
}

export function countMatches(text: string, pattern: RegExp): number {
  let count = 0
  while (pattern.test(text)) count++
  return count
}
