// A sentinel is a word that holds a place in some text while that is parsed.

/** Random, so that no document or value can hold a sentinel of its own. */
export const nonce = Array.from({length: 12}, () =>
  String.fromCharCode(97 + Math.floor(Math.random() * 26))
).join('')

// To Markdown and HTML a sentinel is a plain word. The leading digit keeps it from naming a tag.
export const sentinelPattern = `0${nonce}\\d+z`

export function hasSentinels(text: string): boolean {
  return text.includes(nonce)
}
