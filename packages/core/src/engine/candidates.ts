import {isEscaped} from 'mdast-util-emdd/internal'
import {
  type HeadReading,
  type NameTests,
  namePattern,
  readHead
} from 'micromark-extension-emdd/internal'
import type {Point} from 'unist'
import {matchesAt} from './source-text.js'

/**
 * An `@name(`, `@end;` or `@else:` in the source, and a guess at what it is. The parsed tree then
 * proves it or not.
 */
export interface Candidate {
  name: string
  start: number
  /** After the `;` or the `:`, or after the head if there is none. */
  end: number
  line: number
  lineStart: number
  reading: Pick<HeadReading, 'arguments'>
  /** Only the prefixes of lists, quotes and footnotes are before it on its line. */
  startsLine: boolean
  /** And nothing is after it. */
  isAlone: boolean
  spansLines: boolean
  /** `opener` includes `else`. `literal` is no call, as it lies in code or raw HTML. */
  guess: 'inline' | 'block' | 'fenced' | 'opener' | 'closer' | 'literal'
}

/** Fills an inline call's place. No other one is in a document that is parsed natively. */
export const filler = '\x01'

const opening = new RegExp(`@(?:${namePattern}\\(|end;|else:)`, 'y')
const noHead = {arguments: []}
const onlyPrefixes = /^(?:[ \t>]|[-*+][ \t]|\d{1,9}[.)][ \t]|\[\^[^\]\s]+\]:)*$/
const endsBlock = /^[ \t>]*(?:\r?$|#{1,6}\s|```|~~~)/
const lineEnd = /[ \t]*(?:\r?\n|$)/y
const fenceBelow = /[ \t]*\r?\n[\s>]*(?:```|~~~)/y

export function findCandidates(source: string, names: NameTests): Candidate[] {
  const candidates: Candidate[] = []
  let line = 1
  let lineStart = 0
  let previousLineStart = 0
  let nextBreak = source.indexOf('\n')
  /** The fence that is open at the margin, by a rough count. */
  let fence = ''
  /** Until a container may be open, `@end;` and `else` are sure to be text. */
  let mayBeOpen = false
  let lineWithOpening = 0

  for (let start = source.indexOf('@'); start !== -1; start = source.indexOf('@', start + 1)) {
    if (!matchesAt(opening, source, start) || isEscaped(source, start)) continue
    const after = opening.lastIndex
    const name = source.slice(start + 1, after - 1)
    const hasHead = source[after - 1] === '('
    const isKnown = hasHead
      ? names.container(name)
      : mayBeOpen && (name === 'end' || names.container(name))
    if (!isKnown) continue

    while (nextBreak !== -1 && nextBreak < start) {
      fence = fenceAfter(source, lineStart, fence)
      previousLineStart = lineStart
      lineStart = nextBreak + 1
      nextBreak = source.indexOf('\n', lineStart)
      line++
    }

    const prefix = lineWithOpening === line ? undefined : source.slice(lineStart, start)
    const startsLine = prefix !== undefined && onlyPrefixes.test(prefix)
    const mayBeCall = hasHead && names.call(name)
    lineWithOpening = line
    // A footnote's label may be odder than `onlyPrefixes` knows.
    if (!mayBeCall && !startsLine && !prefix?.includes('[^')) continue

    const reading = hasHead ? readHead(source, start) : undefined
    const headEnd = reading?.end ?? after - 1
    const spansLines = nextBreak !== -1 && headEnd > nextBreak
    // Only at the margin are the further lines of a head sure to have no prefix.
    const isWhole = reading?.complete !== false && (!spansLines || prefix === '')
    const mark = isWhole ? source[headEnd] : undefined
    const end = headEnd + Number(mark === ';' || mark === ':')
    const endsLine = matchesAt(lineEnd, source, end)
    const isAlone = startsLine && endsLine
    const given = mayBeCall || name === 'else' ? [] : (reading?.arguments ?? [])
    const isProse = given.length > 0 && given.every(({value}) => !value)
    const isContainerLine = endsLine && (mark === ':' || !hasHead) && !isProse
    if (!mayBeCall && !isContainerLine && !spansLines) continue
    let guess: Candidate['guess'] = 'literal'

    if (fence) guess = 'literal'
    else if (isAlone && isContainerLine) guess = mark === ':' ? 'opener' : 'closer'
    else if (mayBeCall && mark === ';') {
      if (isAlone && (spansLines || beginsBlock(prefix))) guess = 'block'
      else if (!spansLines) guess = 'inline'
    } else if (isWhole && isAlone && !spansLines && matchesAt(fenceBelow, source, end))
      guess = 'fenced'

    mayBeOpen ||= isContainerLine
    candidates.push({
      name,
      start,
      end,
      line,
      lineStart,
      reading: reading ?? noHead,
      startsLine,
      isAlone,
      spansLines,
      guess
    })
  }

  return candidates

  function beginsBlock(prefix: string): boolean {
    const previous = candidates.at(-1)

    return (
      line === 1 ||
      /[^ \t>]/.test(prefix) ||
      endsBlock.test(source.slice(previousLineStart, lineStart - 1)) ||
      (previous !== undefined &&
        previous.end >= previousLineStart &&
        ['block', 'opener', 'closer'].includes(previous.guess))
    )
  }
}

/**
 * Hide each call behind inert Markdown of its length: a rule for a block or a container's line, and
 * for an inline call a run that keeps its `@` and `;`, on which the emphasis around it depends.
 */
export function mask(source: string, candidates: Candidate[]): string {
  let masked = ''
  let done = 0

  for (const {start, end, guess, spansLines} of candidates) {
    if (guess === 'literal' || start < done) continue
    masked += source.slice(done, start)
    if (spansLines) masked += ruleAndBlankLines(source.slice(start, end))
    else if (guess === 'inline') masked += `@${filler.repeat(end - start - 2)};`
    else masked += '_'.repeat(end - start)
    done = end
  }

  return masked + source.slice(done)
}

function ruleAndBlankLines(written: string): string {
  return written.replace(/[^\r\n]+/g, (line, at: number) => (at ? ' ' : '_').repeat(line.length))
}

/** A point on a candidate's line. */
export function pointOf({line, lineStart}: Candidate, offset: number): Point {
  return {line, column: offset - lineStart + 1, offset}
}

const fenceMarks = /`{3,}(?!.*`)|~{3,}/y

export function fenceAfter(source: string, lineStart: number, open: string): string {
  const first = source[lineStart]
  if ((first !== '`' && first !== '~') || !matchesAt(fenceMarks, source, lineStart)) return open
  const marks = source.slice(lineStart, fenceMarks.lastIndex)
  return open
    ? marks.startsWith(open) && matchesAt(lineEnd, source, fenceMarks.lastIndex)
      ? ''
      : open
    : marks
}
