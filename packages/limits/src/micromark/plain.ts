// Most cells, items and addresses are one line without markup. Making a tokeniser for each takes longer
// than all else, so one is made only when the text turns out to need it.

import type {
  Chunk,
  Construct,
  Create,
  ParseContext,
  Point,
  Token,
  TokenizeContext
} from 'micromark-util-types'
import {costs, type Meter} from '../work.js'
import {isAutolink, mayHaveAddress} from './addresses.js'
import {release} from './release.js'

type Kind = 'content' | 'text' | 'string'

/** What micromark sets on a tokeniser before it writes to it. */
const flags = ['_contentTypeTextTrailing', '_gfmTasklistFirstContentOfListItem'] as const

export function sparingPlain(
  parser: ParseContext,
  kind: Kind,
  create: Create,
  meter: Meter
): Create {
  return (from) => {
    if (!from) return create(from)
    let real: TokenizeContext | undefined

    const deferred = {
      parser,
      events: [],
      defineSkip: (point: Point) => real?.defineSkip(point),
      write(chunks: Chunk[]) {
        const [line, end] = chunks

        if (!real && end === null && typeof line === 'string' && isPlain(parser, kind, line)) {
          addEvents(deferred, kind, from, line.length)
          release(deferred, chunks)
          meter.countWork(deferred.events.length * costs.event + line.length)
          return deferred.events
        }

        real ??= Object.assign(create(from), {events: deferred.events})
        for (const flag of flags) real[flag] = deferred[flag]
        return real.write(chunks)
      }
    } as unknown as TokenizeContext

    return deferred
  }
}

function isPlain({constructs}: ParseContext, kind: Kind, line: string): boolean {
  if (line === '') return false

  if (kind === 'content') {
    const {contentInitial} = constructs
    // The guard's own is the one that is tried at any character.
    return !contentInitial[line.charCodeAt(0)] && listOf(contentInitial.null).length === 1
  }

  // A long line is searched for addresses at a cost.
  if (line.length > 256 || line.endsWith(' ') || mayHaveAddress(line)) return false
  const table = constructs[kind]

  for (let index = 0; index < line.length; index++) {
    const list = table[line.charCodeAt(index)]
    if (list && !listOf(list).every(isAutolink)) return false
  }

  return true
}

function listOf(constructs: Construct | Construct[] | undefined = []): Construct[] {
  return Array.isArray(constructs) ? constructs : [constructs]
}

function addEvents(
  context: TokenizeContext,
  kind: Kind,
  {line, column, offset}: Pick<Point, 'line' | 'column' | 'offset'>,
  length: number
): void {
  const tokenOf = (type: Token['type']): Token => ({
    type,
    start: {_bufferIndex: 0, _index: 0, line, column, offset},
    end: {_bufferIndex: -1, _index: 1, line, column: column + length, offset: offset + length}
  })
  const tokens =
    kind === 'content'
      ? [tokenOf('paragraph'), Object.assign(tokenOf('chunkText'), {contentType: 'text'})]
      : [tokenOf('data')]

  for (const token of tokens) context.events.push(['enter', token, context])
  for (const token of tokens.reverse()) context.events.push(['exit', token, context])
}
