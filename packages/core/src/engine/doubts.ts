// Sätteri and micromark agree on nearly all Markdown. These are the known exceptions, found by the
// differential test. Each check errs towards doubt, which only sends a block to micromark.

import {defaultLimits} from '@emdd/limits'
import {isTextBlock} from '@emdd/util/mdast'
import type {Nodes, Parents, Root} from 'mdast'
import type {Dialect} from './dialect.js'
import {doubtsBlock, type Place} from './doubtful-blocks.js'
import {doubtsMarker, doubtsText} from './doubtful-text.js'
import {endOf, isFenced, startOf} from './source-text.js'
import {oddSpaces, type Suspect} from './suspects.js'

export interface Doubts {
  /** Offsets at which the blocks themselves are in doubt. */
  blocks: number[]
  /** The same, with the block above. */
  terms: number[]
  /** Headings, paragraphs and rows of which only the content is. */
  texts: Array<{node: Parents; parent: Parents; depth: number}>
  /** The definitions, and the nodes that refer to one. */
  links: Place['links']
}

/** Nothing, if all of the document is in doubt. */
export function findDoubts(
  tree: Root,
  source: string,
  suspects: Suspect[],
  dialect: Dialect
): Doubts | undefined {
  // Front matter that is never closed keeps micromark from starting lists and quotes.
  const [first] = tree.children
  const isMatter = first?.type === 'yaml' && !source.slice(0, endOf(first)).includes('\n...')
  if (
    dialect.frontmatter &&
    source.startsWith('---') &&
    !isMatter &&
    /^---[ \t]*\r?\n/.test(source)
  )
    return undefined

  const doubts: Doubts = {blocks: [], terms: [], texts: [], links: []}
  const {links} = doubts
  const mostNesting = mostNestingOf(dialect)
  let next = 0

  visit(tree, 0, false)
  takeUpTo(Infinity)
  return nearsExpansionLimit(links, source) ? undefined : doubts

  function visit(parent: Parents, depth: number, inQuote: boolean): void {
    if (depth > mostNesting) return void doubts.blocks.push(startOf(parent))
    const place: Place = {
      source,
      dialect,
      links,
      mostNesting,
      parent,
      previous: undefined,
      depth,
      inQuote
    }

    for (const node of parent.children) {
      const {type} = node
      if (!node.position || doubtsBlock(node, place))
        doubts.blocks.push(startOf(node.position ? node : parent))
      place.previous = node

      if (type === 'paragraph' || type === 'heading' || type === 'tableRow') visitText(node, place)
      else if ('children' in node) {
        const isContainer =
          type === 'blockquote' || type === 'list' || type === 'footnoteDefinition'
        visit(node, depth + Number(isContainer), inQuote || type === 'blockquote')
      } else if (next < suspects.length) passLeaf(node)
    }
  }

  function visitText(node: Parents, place: Place): void {
    const blocks: Parents[] = node.type === 'tableRow' ? node.children : [node]
    let isDoubted = false
    for (const block of blocks) isDoubted = !block.position || doubtsText(block, place) || isDoubted

    if (next < suspects.length) {
      takeUpTo(startOf(node))
      const markers = new Set<string>()

      for (let it = suspects[next]; it && it.offset < endOf(node); it = suspects[++next]) {
        if (it.marker) markers.add(it.marker)
        else if (it.reach === 'text') isDoubted = true
        else take(it)
      }

      for (const marker of markers)
        isDoubted ||= blocks.some((it) => doubtsMarker(it, marker, place))
    }

    if (isDoubted) doubts.texts.push({node, parent: place.parent, depth: place.depth})
  }

  /** In code and in raw HTML, nothing after the first line is read. */
  function passLeaf(node: Nodes): void {
    takeUpTo(startOf(node))
    const isLiteral =
      node.type === 'html' ||
      node.type === 'yaml' ||
      (node.type === 'code' && isFenced(node, source))
    const firstLineEnd = source.indexOf('\n', startOf(node))

    for (let it = suspects[next]; it && it.offset < endOf(node); it = suspects[++next]) {
      const isRare = oddSpaces.includes(source.charAt(it.offset))
      if (it.reach !== 'text' && (isRare || !isLiteral || it.offset < firstLineEnd)) take(it)
    }
  }

  /** These lie between blocks, in a prefix or a label. */
  function takeUpTo(offset: number): void {
    for (let it = suspects[next]; it && it.offset < offset; it = suspects[++next])
      if (!it.marker) take(it)
  }

  function take({offset, reach}: Suspect): void {
    doubts[reach === 'term' ? 'terms' : 'blocks'].push(offset)
  }
}

/** Sätteri stops resolving references once their URLs and titles outweigh the document, or 100 kB. */
function nearsExpansionLimit(links: Place['links'], source: string): boolean {
  const sizes = new Map<string, number>()
  let total = 0

  for (const node of links) {
    if (node.type !== 'definition' || sizes.has(node.identifier)) continue
    const text = node.url + (node.title ?? '')
    sizes.set(node.identifier, text.length * (/[^ -~]/.test(text) ? 3 : 1))
  }

  for (const node of links) if ('referenceType' in node) total += sizes.get(node.identifier) ?? 0
  return total > Math.max(source.length, 100_000) / 2
}

/** Containers add their levels only once they are paired, after the other checks. */
export function doubtsNesting(tree: Root, dialect: Dialect): boolean {
  return isDeeper(tree, mostNestingOf(dialect))
}

function isDeeper(parent: Parents, levelsLeft: number): boolean {
  if (levelsLeft < 0) return true

  return parent.children.some(
    (node) =>
      'children' in node &&
      !isTextBlock(node) &&
      node.type !== 'table' &&
      isDeeper(node, levelsLeft - Number(node.type !== 'listItem'))
  )
}

export function mostNestingOf({maxNesting = Infinity}: Dialect): number {
  return Math.min(maxNesting, defaultLimits.maxNesting)
}
