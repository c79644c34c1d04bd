// Sätteri and micromark agree on nearly all Markdown. These are the known exceptions, found by the
// differential test. Each check errs on the safe side, which only sends a block to micromark.

import {defaultLimits} from '@emdd/limits'
import {isTextBlock} from '@emdd/util/mdast'
import type {Nodes, Parents, Root} from 'mdast'
import type {MdxJsxFlowElement} from 'mdast-util-mdx'
import {blockMayDiffer} from './block-differences.js'
import {type Dialect, NeedsMicromark} from './dialect.js'
import {placeAttributes, restoreParagraphs} from './mdx-elements.js'
import type {Place} from './place.js'
import {oddSpaces, type SourceDifference} from './source-differences.js'
import {endOf, isFenced, startOf} from './source-text.js'
import {markerMayDiffer, textMayDiffer} from './text-differences.js'

export interface MicromarkParts {
  /** Offsets at which the blocks themselves need micromark. */
  blocks: number[]
  /** The same, with the block above. */
  terms: number[]
  /** Headings, paragraphs and rows of which only the content is. */
  texts: Array<{node: Parents; parent: Parents; depth: number}>
  /** Elements of MDX of which only the attributes are. */
  tags: MdxJsxFlowElement[]
  /** The definitions, and the nodes that refer to one. */
  links: Place['links']
}

export function findMicromarkParts(
  tree: Root,
  source: string,
  differences: SourceDifference[],
  dialect: Dialect
): MicromarkParts {
  // Front matter that is never closed keeps micromark from starting lists and quotes.
  const [first] = tree.children
  const isMatter = first?.type === 'yaml' && !source.slice(0, endOf(first)).includes('\n...')
  if (
    dialect.frontmatter &&
    source.startsWith('---') &&
    !isMatter &&
    /^---[ \t]*\r?\n/.test(source)
  )
    throw new NeedsMicromark('Its front matter is never closed')

  const forMicromark: MicromarkParts = {blocks: [], terms: [], texts: [], tags: [], links: []}
  const {links} = forMicromark
  const mostNesting = mostNestingOf(dialect)
  let next = 0

  visit(tree, 0, false)
  takeUpTo(Infinity)
  if (!nearsExpansionLimit(links, source)) return forMicromark
  throw new NeedsMicromark("Its references' addresses are more than the addon resolves")

  function visit(parent: Parents, depth: number, inQuote: boolean): void {
    if (depth > mostNesting) return void forMicromark.blocks.push(startOf(parent))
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

    const restored = dialect.mdx ? restoreParagraphs(parent) : undefined

    for (const node of parent.children) {
      const {type} = node
      // `<a>\n[b]: c\n</a>`
      if (type === 'mdxJsxFlowElement' && place.previous && startOf(node) < startOf(place.previous))
        throw new NeedsMicromark('The addon moves a definition out of its element')
      if (type === 'mdxJsxFlowElement' && !placeAttributes(node, source))
        forMicromark.tags.push(node)
      if (!node.position || blockMayDiffer(node, place))
        forMicromark.blocks.push(startOf(node.position ? node : parent))
      place.previous = node

      if (type === 'paragraph' || type === 'heading' || type === 'tableRow')
        visitText(node, place, restored?.has(node))
      else if ('children' in node) {
        const isContainer =
          type === 'blockquote' || type === 'list' || type === 'footnoteDefinition'
        visit(node, depth + Number(isContainer), inQuote || type === 'blockquote')
      } else if (next < differences.length) passLeaf(node)
    }
  }

  function visitText(node: Parents, place: Place, isRestored = false): void {
    const blocks: Parents[] = node.type === 'tableRow' ? node.children : [node]
    let needsMicromark = isRestored
    for (const block of blocks)
      needsMicromark = !block.position || textMayDiffer(block, place) || needsMicromark

    if (next < differences.length) {
      takeUpTo(startOf(node))
      const markers = new Set<string>()

      for (let it = differences[next]; it && it.offset < endOf(node); it = differences[++next]) {
        if (it.marker) markers.add(it.marker)
        else if (it.reach === 'text') needsMicromark = true
        else take(it)
      }

      for (const marker of markers)
        needsMicromark ||= blocks.some((it) => markerMayDiffer(it, marker, place))
    }

    if (needsMicromark) forMicromark.texts.push({node, parent: place.parent, depth: place.depth})
  }

  /** In code and in raw HTML, nothing after the first line is read. */
  function passLeaf(node: Nodes): void {
    takeUpTo(startOf(node))
    const isLiteral =
      node.type === 'html' ||
      node.type === 'yaml' ||
      (node.type === 'code' && isFenced(node, source))
    const firstLineEnd = source.indexOf('\n', startOf(node))

    for (let it = differences[next]; it && it.offset < endOf(node); it = differences[++next]) {
      const isRare = oddSpaces.includes(source.charAt(it.offset))
      if (it.reach !== 'text' && (isRare || !isLiteral || it.offset < firstLineEnd)) take(it)
    }
  }

  /** These lie between blocks, in a prefix or a label. */
  function takeUpTo(offset: number): void {
    for (let it = differences[next]; it && it.offset < offset; it = differences[++next])
      if (!it.marker) take(it)
  }

  function take({offset, reach}: SourceDifference): void {
    forMicromark[reach === 'term' ? 'terms' : 'blocks'].push(offset)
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
export function nestingMayDiffer(tree: Root, dialect: Dialect): boolean {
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
