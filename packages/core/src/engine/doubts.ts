// Sätteri and micromark agree on nearly all Markdown. These are the known exceptions, found by the
// differential test. Each check errs towards doubt, which only sends a document to micromark.

import {defaultLimits, withShortPrefixes} from '@emdd/limits'
import {isTextBlock} from '@emdd/mdast'
import type {Nodes, Parents, Root} from 'mdast'
import {doubtsBlock, type Place} from './doubtful-blocks.js'
import type {Dialect} from './engines.js'
import {startOf, textOf} from './source-text.js'

// Characters that only one of them takes for a space or a line end, the filler of masks, and the
// halves of astral characters.
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is looked for
const rareCharacter = /[\0\x01\v\f\x85\ufeff\ud800-\udfff]/

// Beside a marker micromark sees half of an astral character, which makes no difference if a space
// is on the marker's other side. The addon takes no lone halves.
const doubtfulCharacter =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is looked for
  /[\0\x01\v\f\x85\ufeff]|[^\s*_~][*_~]+[\u{10000}-\u{10ffff}]|[\u{10000}-\u{10ffff}][*_~]+[^\s*_~]|\p{Cs}/u

// A task's box with nothing after it, or on the line after its item's marker.
const doubtfulBox =
  /\[[ \txX]\](?:[ \t]+\r?\n|(?<=[-*+.)][ \t]+...)\r?\n|(?<=[-*+.)][ \t]*\r?\n[ \t>]*...))/

// Searching for each pattern is slow, so each has a cheap sign without which it cannot match.
const doubtfulPatterns: Array<[sign: string, pattern: RegExp]> = [
  // A lone carriage return.
  ['\r', /\r(?!\n)/],
  // An escaped marker before a real one, and a line break that ends a link's text.
  ['\\', /\\(?:[*_~][*_~]|\r?\n[ \t>]*\])/],
  ...['[ ]', '[\t]', '[x]', '[X]'].map((box): [string, RegExp] => [box, doubtfulBox]),
  // Only micromark takes a dotless i for an i in a label.
  ['ı', /\]:/],
  // An image's marker before a footnote's.
  ['![^', /\]:/],
  // A tab after the space after an item's marker.
  ['\t', /[-*+.)] +\t/]
]

export function doubtsSource(source: string): boolean {
  return (
    // Only Sätteri takes this for front matter.
    source.startsWith('+++') ||
    withShortPrefixes(source, defaultLimits.maxNesting) !== undefined ||
    (rareCharacter.test(source) && doubtfulCharacter.test(source)) ||
    doubtfulPatterns.some(([sign, pattern]) => source.includes(sign) && pattern.test(source))
  )
}

export function doubtsTree(tree: Root, source: string, dialect: Dialect): boolean {
  // Front matter that is never closed keeps micromark from starting lists and quotes.
  if (source.startsWith('---') && tree.children[0]?.type !== 'yaml') return true
  const links: Place['links'] = []
  const place = {
    source,
    dialect,
    links,
    parent: tree,
    previous: undefined,
    depth: 0,
    inQuote: false
  }
  return doubtsChildren(tree, place) || nearsExpansionLimit(links, source)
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

  for (const node of links) if (node.type !== 'definition') total += sizes.get(node.identifier) ?? 0
  return total > Math.max(source.length, 100_000) / 2
}

