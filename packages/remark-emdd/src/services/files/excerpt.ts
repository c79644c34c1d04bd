import type {Locator, SourceFile} from '@emdd/util/text'
import {Lines} from 'mdast-util-emdd/internal'
import type {Line} from './select.js'

/** Some lines of a file that a plugin has read, which know their places in it. */
export class Excerpt {
  readonly file: SourceFile
  readonly lines: Line[]
  /** The same for the same part of the same file, by whatever path it is reached. */
  readonly key: string
  readonly value: string
  #index: Lines | undefined
  #lastFound = 0

  constructor(file: SourceFile, lines: Line[], key: string, value: string) {
    this.file = file
    this.lines = lines
    this.key = key
    this.value = value
  }

  readonly locate: Locator = ({line, column}) => {
    const {number, indent} = this.lines[line - 1] ?? this.lines.at(-1) ?? {number: 1, indent: 0}
    return this.file.lines.point(number, column + indent)
  }

  /** The part of this that is `text`. Cells and sections are mostly asked for in order. */
  find(text: string): Excerpt | undefined {
    const further = this.value.indexOf(text, this.#lastFound)
    const offset = further === -1 ? this.value.indexOf(text) : further
    if (offset === -1) return undefined
    this.#lastFound = offset + 1
    this.#index ??= new Lines(this.value)
    const first = this.#index.pointAt(offset)

    const lines = text.split('\n').map((own, index) => {
      const {number, indent} = this.lines[first.line - 1 + index] ?? {number: 1, indent: 0}
      return {text: own, number, indent: indent + (index === 0 ? first.column - 1 : 0)}
    })
    return new Excerpt(this.file, lines, `${this.key}:${offset}:${text.length}`, text)
  }

  isWithin(text: string): boolean {
    return /\S/.test(this.value) && text.includes(this.value.trim())
  }

  /** `text`, which a plugin made by putting lines of its own around this. */
  within(text: string): Excerpt {
    const linesBefore = (whole: string) =>
      whole.slice(0, whole.indexOf(this.value.trim())).split('\n').length
    const added = linesBefore(text) - linesBefore(this.value)
    const lines = text.split('\n').map((own, index) => {
      const line = this.lines[Math.max(0, index - added)] ?? this.lines.at(-1)
      return {text: own, number: line?.number ?? 1, indent: line?.indent ?? 0}
    })
    return new Excerpt(this.file, lines, this.key, text)
  }
}

export function textOfLines(lines: Line[]): string {
  return lines.map(({text}) => text).join('\n')
}
