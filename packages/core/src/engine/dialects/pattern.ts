/** Source that Sätteri may read otherwise than micromark. It counts only outside code and raw HTML. */
export interface Pattern {
  /** Searching for each pattern is slow, so each has a cheap sign without which it cannot match. */
  signs: Array<string | RegExp>
  pattern: RegExp
  /** `text` changes only the run of text that holds it. `term` also changes the block above its own. */
  reach: 'text' | 'block' | 'term'
  /** It counts only if this is left as text, and not in a code span or an address. */
  marker?: string | undefined
}

const startsLine = String.raw`(?<=^[ \t>*+\d.)-]{0,400}(?:\[\^[^\]]{1,1000}\]:[ \t>*+\d.)-]{0,400})?`

/** With only the prefixes of lists, quotes and footnotes before it. */
export function atLineStart(marker: string, after = ''): RegExp {
  return new RegExp(`${marker}${startsLine}${marker})${after}`, 'gm')
}
