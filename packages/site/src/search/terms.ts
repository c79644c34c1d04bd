// The build and the browser both use this, as they have to cut text in the same way.

/** The first two have keys for a section's whole heading, and for the name that it starts with. */
export const fields = ['whole', 'name', 'heading', 'title', 'prose', 'code']

const unspaced = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\u30fc`
const word = new RegExp(String.raw`([${unspaced}]+)|(?:(?![${unspaced}])[\p{L}\p{N}\p{M}_])+`, 'gu')
const partOfName = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+/gu
const longestTerm = 60

/** What loses its sense without its signs: a flag, a dotted name or a version, `C++` or `C#`, and an operator. */
const literal =
  /(?<![\w-])-[a-z](?![\w-])|(?<![\w-])--[a-z][\w-]*(?:\.[\w-]+)*|(?<![\w$])[\w$]+(?:\.[\w$]+)+|(?<!\w)[a-z](?:\+\+|#(?!\w))|\?\?=?|\?\.(?=[\w[(]|$)|(?<!\S)(?:[!%&*+\-/:<=>?^|~]{2,4}|\?\.|\.{3})(?![^\s,.;)])/gi

export function termsOf(text: string): string[] {
  const terms: string[] = []

  for (const [whole, run] of text.matchAll(word)) {
    // The last character is a term too, so that each one starts some term.
    if (run) terms.push(...pairsOf(run.slice(0, 10_000)), [...run.slice(-2)].at(-1) ?? '')
    else {
      terms.push(fold(whole.slice(0, longestTerm)))
      // `storeToRefs` is also found by `refs`.
      const isCompound = whole.length <= longestTerm && /.\p{Lu}|_/u.test(whole)
      const parts = (isCompound && whole.match(partOfName)) || []
      if (parts[0] !== whole) terms.push(...parts.map(fold))
    }
  }

  for (const term of literalsIn(text)) {
    terms.push(term)
    // `a.b.c` is also found by `b.c`, and a flag's `a.b` without its hyphens.
    if (/^[^\d]/.test(term) && term.includes('.'))
      for (const {index} of term.matchAll(/(?<=^--|\.)[\w$-]+\./g)) terms.push(term.slice(index))
  }

  return terms
}

/** Without the `v` of a version. */
export function literalsIn(text: string): string[] {
  return Array.from(text.matchAll(literal), ([it]) =>
    it
      .slice(0, longestTerm)
      .toLowerCase()
      .replace(/^v(?=\d+\.)/, '')
  )
}

export function withoutLiterals(text: string): string {
  return text.replace(literal, ' ')
}

/** A query's terms. Of a script with no spaces, those that lie across two words are `optional`. */
export function wordsOfQuery(query: string): {words: string[]; optional: string[]} {
  const words: string[] = []
  const optional: string[] = []

  for (const [whole, run] of query.matchAll(word)) {
    const segments = run ? [...new Intl.Segmenter('zh', {granularity: 'word'}).segment(run)] : []
    for (const {segment} of segments)
      words.push(...([...segment].length > 1 ? pairsOf(segment) : [segment]))
    if (run) optional.push(...pairsOf(run))
    else words.push(fold(whole.slice(0, longestTerm)))
  }

  return {words, optional: optional.filter((it) => !words.includes(it))}
}

/** These scripts have no spaces between words, so each pair of characters is a term. */
function pairsOf(run: string): string[] {
  const characters = [...run]
  return characters.slice(1).map((it, at) => characters[at] + it)
}

/** Two terms for a whole heading: without its punctuation, and with it. They sort next to each other. */
export function keysOf(text: string): [loose: string, exact: string] {
  const exact = fold(text).replace(/\s+/g, ' ').trim().slice(0, 200)
  const loose = `=${exact.replace(/[\s\p{P}]+/gu, ' ').trim()}`
  return [loose, `${loose}=${exact}`]
}

/** What a heading such as `test(name, fn)`, `--coverage[=<boolean>]` or `pool 4.0.0` is about. */
export function nameIn(heading: string): string | undefined {
  const name = heading.replace(/(?<=.)(?: ?[([<=].*| v?\d+(?:\.\d+)+\+?)$/, '').replace(/^\./, '')
  return name && name !== heading ? name : undefined
}

/** Without case, and without the accents of Latin and Greek letters. It keeps the length of most text. */
export function fold(text: string): string {
  const lower = text.toLowerCase()
  return /[\u00c0-\u03ff\u1e00-\u1fff]/.test(lower)
    ? lower.replace(/[\u00c0-\u03ff\u1e00-\u1fff]/g, (it) => it.normalize('NFD').charAt(0))
    : lower
}
