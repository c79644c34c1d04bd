// micromark pairs the sequences of emphasis and strikethrough by searching all events backwards, and
// splices each pair in. This gives the same events from a stack of openers.

import {resolveAll} from 'micromark-util-resolve-all'
import type {Event, Point, Resolver, Token, TokenizeContext} from 'micromark-util-types'
import {mergeData} from './merge-data.js'

interface Opener {
  token: Token
  marker: string
  /** Of its first event. */
  index: number
}

interface Rules {
  type: string
  matches(open: Token, close: Token): boolean
  /** Closers of one class match the same openers. */
  classOf(close: Token): number
  /** The span's type, and how many characters it takes of each sequence. */
  spanOf(open: Token, close: Token): [string, number]
}

export const pairAttention: Resolver = pairing({
  type: 'attentionSequence',
  matches: (open, close) =>
    !(open._close || close._open) ||
    sizeOf(close) % 3 === 0 ||
    (sizeOf(open) + sizeOf(close)) % 3 !== 0,
  classOf: (close) => (sizeOf(close) % 3) + (close._open ? 3 : 0),
  spanOf: (open, close) => (sizeOf(open) > 1 && sizeOf(close) > 1 ? ['strong', 2] : ['emphasis', 1])
})

export const pairStrikethrough: Resolver = pairing({
  type: 'strikethroughSequenceTemporary',
  matches: (open, close) => sizeOf(open) === sizeOf(close),
  classOf: sizeOf,
  spanOf: (open) => ['strikethrough', sizeOf(open)]
})

function pairing(rules: Rules): Resolver {
  return (events, context) => {
    const first = events.findIndex((event) => event[1].type === rules.type)
    if (first === -1) return events
    const openers: Opener[] = []
    /** For each class, how many openers at the bottom are known not to match. */
    const floors = new Map<string, number>()

    function takeOpener(close: Token, marker: string): Opener | undefined {
      const key = marker + rules.classOf(close)
      const floor = floors.get(key) ?? 0

      for (let at = openers.length - 1; at >= floor; at--) {
        const opener = openers[at] as Opener
        if (opener.marker !== marker || !rules.matches(opener.token, close)) continue
        openers.length = at
        for (const [other, height] of floors) if (height > at) floors.set(other, at)
        return opener
      }

      floors.set(key, openers.length)
      return undefined
    }

    // In place, as some resolvers count on the list staying the same one.
    for (const event of events.splice(first)) {
      const [kind, token] = event

      if (token.type !== rules.type) events.push(event)
      else if (kind === 'exit') {
        const marker = context.sliceSerialize(token).charAt(0)

        while (token._close && sizeOf(token) > 0) {
          const opener = takeOpener(token, marker)
          if (!opener) break
          wrap(events, opener, token, rules, context)
          if (sizeOf(opener.token) > 0) openers.push(opener)
        }

        if (sizeOf(token) === 0) continue
        if (token._open) openers.push({token, marker, index: events.length})
        events.push(['enter', token, context], event)
      }
    }

    for (const [, token] of events) if (token.type === rules.type) token.type = 'data'
    mergeData(events)
    return events
  }
}

/** Make a span of the events after `opener`, and shorten both sequences by what it takes. */
function wrap(
  events: Event[],
  {token: open, index}: Opener,
  close: Token,
  rules: Rules,
  context: TokenizeContext
): void {
  const [type, size] = rules.spanOf(open, close)
  const start = moved(open.end, -size)
  const end = moved(close.start, size)
  const span = tokenOf(type, start, end)
  const opening = tokenOf(`${type}Sequence`, start, open.end)
  const text = tokenOf(`${type}Text`, open.end, close.start)
  const closing = tokenOf(`${type}Sequence`, close.start, end)
  open.end = start
  close.start = end

  const inner = events.splice(index + 2)
  if (sizeOf(open) === 0) events.length = index
  const add = (kind: Event[0], token: Token) => events.push([kind, token, context])
  add('enter', span)
  add('enter', opening)
  add('exit', opening)
  add('enter', text)
  for (const event of resolveAll(context.parser.constructs.insideSpan.null ?? [], inner, context))
    events.push(event)
  add('exit', text)
  add('enter', closing)
  add('exit', closing)
  add('exit', span)
}

function tokenOf(type: string, start: Point, end: Point): Token {
  return {type: type as Token['type'], start: {...start}, end: {...end}}
}

function moved(point: Point, by: number): Point {
  const {column, offset, _bufferIndex} = point
  return {...point, column: column + by, offset: offset + by, _bufferIndex: _bufferIndex + by}
}

function sizeOf({start, end}: Token): number {
  return end.offset - start.offset
}
