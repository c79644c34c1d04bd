// The build and the browser both use this, as they have to cut text in the same way.

/** Its page's URL from the site's root and title, then its own id, heading and text. */
export type StoredSection = [url: string, title: string, id: string, heading: string, text: string]

export interface StoredPart {
  count: number
  sections: StoredSection[]
  index: string
}

export const fields = ['heading', 'title', 'text']

const unspaced = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\u30fc`
const word = new RegExp(String.raw`([${unspaced}]+)|(?:(?![${unspaced}])[\p{L}\p{N}\p{M}_])+`, 'gu')
const partOfName = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+/gu
const longestTerm = 60

/** With `isQuery`, words stay whole. Else `storeToRefs` is also found by `refs`. */
export function termsOf(text: string, isQuery = false): string[] {
  const terms: string[] = []

  for (const [whole, run] of text.matchAll(word)) {
    if (run) {
      // These scripts have no spaces between words, so each pair of characters is a term.
      const characters = [...run]
      const count = characters.length - Number(isQuery && characters.length > 1)
      for (let at = 0; at < count; at++) terms.push(characters.slice(at, at + 2).join(''))
    } else {
      terms.push(whole.slice(0, longestTerm))
      const isCompound = !isQuery && whole.length <= longestTerm && /.\p{Lu}|_/u.test(whole)
      const parts = (isCompound && whole.match(partOfName)) || []
      if (parts[0] !== whole) terms.push(...parts)
    }
  }

  return terms
}

/** Without case, and without the accents of Latin and Greek letters. It keeps the length of most text. */
export function fold(text: string): string {
  const lower = text.toLowerCase()
  return /[\u00c0-\u03ff\u1e00-\u1fff]/.test(lower)
    ? lower.replace(/[\u00c0-\u03ff\u1e00-\u1fff]/g, (it) => it.normalize('NFD').charAt(0))
    : lower
}