function doubtsChildren(parent: Parents, outer: Place): boolean {
  const isContainer = ['blockquote', 'footnoteDefinition', 'list'].includes(parent.type)
  const place: Place = {
    source: outer.source,
    dialect: outer.dialect,
    links: outer.links,
    parent,
    previous: undefined,
    depth: outer.depth + Number(isContainer),
    inQuote: outer.inQuote || parent.type === 'blockquote'
  }

  if (place.depth > mostNestingOf(outer.dialect)) return true

  for (const node of parent.children) {
    if (!node.position || doubtsBlock(node, place)) return true
    place.previous = node
    if (!('children' in node)) continue
    const isText = isTextBlock(node)
    if (isText ? doubtsText(node, place) : doubtsChildren(node, place)) return true
  }

  return false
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

function mostNestingOf({maxNesting = Infinity}: Dialect): number {
  return Math.min(maxNesting, defaultLimits.maxNesting)
}

// With nothing before it, as in `@user.name;`, an `@` is part of no address.
const address = /[-.\w+]@[\w-]+\.[\w-]|www\.|:\/\//i
const notable = /[*<[_`~@]|[Ww]{3}\.|:\/\//

function doubtsText(block: Parents, {source, dialect, links, depth}: Place): boolean {
  /** What is left as text so far, of the markers that open something. */
  let leftover = ''
  return doubtsPhrasing(block, false, mostNestingOf(dialect))

  function doubtsPhrasing(parent: Parents, inLink: boolean, levelsLeft: number): boolean {
    if (levelsLeft < 0) return true

    for (const node of parent.children) {
      if (!node.position || doubts(node, inLink, inLink && node === parent.children.at(-1)))
        return true
      const isLink = node.type === 'link' || node.type === 'linkReference'
      if ('children' in node && doubtsPhrasing(node, inLink || isLink, levelsLeft - 1)) return true
    }

    return false
  }

  function doubts(node: Nodes, inLink: boolean, endsLink: boolean): boolean {
    switch (node.type) {
      case 'text':
        return (
          (notable.test(node.value) && doubtsValue(node.value, inLink)) ||
          (depth > 0 && node.value.endsWith('\n') && hasLookedAhead(endsLink))
        )
      case 'break':
        return depth > 0 && hasLookedAhead(endsLink)
      case 'link':
      case 'image':
        // micromark takes only 32 levels of parentheses in a destination.
        if (node.url.length > 64 && node.url.split('(').length > 32) return true
        if (hidesMarkup(node)) return true
        return (
          node.type === 'link' &&
          !'[<'.includes(source.charAt(startOf(node))) &&
          doubtsBareLink(node)
        )
      case 'linkReference':
      case 'imageReference':
        links.push(node)
        return hidesMarkup(node)
      case 'footnoteReference':
        return inLink || leftover.includes('[')
      case 'html':
        // They strip different amounts of a later line's prefix.
        return dialect.html === false || (depth > 0 && /\n[ \t>]/.test(node.value))
      default:
        return false
    }
  }

  function doubtsValue(value: string, inLink: boolean): boolean {
    for (const marker of '<[`')
      if (value.includes(marker) && !leftover.includes(marker)) leftover += marker
    return (
      (dialect.gfm && !inLink && address.test(value)) ||
      (/[*_~]/.test(value) && doubtsMarkers(value, textOf(block, source)))
    )
  }

  // Once micromark has looked ahead, it ends a line after the next one's prefix, not before it.
  function hasLookedAhead(endsLink: boolean): boolean {
    return endsLink || leftover !== ''
  }

  /** An image's description is flattened, with any HTML and nesting in it. */
  function hidesMarkup(node: Nodes): boolean {
    if (!('alt' in node)) return false
    const written = textOf(node, source)
    return (
      (dialect.html === false && written.includes('<')) ||
      written.split(/[*_~[]/).length > mostNestingOf(dialect)
    )
  }

  // GFM links other addresses after parsing, and their text loses its positions.
  function doubtsBareLink(node: Nodes): boolean {
    const written = textOf(node, source)
    const mayFollow = written.startsWith('http') ? /^[ \n(*_]?$/ : /^[ \n(*]?$/
    return (
      leftover.includes('[') ||
      /^www\.?$/i.test(written) ||
      !mayFollow.test(source.charAt(startOf(node) - 1)) ||
      /[\\&|]|[^ -~]/.test(written)
    )
  }
}

/** micromark lets a marker of one kind open or close beside one of another. */
function doubtsMarkers(text: string, block: string): boolean {
  const mayPair =
    /\*|(?<![a-z\d])_|_(?![a-z\d])/i.test(text) || block.indexOf('~') !== block.lastIndexOf('~')
  return mayPair && /\*[_~]|_[*~]|~[*_]/.test(block)
}
