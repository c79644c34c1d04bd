import {
  type HeadReading,
  literalElements,
  type NameTest,
  openingsIn,
  readHead
} from 'micromark-extension-emdd/internal'
import type {Point} from 'unist'
import {setArguments} from './arguments.js'
import {HtmlScanner} from './html-scanner.js'
import type {EmddInline} from './nodes.js'

/** An `@name(` in raw HTML, outside comments and literal elements. */
export interface HtmlHead {
  name: string
  start: number
  /** Where the search goes on. Raise it to pass over what belongs to this head. */
  end: number
  /** `inTag` is within a tag but outside quotes; `open` has no `;` after a whole head. */
  kind: 'call' | 'escaped' | 'inTag' | 'open'
  reading: HeadReading
}

export function* headsInHtml(html: string, accepts: NameTest): Generator<HtmlHead> {
  const scanner = new HtmlScanner()
  let scanned = 0

  for (const {name, start} of openingsIn(html)) {
    if (start < scanned || !accepts(name)) continue
    scanner.write(html.slice(scanned, start))
    scanned = start
    if (holdsNoCalls(scanner)) continue

    const reading = readHead(html, start)
    const kind = kindOf(html, start, reading, scanner)
    const head = {name, start, end: kind === 'call' ? reading.end + 1 : start, kind, reading}
    yield head

    // A call's own quotes and brackets are not the HTML's.
    if (head.end > start) scanned = head.end
  }
}

function holdsNoCalls(scanner: HtmlScanner): boolean {
  if (scanner.state === 'comment' || scanner.state === 'declaration') return true
  return [...literalElements].some((name) => scanner.isOpen(name))
}

function kindOf(
  html: string,
  start: number,
  reading: HeadReading,
  {state, quote}: HtmlScanner
): HtmlHead['kind'] {
  if (isEscaped(html, start)) return 'escaped'
  if (!quote && state !== 'text' && state !== 'rawText' && state !== 'tagOpen') return 'inTag'
  return reading.complete && html[reading.end] === ';' ? 'call' : 'open'
}

/** Whether an odd number of backslashes stands before `offset`. */
export function isEscaped(text: string, offset: number): boolean {
  let first = offset
  while (text[first - 1] === '\\') first--
  return (offset - first) % 2 === 1
}

export function callFromHead(
  {
    name,
    start,
    end,
    reading
  }: Pick<HtmlHead, 'name' | 'start' | 'end'> & {reading: Pick<HeadReading, 'arguments'>},
  pointAt: (offset: number) => Point,
  inTable: boolean
): EmddInline {
  const call: EmddInline = {
    type: 'emddInline',
    name,
    args: {},
    data: {form: 'terminated'},
    position: {start: pointAt(start), end: pointAt(end)}
  }
  const spanOf = (text: string, at: number) => ({
    start: pointAt(at),
    end: pointAt(at + text.length)
  })
  const written = reading.arguments.map(({name, start, value}) => ({
    name,
    position: spanOf(name, start),
    value: value && {source: value.source, position: spanOf(value.source, value.start)}
  }))

  setArguments(call, written, inTable)
  return call
}
