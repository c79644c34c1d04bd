// A mark is a word that holds a place in some text while that is parsed.

/** Random, so that no document or value can hold a mark of its own. */
export const nonce = Array.from({length: 12}, () =>
  String.fromCharCode(97 + Math.floor(Math.random() * 26))
).join('')

// To Markdown and HTML a mark is a plain word. The leading digit keeps it from naming a tag.
export const markPattern = `0${nonce}\\d+z`

export function hasMarks(text: string): boolean {
  return text.includes(nonce)
}
