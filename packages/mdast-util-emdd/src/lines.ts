// Also an entry of its own, for a process that has no need to load the parser.

import type {Point} from 'unist'

/** Goes between offsets and lines in a text, in time that does not grow with the text. */
export class Lines {
  readonly text: string
  #starts: number[] | undefined

  constructor(text: string) {
    this.text = text
  }

  /** The content of a line, counted from 1. */
  line(line: number): string {
    const starts = this.#index()
    const whole = this.text.slice(starts[line - 1] ?? this.text.length, starts[line])
    return whole.slice(0, whole.length - (/[\r\n]+/.exec(whole.slice(-2))?.[0].length ?? 0))
  }

  pointAt(offset: number): Point {
    const starts = this.#index()
    const index = Math.max(0, lastAtOrBefore(starts, offset, Number))
    return {line: index + 1, column: offset - (starts[index] ?? 0) + 1, offset}
  }

  point(line: number, column: number): Point {
    const start = this.#index()[line - 1]
    return {line, column, offset: start === undefined ? undefined : start + column - 1}
  }

  #index(): number[] {
    if (this.#starts) return this.#starts
    const lineEnd = /\r\n?|\n/g
    this.#starts = [0]
    while (lineEnd.test(this.text)) this.#starts.push(lineEnd.lastIndex)
    return this.#starts
  }
}

/** The index of the last of some ordered items that starts at or before `offset`, or -1. */
export function lastAtOrBefore<Item>(
  items: Item[],
  offset: number,
  startOf: (item: Item) => number
): number {
  let low = -1
  let high = items.length - 1

  while (low < high) {
    const middle = (low + high + 1) >> 1
    if (startOf(items[middle] as Item) <= offset) low = middle
    else high = middle - 1
  }

  return low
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
