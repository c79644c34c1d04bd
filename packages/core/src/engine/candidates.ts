import {isEscaped} from 'mdast-util-emdd/internal'
import {
  type HeadReading,
  type NameTest,
  openingsIn,
  readHead
} from 'micromark-extension-emdd/internal'
import type {Point} from 'unist'
import {matchesAt} from './source-text.js'

/** An `@name(` in the source, and a guess at what it is. The parsed tree then proves it or not. */
export interface Candidate {
  name: string
  start: number
  /** After the `;`, or after the head if there is none. */
  end: number
  line: number
  lineStart: number
  reading: HeadReading
  /** Only the prefixes of containers are before it on its line. */
  startsLine: boolean
  /** And nothing is after it. */
  isAlone: boolean
  /** `literal` is no call, as it lies in code or raw HTML. */
  guess: 'inline' | 'block' | 'fenced' | 'literal'
}

/** Fills an inline call's place. No other one is in a document that is parsed natively. */
export const filler = '\x01'

const onlyPrefixes = /^(?:[ \t>]|[-*+][ \t]|\d{1,9}[.)][ \t]|\[\^[^\]\s]+\]:)*$/
const endsBlock = /^[ \t>]*(?:\r?$|#{1,6}\s|```|~~~)/
const lineEnd = /[ \t]*(?:\r?\n|$)/y
const fenceBelow = /[ \t]*\r?\n[\s>]*(?:```|~~~)/y

export function findCandidates(source: string, accepts: NameTest): Candidate[] {
  const candidates: Candidate[] = []
  let line = 1
  let lineStart = 0
  let previousLineStart = 0
  let nextBreak = source.indexOf('\n')
  /** The fence that is open at the margin, by a rough count. */
  let fence = ''

  for (const {name, start} of openingsIn(source)) {
    if (!accepts(name) || isEscaped(source, start)) continue

    while (nextBreak !== -1 && nextBreak < start) {
      fence = fenceAfter(source, lineStart, fence)
      previousLineStart = lineStart
      lineStart = nextBreak + 1
      nextBreak = source.indexOf('\n', lineStart)
      line++
    }

    const previous = candidates.at(-1)
    const reading = readHead(source, start)
    const isWhole = reading.complete && (nextBreak === -1 || reading.end <= nextBreak)
    const isTerminated = isWhole && source[reading.end] === ';'
    const end = reading.end + Number(isTerminated)
    const prefix = previous?.line === line ? undefined : source.slice(lineStart, start)
    const startsLine = prefix !== undefined && onlyPrefixes.test(prefix)
    const isAlone = startsLine && matchesAt(lineEnd, source, end)
    let guess: Candidate['guess'] = 'literal'

    if (!fence && isTerminated) {
      const beginsBlock =
        isAlone &&
        (line === 1 ||
          /[^ \t>]/.test(prefix) ||
          endsBlock.test(source.slice(previousLineStart, lineStart - 1)) ||
          (previous?.guess === 'block' && previous.line === line - 1))
      guess = beginsBlock ? 'block' : 'inline'
    } else if (!fence && isWhole && isAlone && matchesAt(fenceBelow, source, end)) guess = 'fenced'

    candidates.push({name, start, end, line, lineStart, reading, startsLine, isAlone, guess})
  }

  return candidates
}

/**
 * Hide each call behind inert Markdown of its length: a rule for a block, and for an inline call a
 * run that keeps its `@` and `;`, on which the emphasis around it depends.
 */
export function mask(source: string, candidates: Candidate[]): string {
  let masked = ''
  let done = 0

  for (const {start, end, guess} of candidates) {
    if (guess === 'literal' || start < done) continue
    const size = end - start
    masked +=
      source.slice(done, start) +
      (guess === 'inline' ? `@${filler.repeat(size - 2)};` : '_'.repeat(size))
    done = end
  }

  return masked + source.slice(done)
}

/** A point on a candidate's line. */
export function pointOf({line, lineStart}: Candidate, offset: number): Point {
  return {line, column: offset - lineStart + 1, offset}
}

const fenceMarks = /`{3,}(?!.*`)|~{3,}/y

function fenceAfter(source: string, lineStart: number, open: string): string {
  const first = source[lineStart]
  if ((first !== '`' && first !== '~') || !matchesAt(fenceMarks, source, lineStart)) return open
  const marks = source.slice(lineStart, fenceMarks.lastIndex)
  return open
    ? marks.startsWith(open) && matchesAt(lineEnd, source, fenceMarks.lastIndex)
      ? ''
      : open
    : marks
}
