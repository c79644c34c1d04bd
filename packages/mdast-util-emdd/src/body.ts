import {longestStreak} from 'longest-streak'
import {dedent} from './lines.js'

const lineEnding = /\r\n?|\n/

export function readFencedBody(code: string): string {
  return mapLines(code, (line) => (isEscapedFence(line) ? line.slice(1) : line))
}

export function writeFencedBody(body: string): string {
  return mapLines(body, (line) => (isEscapedFence(line) ? `\\${line}` : line))
}

export function fenceFor(body: string, marker: string): string {
  return marker.repeat(Math.max(3, longestStreak(body, marker) + 1))
}

/** `source` runs from the opening brace to the closing one, if there is one. */
export function readBracedBody(source: string, closed: boolean): string {
  return dedent(source.split(lineEnding).slice(1, closed ? -1 : undefined)).join('\n')
}

function isEscapedFence(line: string): boolean {
  return /^\\+```/.test(line)
}

function mapLines(text: string, map: (line: string) => string): string {
  return text.split(lineEnding).map(map).join('\n')
}
