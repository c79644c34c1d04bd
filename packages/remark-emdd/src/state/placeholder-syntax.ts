import {namePattern} from 'micromark-extension-emdd/internal'

export interface Placeholder {
  written: string
  /** Where `written` starts in its text. */
  start: number
  /** A name, then the keys that lead into its value. */
  path: [string, ...string[]]
  raw: boolean
  optional: boolean
  /** It has a backslash before it, and stands for itself. */
  escaped: boolean
}

// In a table the pipe of `|raw` is escaped by habit, though it need not be.
const pattern = new RegExp(
  `@(${namePattern})((?:\\.[\\p{L}\\p{M}\\p{N}_-]+)*)(\\?)?(\\\\?\\|raw)?;`,
  'gu'
)

/** All that has the form of a placeholder. In text that Markdown has decoded, a backslash is no escape. */
export function placeholdersIn(text: string, isDecoded = false): Placeholder[] {
  const found: Placeholder[] = []
  pattern.lastIndex = 0

  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const [whole, name = '', keys = '', optional, raw] = match
    let first = match.index
    if (!isDecoded) while (text[first - 1] === '\\') first--
    const escaped = (match.index - first) % 2 === 1

    found.push({
      written: escaped ? `\\${whole}` : whole,
      start: match.index - Number(escaped),
      path: keys ? [name, ...keys.slice(1).split('.')] : [name],
      raw: raw !== undefined && !escaped,
      optional: optional !== undefined,
      escaped
    })
  }

  return found
}
