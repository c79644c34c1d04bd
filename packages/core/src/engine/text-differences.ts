import type {Nodes, Parents} from 'mdast'
import {mayOverlap, placeAttributes} from './mdx-elements.js'
import type {Place} from './place.js'
import {startOf, textOf} from './source-text.js'

// With nothing before it, as in `@user.name;`, an `@` is part of no address. Nor is `npm@5.2.0` one.
const address = /[-.\w+]@[\w-]+\.[\w.-]*[a-z]|www\.|https?:\/\//i
// Brackets with nothing after them that makes a link, as in `[!NOTE]`, are settled where they stand.
const opensSomething = /[<`]|\[(?![^[\]\n\\]*\][^([:])/
const notable = /[*<[_`~@]|[Ww]{3}\.|:\/\//

/** Whether micromark might read the content of this heading, paragraph or cell another way. */
export function textMayDiffer(
  block: Parents,
  {source, dialect, links, depth, mostNesting}: Place
): boolean {
  /** What is left as text so far, of the markers that open something. */
  let leftover = ''
  let mayLookAhead = false
  let markers: Markers | undefined
  return phrasingMayDiffer(block, false, mostNesting)

  function phrasingMayDiffer(parent: Parents, inLink: boolean, levelsLeft: number): boolean {
    if (levelsLeft < 0) return true

    for (const node of parent.children) {
      if (!node.position || forMicromark(node, inLink, inLink && node === parent.children.at(-1)))
        return true
      const isLink = node.type === 'link' || node.type === 'linkReference'
      if ('children' in node && phrasingMayDiffer(node, inLink || isLink, levelsLeft - 1))
        return true
    }

    return false
  }

  function forMicromark(node: Nodes, inLink: boolean, endsLink: boolean): boolean {
    switch (node.type) {
      case 'text':
        return (
          (notable.test(node.value) && valueMayDiffer(node.value, inLink)) ||
          (depth > 0 && node.value.endsWith('\n') && hasLookedAhead(endsLink))
        )
      case 'break':
        return depth > 0 && hasLookedAhead(endsLink)
      case 'link':
      case 'image':
        // The addon decodes a title of several lines twice.
        if (node.title?.includes('\n')) return true
        // micromark takes only 32 levels of parentheses in a destination.
        if (node.url.length > 64 && node.url.split('(').length > 32) return true
        if (hidesMarkup(node)) return true
        return (
          node.type === 'link' &&
          !'[<'.includes(source.charAt(startOf(node))) &&
          bareLinkMayDiffer(node)
        )
      case 'linkReference':
      case 'imageReference':
        links.push(node)
        return hidesMarkup(node)
      case 'footnoteReference':
        return inLink || leftover.includes('[')
      case 'mdxTextExpression':
        return true
      case 'mdxJsxTextElement':
        return (
          !placeAttributes(node, source) ||
          mayOverlap(node, source) ||
          (depth > 0 && textOf(node, source).includes('\n'))
        )
      case 'html':
        // They strip different amounts of a later line's prefix.
        return dialect.html === false || (depth > 0 && /\n[ \t>]/.test(node.value))
      default:
        return false
    }
  }

  function valueMayDiffer(value: string, inLink: boolean): boolean {
    // `# < `
    if (dialect.mdx && /<\s*$/.test(value)) return true
    mayLookAhead ||= depth > 0 && opensSomething.test(value)
    for (const marker of '<[`')
      if (value.includes(marker) && !leftover.includes(marker)) leftover += marker
    if (dialect.gfm && !inLink && address.test(value)) return true
    if (!/[*_~]/.test(value)) return false
    markers ??= markersIn(textOf(block, source))
    // micromark lets a marker of one kind open or close beside one of another.
    return markers.areMixed && (markers.hasTildes || /\*|(?<![a-z\d])_|_(?![a-z\d])/i.test(value))
  }

  // Once micromark has looked ahead, it ends a line after the next one's prefix, not before it.
  function hasLookedAhead(endsLink: boolean): boolean {
    return endsLink || mayLookAhead
  }

  /** An image's description is flattened, with any HTML and nesting in it. */
  function hidesMarkup(node: Nodes): boolean {
    if (!('alt' in node)) return false
    const written = textOf(node, source)
    return (
      (dialect.html === false && written.includes('<')) ||
      written.split(/[*_~[]/).length > mostNesting
    )
  }

  // GFM links other addresses after parsing, and their text loses its positions.
  function bareLinkMayDiffer(node: Nodes): boolean {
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

interface Markers {
  areMixed: boolean
  hasTildes: boolean
}

function markersIn(block: string): Markers {
  return {
    areMixed: /\*[_~]|_[*~]|~[*_]/.test(block),
    hasTildes: block.indexOf('~') !== block.lastIndexOf('~')
  }
}

/** Whether a feature's marker could open or close something, or change what does, in this run of text. */
export function markerMayDiffer(block: Parents, marker: string, {source, depth}: Place): boolean {
  const written = textOf(block, source)
  if (marker === ':') return holdsName(block)
  const whole = marker === '+' || marker === '=' ? marker + marker : marker
  const isTwice = written.includes(whole, written.indexOf(whole) + whole.length)
  const touchesEmphasis =
    marker !== '$' &&
    [...'*_'].some((it) => written.includes(it + marker) || written.includes(marker + it))
  // A lone dollar has micromark look ahead, and a plus may be part of an address.
  const mattersAlone =
    marker === '$' ? depth > 0 && written.includes('\n') : marker === '+' && written.includes('@')
  const hasOddTildes = marker === '~' && /~~~|[*_]~|~[*_]/.test(written)
  return (isTwice || touchesEmphasis || mattersAlone) && block.children.some(holdsMarker)

  /** Of a directive. One at the end of a text goes on in the next node. */
  function holdsName(node: Nodes): boolean {
    if (node.type === 'text') return /:(?:\t|[^\s!-/:-@[-`{-~]|$)/.test(node.value)
    if ('alt' in node) return textOf(node, source).includes(marker)
    return 'children' in node && node.children.some(holdsName)
  }

  function holdsMarker(node: Nodes): boolean {
    if (node.type === 'text') return node.value.includes(marker)
    if (node.type === 'delete' && marker === '~')
      return source[startOf(node) + 1] !== '~' || hasOddTildes || node.children.some(holdsMarker)
    if ('alt' in node) return textOf(node, source).includes(marker)
    return 'children' in node && node.children.some(holdsMarker)
  }
}
