import {isTextBlock} from '@emdd/mdast'
import type {Fault} from '@emdd/messages'
import type {Nodes} from 'mdast'
import {HtmlScanner} from 'mdast-util-emdd/internal'
import {openContainers} from 'micromark-extension-emdd/internal'
import type {Construct, Event, Extension, TokenizeContext} from 'micromark-util-types'
import type {Point} from 'unist'
import {exceeded} from './limits.js'

/** The limit of each extension that `nestingGuard` made, for a parser that has to keep to it too. */
export const nestingLimits = new WeakMap<object, number>()

const containerMarkers = [...'>*+-0123456789[:'].map((marker) => marker.charCodeAt(0))
const atSign = 64
const spanTokens =
  /^(?:emphasis|strong|strikethrough|link|image|insert|mark|subscript|superscript)$/
const uncounted = ['root', 'listItem', 'table', 'tableRow', 'defListDescription']
/** Their end tags may be left out, so that many stay open says nothing. */
const selfEnding = new Set('dd dt li option p rp rt tbody td tfoot th thead tr'.split(' '))

export function tooDeep(what: string, most: number, place: Point | undefined): Fault {
  return exceeded('maxNesting', `${what} nested more than ${most} deep`, {
    place: place && {line: place.line, column: place.column, offset: place.offset}
  })
}

/** Ends a parse early, because micromark's time grows with the square of the depth. */
export function nestingGuard(most: number): Extension {
  const lines = new WeakMap<TokenizeContext, {line: number; offset: number; count: number}>()

  // It is tried before each container, and takes nothing.
  const counter: Construct = {
    tokenize(_, __, nok) {
      const now = this.now()
      const last = lines.get(this)
      const count = last?.line === now.line ? last.count + Number(now.offset > last.offset) : 0
      if (count > most) throw tooDeep('Lists and quotes are', most, now)
      lines.set(this, {line: now.line, offset: now.offset, count})
      return nok
    }
  }

  // Other extensions walk the tree by recursion before it can be checked.
  const containerCounter: Construct = {
    tokenize(_, __, nok) {
      const beyond = openContainers(this)[Math.floor(most)]
      if (beyond) throw tooDeep('Containers are', most, beyond.start)
      return nok
    }
  }

  function resolveAll(events: Event[]): Event[] {
    let depth = 0

    for (const [kind, token] of events.length > most * 2 ? events : []) {
      if (spanTokens.test(token.type)) depth += kind === 'enter' ? 1 : -1
      if (depth > most) throw tooDeep('Inline markup is', most, token.start)
    }

    return events
  }

  const extension = {
    document: Object.fromEntries(containerMarkers.map((code) => [code, counter])),
    flow: {[atSign]: containerCounter},
    insideSpan: {null: [{resolveAll}]}
  }
  nestingLimits.set(extension, most)
  return extension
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
