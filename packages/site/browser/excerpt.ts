import type {StoredSection} from '../src/search/stored.js'
import {fold} from '../src/search/terms.js'

/** Pieces of text, of which every second one matches. */
export type Highlighted = string[]

export interface Found {
  url: string
  title: Highlighted
  heading: Highlighted | undefined
  excerpt: Highlighted
  terms: string[]
}

const excerptLength = 170

export function foundOf([url, title, id, heading, text]: StoredSection, terms: string[]): Found {
  const [longest = ''] = terms.toSorted((a, b) => b.length - a.length)
  const folded = fold(text)
  const at =
    [terms.join(' '), longest, ...terms].map((it) => folded.indexOf(it)).find((it) => it >= 0) ?? 0
  const start = at < 60 ? 0 : Math.min(at, Math.max(at - 40, text.indexOf(' ', at - 40) + 1))
  const end = start + excerptLength
  const excerpt = `${start > 0 ? '…' : ''}${text.slice(start, end)}${end < text.length ? '…' : ''}`

  return {
    url: id ? `${url}#${encodeURIComponent(id)}` : url,
    title: highlight(title, terms),
    heading: heading && heading !== title ? highlight(heading, terms) : undefined,
    excerpt: highlight(excerpt, terms),
    terms
  }
}

function highlight(text: string, terms: string[]): Highlighted {
  const folded = fold(text)
  const matches = new Uint8Array(text.length)
  const isWithinWord = (at: number) =>
    at > 0 && /^(?:[a-zA-Z][a-z]|\d\d)/.test(text.slice(at - 1, at + 1))

  for (const term of terms)
    for (let at = folded.indexOf(term); at !== -1; at = folded.indexOf(term, at + 1))
      if (!isWithinWord(at)) matches.fill(1, at, at + term.length)

  const pieces = ['']

  for (const [at, isMatch] of matches.entries()) {
    if (isMatch === pieces.length % 2) pieces.push('')
    pieces[pieces.length - 1] += text.charAt(at)
  }

  return pieces
}
