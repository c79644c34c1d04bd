// Loaded when the search is first opened.

import MiniSearch, {type SearchOptions} from 'minisearch'
import {fields, fold, type StoredPart, type StoredSection, termsOf} from '../src/search/terms.js'

/** Pieces of text, of which every second one matches. */
export type Highlighted = string[]

export interface Found {
  url: string
  title: Highlighted
  heading: Highlighted | undefined
  excerpt: Highlighted
}

export type Search = (query: string) => Found[]

const mostShown = 20
const excerptLength = 170

const strict: SearchOptions = {
  tokenize: (text) => termsOf(text, true),
  combineWith: 'AND',
  prefix: true,
  boost: {heading: 4, title: 0.6},
  // A page's title narrows a search, but does not bring up each of its sections.
  filter: ({match}) =>
    Object.values(match)
      .flat()
      .some((field) => field !== 'title')
}

const wordsOf = (text: string) =>
  fold(text)
    .replace(/[\s\p{P}]+/gu, ' ')
    .trim()

export function searchOver(parts: StoredPart[]): Search {
  const indexes = parts.map(({index}) => MiniSearch.loadJSON(index, {fields, processTerm: fold}))

  function hitsOf(query: string, options: SearchOptions) {
    const wanted = wordsOf(query)

    return indexes.flatMap((index, at) =>
      index.search(query, options).map(({id, score, terms}) => {
        const section = parts[at]?.sections[id] as StoredSection
        const name = wordsOf(section[3] || section[1])
        // A section that is named for the words goes before those that only use them.
        const weight = name === wanted ? 4 : name.includes(wanted) ? 2 : 1
        return {section, terms, score: score * weight}
      })
    )
  }

  return (query) => {
    const exact = hitsOf(query, strict)
    const hits =
      exact.length > 0
        ? exact
        : hitsOf(query.replaceAll('_', ' '), {...strict, fuzzy: (it) => it.length > 3 && 0.25})
    const best = hits.sort((a, b) => b.score - a.score).slice(0, mostShown)
    const asked = termsOf(query, true).map(fold)
    return best.map(({section, terms}) => foundOf(section, exact.length > 0 ? asked : terms))
  }
}

function foundOf([url, title, id, heading, text]: StoredSection, terms: string[]): Found {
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
    excerpt: highlight(excerpt, terms)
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

Object.assign(document.currentScript as Element, {emdd: searchOver})
