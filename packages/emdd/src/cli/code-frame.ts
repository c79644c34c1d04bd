import {createRequire} from 'node:module'
import type {Point, Position} from 'unist'

const require = createRequire(import.meta.url)

const linesBefore = 2
const maxWidth = 100

/** The line of a place and those before it, with carets under the place. */
export function codeFrame(
  lines: string[],
  place: Point | Position,
  paint: (carets: string) => string
): string {
  const {start, end} = 'start' in place ? place : {start: place, end: place}
  const text = lines[start.line - 1]
  if (text === undefined || lines.every((line) => !line)) return ''

  // Of a long line, show the part around the place.
  const from =
    start.column > maxWidth - 20 && text.length > maxWidth ? start.column - maxWidth / 2 : 0
  const lead = from > 0 ? '…' : ''
  const clip = (line: string) =>
    line.length > from
      ? lead +
        visible(line.slice(from, from + maxWidth)) +
        (line.length > from + maxWidth ? '…' : '')
      : ''
  const gutter = (label: number | string) =>
    `  ${String(label).padStart(String(start.line).length)} |`
  const first = Math.max(1, start.line - linesBefore)
  const shown = lines
    .slice(first - 1, start.line)
    .map((line, index) => `${gutter(first + index)} ${clip(line)}`.trimEnd())

  const stop = Math.min(end.line === start.line ? end.column - 1 : text.length, from + maxWidth)
  const indent = widthOf(lead + visible(text.slice(from, start.column - 1)))
  const width = Math.max(1, widthOf(visible(text.slice(start.column - 1, stop))))
  return [...shown, `${gutter('')} ${' '.repeat(indent)}${paint('^'.repeat(width))}`].join('\n')
}

/** A document's control characters must not steer the terminal. */
function visible(text: string): string {
  return text.replaceAll('\t', '  ').replace(/\p{Cc}/gu, '\uFFFD')
}

/** `string-width` is slow to load, and Latin letters and common punctuation need none of it. */
function widthOf(text: string): number {
  if (!/[^ -~\xc0-\u017f\u2010-\u2027]/.test(text)) return text.length
  const stringWidth: typeof import('string-width') = require('string-width')
  return stringWidth.default(text)
}
