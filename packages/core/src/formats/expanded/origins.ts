import {childrenOf, holdsPhrasing, setChildren} from '@emdd/util/mdast'
import {decode, hasSentinels, sentinelPattern} from '@emdd/util/text'
import type {Nodes, Parents, Root, Text} from 'mdast'
import {findPlaceholders} from 'micromark-extension-emdd/internal'
import type {ParsedText} from 'remark-emdd/internal'

export interface Source {
  text: string
  parsedText: ParsedText
}

/** Where a node was written, and what it was there before any call ran. */
export interface Origin {
  source: Source
  start: number
  end: number
  /** A shallow copy, without children. */
  was: Nodes
  parent: Origin | undefined
  previous: Origin | undefined
  /** The prefix that the lists and quotes around it give its lines. */
  margin: string
  /** The same for its children. */
  innerMargin: string
  first?: Origin | undefined
  last?: Origin | undefined
}

const key = Symbol('origin')

type Marked = Nodes & {[key]?: Origin}

const sentinels = new RegExp(sentinelPattern, 'g')
const sentinelsKept = new RegExp(`(${sentinelPattern})`)
const itemMarker = /(?:[-+*]|\d+[.)])(?:\t| {1,4}(?![ \n])| ?)/y
/** The margins of containers' children. Their copies share a position with them. */
const marginsOfContent = new WeakMap<object, string>()

export function originOf(node: Marked | undefined): Origin | undefined {
  return node?.[key]
}

/** Give each node of a parsed text its origin. A text with placeholders becomes one node for each part. */
export function noteOrigins(tree: Root, parsedText: ParsedText): void {
  const {resolution} = parsedText.frame
  const exact = tree.data?.emddSource
  const source = {
    text: exact === undefined ? parsedText.lines.text : decode(exact).text,
    parsedText
  }
  const margin = marginsOfContent.get(tree.children[0]?.position ?? tree) ?? ''
  note(tree, 0, source.text.length, undefined, margin)

  function note(
    node: Nodes,
    start: number,
    end: number,
    parent: Origin | undefined,
    margin: string
  ): void {
    const was = node.type === 'text' ? {type: node.type, value: node.value} : {...node}
    if ('attributes' in was) Object.assign(was, {attributes: JSON.stringify(was.attributes)})
    const origin: Origin = {
      source,
      start,
      end,
      was,
      parent,
      previous: parent?.last,
      margin,
      innerMargin: margin
    }
    const marked: Marked = node
    marked[key] = origin

    if (parent) {
      parent.first ??= origin
      parent.last = origin
    }

    if (node.type === 'text') node.data ??= {}
    else if (node.type === 'emddBlock') noteContainer(node, origin)
    else if ('children' in node && (node as Nodes).type !== 'code') noteChildren(node, origin)
  }

  function noteContainer(node: Nodes, origin: Origin): void {
    const {node: call, container} = resolution.pendingCalls.get(node) ?? {}
    if (call?.type !== 'emddContainer') return
    const others = container?.otherwise ?? []
    origin.end = others.at(-1)?.position?.end.offset ?? origin.end

    // A slot's children are placed apart from it.
    const noteMargin = (it: Nodes): void => {
      if (it.position) marginsOfContent.set(it.position, origin.margin)
      if (it.type === 'emddContainer') it.children.forEach(noteMargin)
    }

    for (const it of [...call.children, ...others]) noteMargin(it)
  }

  function noteChildren(node: Parents, origin: Origin): void {
    origin.innerMargin = innerMarginOf(node, origin)
    if (node.children.some(holdsValues))
      setChildren(
        node,
        childrenOf(node).flatMap((it): Nodes | Nodes[] =>
          holdsValues(it) ? partsOf(it, source) : it
        )
      )

    for (const child of node.children) {
      const {start, end} = child.position ?? {}
      const isValue = holdsValues(child)
      if (start?.offset === undefined || end?.offset === undefined) continue
      // To micromark, an underlined heading starts with the definitions right above it.
      const isEarly = child.type === 'heading' && start.offset < (origin.last?.end ?? 0)
      const from = isEarly ? child.children[0]?.position?.start.offset : undefined
      note(child, from ?? start.offset, end.offset, origin, origin.innerMargin)
      if (origin.last) origin.last.end = endOf(child, origin.last)
      if (!isValue) continue
      // It keeps its place in the chain, so that no gap is taken across it.
      Reflect.deleteProperty(child, key)
      delete child.data
    }
  }
}

