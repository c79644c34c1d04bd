import {didYouMean} from '@emdd/util/messages'

export const defaultFlags = {
  ELLIPSIS: true,
  NORMALIZE_WHITESPACE: false,
  NUMBER: false,
  IGNORE_EXCEPTION_DETAIL: false,
  BARE_RESULTS: false,
  IGNORE_PROSE: false,
  SKIP: false
}

export type Flags = typeof defaultFlags

/** Such as `// doctest: +NUMBER, -ELLIPSIS`, at the end of a line. */
const directive = /(?<![ \t])[ \t]*(?:\/\/|#)[ \t]*doctest:([^'"`\n]*)$/

/** Read words such as `+NUMBER`, `NUMBER` and `-ELLIPSIS`. */
export function readFlags(words: readonly string[]): Partial<Flags> {
  const names = Object.keys(defaultFlags)

  return Object.fromEntries(
    words.map((word) => {
      const name = word.replace(/^[+-]/, '')
      if (names.includes(name)) return [name, !word.startsWith('-')]
      throw new TypeError(
        `There is no flag \`${name}\`.${didYouMean(name, names)} The flags are: ${names.join(', ')}.`
      )
    })
  )
}

/** A line without its directive, and that directive's flags. */
export function takeDirective(line: string): {rest: string; flags?: Partial<Flags>} {
  const match = line.includes('doctest:') ? directive.exec(line) : null
  if (!match) return {rest: line}
  return {rest: line.slice(0, match.index), flags: readFlags(match[1]?.match(/[^\s,]+/g) ?? [])}
}
