import {namePattern} from './names.js'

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

/** All that has the form of a placeholder. `escapes: false` is for a tree's text, where a backslash is no escape. */
export function findPlaceholders(text: string, options?: {escapes?: boolean}): Placeholder[] {
  const found: Placeholder[] = []
  pattern.lastIndex = 0

  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const [whole, name = '', keys = '', optional, raw] = match
    let first = match.index
    if (options?.escapes !== false) while (text[first - 1] === '\\') first--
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

/** As in `ann@example.com;`. Only a variable of its name makes it a placeholder. */
export function isLikeAddress({path}: Placeholder, textBefore: string): boolean {
  return path.length > 1 && /[\p{L}\p{N}]$/u.test(textBefore.slice(-2))
}
