// A gap holds the place of blocks that have no raw HTML, while the others go through the HTML parser.
// It is also a probe: if a paragraph and a table come out of the HTML parser side by side and
// unchanged, then the raw HTML before them has left nothing open that would change those blocks.

import {isPlainContainer, type Sanitizer} from '@emdd/util/html'
import type {Element, ElementContent, Parents, Root, RootContent} from 'hast'
import type {RootContent as MdastContent} from 'mdast'
import type {VFile} from 'vfile'

interface Gaps {
  /** Random, so that no document can hold a gap of its own. */
  key: string
  count: number
}

export const gaps = new WeakMap<VFile, Gaps>()

/** The written blocks cannot take their stand-ins' places, so the whole tree has to become hast. */
export class Misplaced extends Error {}

/** Any raw HTML sends all of a document through the parser, which `hasRaw` keeps so. */
export function gapFor(key: string, hasRaw: boolean): MdastContent[] {
  const text = {type: 'text', value: key} as const
  return [
    {type: 'paragraph', children: hasRaw ? [{type: 'html', value: ''}, text] : [text]},
    {type: 'table', children: []}
  ]
}

export function htmlOfGap(key: string): string {
  return `<p>${key}</p>\n<table>\n</table>`
}

/** The same as hast. */
export function elementsOfGap(key: string): ElementContent[] {
  const element = (tagName: string, value: string): Element => ({
    type: 'element',
    tagName,
    properties: {},
    children: [{type: 'text', value}]
  })
  return [element('p', key), {type: 'text', value: '\n'}, element('table', '\n')]
}

/** The gaps that are whole, in order, each with the index of its first node. */
export function findGaps(
  parent: Parents,
  key: string,
  sanitizer?: Sanitizer
): Array<[Parents, number]> {
  const {children} = parent

  return children.flatMap((node, index): Array<[Parents, number]> => {
    if (node.type !== 'element') return []
    if (!holdsOnly(node, 'p', key))
      return leavesContent(node, sanitizer) ? findGaps(node, key, sanitizer) : []
    const isWhole =
      isText(children[index + 1], '\n') && holdsOnly(children[index + 2], 'table', '\n')
    return isWhole ? [[parent, index]] : []
  })
}

/** Before sanitising, which would hide the elements that it unwraps. */
export function checkPlaces(tree: Root, {key, count}: Gaps, sanitizer: Sanitizer): void {
  if (findGaps(tree, key, sanitizer).length !== count) throw new Misplaced()
}

function leavesContent({tagName, properties}: Element, sanitizer?: Sanitizer): boolean {
  // KaTeX would take the content for a formula.
  const mayBeMath = String(properties.className).includes('math')
  return isPlainContainer(tagName) && !sanitizer?.strips(tagName) && !mayBeMath
}

function holdsOnly(node: RootContent | undefined, tagName: string, text: string): boolean {
  if (node?.type !== 'element' || node.tagName !== tagName) return false
  return node.children.length === 1 && isText(node.children[0], text)
}

function isText(node: RootContent | undefined, text: string): boolean {
  return node?.type === 'text' && node.value === text
}

/** The elements and attributes that written blocks can have, as the sanitiser names them. */
const writtenNames =
  /^<(?:[abip]|abbr|blockquote|br|code|d[dlt]|del|div|em|h[1-6r]|img|input|ins|kbd|li|mark|[ou]l|pre|span|strong|su[bp]|t(?:able|body|[dhr]|head))(?: (?:align|alt|checked|classname|disabled|href|id|src|start|title|type))?>$/

/** The warning's place and order depend on all the elements of a kind, those that stay too. */
export function checkRemoved({removed}: Sanitizer): void {
  for (const name of removed) if (writtenNames.test(name)) throw new Misplaced()
}