/** In a quote, a list may end after the marker of a blank line. */
function endOf({type}: Nodes, {end, last, source: {text}}: Origin): number {
  let at = end

  while ((type === 'list' || type === 'listItem') && at > (last?.end ?? end)) {
    const lineEnd = text.lastIndexOf('\n', at - 1)
    if (lineEnd === -1 || !/^[ \t>]*$/.test(text.slice(lineEnd + 1, at))) break
    at = lineEnd
  }

  return at
}

function holdsValues(node: Nodes): node is Text {
  return node.type === 'text' && hasSentinels(node.value)
}

function innerMarginOf(node: Parents, {source: {text}, start, margin}: Origin): string {
  if (
    node.type === 'root' ||
    node.type.startsWith('table') ||
    holdsPhrasing(node) ||
    /Text|^text/.test(node.type)
  )
    return margin

  const before = (offset: number) =>
    text
      .slice(text.lastIndexOf('\n', offset - 1) + 1, offset)
      .replace(/\[\^[^\]]*\]:[ \t]*/g, '    ')
      .replace(/[^>\t]/g, ' ')

  if (node.type === 'list') return before(start)
  if (node.type === 'blockquote') return `${before(start)}> `
  if (node.type === 'footnoteDefinition') return `${before(start)}    `

  if (node.type === 'listItem') {
    itemMarker.lastIndex = start
    const marker = (itemMarker.exec(text)?.[0] ?? '').replace(/[^ \t]$/, '$& ')
    return before(start) + marker.replace(/\S/g, ' ')
  }

  const inner = node.children.find((it) => it.position?.start.line !== node.position?.start.line)
    ?.position?.start.offset
  return inner === undefined ? margin : before(inner)
}

/** Where the placeholder of each sentinel in a node's value stands. Nothing, if one cannot be found. */
export function placesOfValues(
  value: string,
  {text, parsedText}: Source,
  start: number,
  end: number
): Array<{start: number; end: number}> | undefined {
  const written = text.slice(start, end)
  const found = [
    ...findPlaceholders(written).filter(({escaped}) => !escaped),
    ...Array.from(written.matchAll(sentinels), ({0: written, index}) => ({written, start: index}))
  ].sort((a, b) => b.start - a.start)
  const places = []

  for (const holder of parsedText.frame.resolution.sentinels.split(value)) {
    if (typeof holder === 'string') continue
    let next = found.pop()
    while (next && next.written !== holder.interpolation?.written && !hasSentinels(next.written))
      next = found.pop()
    if (!next || !holder.interpolation) return undefined
    places.push({start: start + next.start, end: start + next.start + next.written.length})
  }

  return places
}

/** What the author wrote, and the sentinels between that, by turns. */
export function splitAtSentinels(value: string): string[] {
  return value.split(sentinelsKept)
}

/** The node itself, if its placeholders cannot be found in its source. */
function partsOf(node: Text, source: Source): Text[] {
  const [start = 0, end = 0] = [node.position?.start.offset, node.position?.end.offset]
  const places = placesOfValues(node.value, source, start, end)
  if (!places) return [node]
  const points = [start, ...places.flatMap((it) => [it.start, it.end]), end].map((it) =>
    source.parsedText.lines.pointAt(it)
  )

  return splitAtSentinels(node.value).flatMap((value, index) => {
    const [start, end] = [points[index], points[index + 1]]
    return value && start && end ? {type: 'text', value, position: {start, end}} : []
  })
}

const ignored = new Set(['children', 'data', 'position', 'spread'])

/** Whether a node's own fields are as they were parsed. */
export function keepsFields(node: Nodes, {was}: Origin): boolean {
  for (const name in node) {
    if (ignored.has(name)) continue
    const now: unknown = node[name as keyof Nodes]
    if ((name === 'attributes' ? JSON.stringify(now) : now) !== was[name as keyof Nodes])
      return false
  }

  return true
}

/** Whether its source still stands for a node and for all in it. */
export function isAsWritten(node: Nodes, origin: Origin): boolean {
  if (!keepsFields(node, origin)) return false
  let previous: Origin | undefined

  for (const child of 'children' in node ? node.children : []) {
    const own = originOf(child)
    if (own?.parent !== origin || own.previous !== previous || !isAsWritten(child, own))
      return false
    previous = own
  }

  return previous === origin.last
}
