import {isTextBlock} from '@emdd/util/mdast'
import type {Fault} from '@emdd/util/messages'
import type {Nodes} from 'mdast'
import {HtmlScanner} from 'mdast-util-emdd/internal'
import type {Point} from 'unist'
import {exceeded} from './limits.js'

const uncounted = ['root', 'listItem', 'table', 'tableRow', 'defListDescription']
/** Their end tags may be left out, so that many stay open says nothing. */
const selfEnding = new Set('dd dt li option p rp rt tbody td tfoot th thead tr'.split(' '))

export function tooDeep(what: string, most: number, place: Point | undefined): Fault {
  return exceeded('maxNesting', `${what} nested more than ${most} deep`, {
    place: place && {line: place.line, column: place.column, offset: place.offset}
  })
}

/** It goes no deeper than the limit itself, so any tree may be given. */
export function checkNesting(
  node: Nodes,
  most: number,
  depth = 0,
  inText = false,
  near?: Point
): void {
  const children: Nodes[] =
    node && 'children' in Object(node) ? Reflect.get(node, 'children') : undefined
  if (!Array.isArray(children)) return
  const place = node.position?.start ?? near
  const startsText = !inText && !node.data && isTextBlock(node)
  const inner = startsText ? 0 : depth + (uncounted.includes(node.type) ? 1 / 1024 : 1)
  if (inner >= most + 1) {
    const blocks = node.type === 'emddContainer' ? 'Containers are' : 'Lists and quotes are'
    throw tooDeep(inText ? 'Inline markup is' : blocks, most, place)
  }

  for (const child of children)
    if (child?.type !== 'text') checkNesting(child, most, inner, inText || startsText, place)
}

/** Gives a check for HTML that comes in pieces. Real HTML nests more deeply than Markdown does. */
export function htmlNestingCheck(maxNesting: number): (html: string, place?: Point) => void {
  const most = maxNesting * 5
  let where: Point | undefined
  const scanner: HtmlScanner = new HtmlScanner({
    onTag() {
      if (scanner.open.length <= most) return
      const left = scanner.open.filter((name) => !selfEnding.has(name))
      if (left.length > most) throw tooDeep('HTML is', most, where)
      scanner.open.splice(0, Infinity, ...left)
    }
  })

  return (html, place) => {
    where = place
    scanner.write(html)
  }
}
