import {longestStreak} from 'longest-streak'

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

/** Remove the indent that all lines with content share. */
export function dedent(lines: string[]): string[] {
  let common: string | undefined

  for (const line of lines) {
    const size = line.search(/[^ \t]/)
    if (size === -1) continue
    common ??= line.slice(0, size)
    while (!line.startsWith(common)) common = common.slice(0, -1)
  }

  return lines.map((line) => line.slice(common?.length ?? line.length))
}

function isEscapedFence(line: string): boolean {
  return /^\\+```/.test(line)
}

function mapLines(text: string, map: (line: string) => string): string {
  return text.split(lineEnding).map(map).join('\n')
}
