// A gap holds the place of blocks that are written already, while the others go through hast.
// It is also a probe: if a paragraph and a table come out of the HTML parser side by side and
// unchanged, then the raw HTML before them has left nothing open that would change those blocks.

import {isPlainContainer, type Sanitizer} from '@emdd/util/html'
import type {Element, Parents, Root, RootContent} from 'hast'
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

/** Before sanitising, which would hide the elements that it unwraps. */
export function checkPlaces(tree: Root, {key, count}: Gaps, sanitizer: Sanitizer): void {
  function countIn({children}: Parents): number {
    let found = 0

    for (const [index, node] of children.entries()) {
      if (node.type !== 'element') continue

      if (holdsOnly(node, 'p', key)) {
        const isWhole = isText(children[index + 1], '\n')
        if (isWhole && holdsOnly(children[index + 2], 'table', '\n')) found++
      } else if (leavesContent(node, sanitizer)) found += countIn(node)
    }

    return found
  }

  if (countIn(tree) !== count) throw new Misplaced()
}

function leavesContent({tagName, properties}: Element, sanitizer: Sanitizer): boolean {
  // KaTeX would take the content for a formula.
  const mayBeMath = String(properties.className).includes('math')
  return isPlainContainer(tagName) && !sanitizer.strips(tagName) && !mayBeMath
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
