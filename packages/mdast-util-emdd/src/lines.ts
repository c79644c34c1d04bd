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
    return this.text
      .slice(starts[line - 1] ?? this.text.length, starts[line])
      .replace(/\r?\n?$/, '')
  }

  pointAt(offset: number): Point {
    const starts = this.#index()
    let low = 0
    let high = starts.length - 1

    while (low < high) {
      const middle = (low + high + 1) >> 1
      if ((starts[middle] ?? 0) <= offset) low = middle
      else high = middle - 1
    }

    return {line: low + 1, column: offset - (starts[low] ?? 0) + 1, offset}
  }

  point(line: number, column: number): Point {
    const start = this.#index()[line - 1]
    return {line, column, offset: start === undefined ? undefined : start + column - 1}
  }

  #index(): number[] {
    this.#starts ??= [
      0,
      ...Array.from(this.text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)
    ]
    return this.#starts
  }
}
