// Loaded when the search is first opened.

import MiniSearch, {type SearchOptions, type SearchResult} from 'minisearch'
import {
  type Contents,
  nameOfSections,
  nameOfTerms,
  type StoredSection,
  type StoredTerms
} from '../src/search/stored.js'
import {fields, keysOf, literalsIn, withoutLiterals, wordsOfQuery} from '../src/search/terms.js'
import {type Found, foundOf} from './excerpt.js'

/** Gives the results, best first. Each loads its text when it is called. */
export type Search = (query: string) => Promise<Array<() => Promise<Found>>>

const mostFound = 50
const mostTerms = 12

const ranking: SearchOptions = {
  fields: ['heading', 'title', 'prose', 'code'],
  // A name is explained in prose, and only used in code.
  boost: {heading: 4, title: 0.6, code: 0.3},
  weights: {prefix: 0.3, fuzzy: 0.2},
  bm25: {k: 1.2, b: 0.4, d: 0.2}
}

/** `load` gives a file of the index by its name. */
export function searchOver(contents: Contents, load: (name: string) => Promise<unknown>): Search {
  const {whole, firstTerms, firstSections} = contents
  const files = new Map<string, unknown>(Object.entries(contents.files))

  async function fileNamed<Content>(name: string): Promise<Content> {
    if (!files.has(name)) files.set(name, load(name))

    try {
      return (await files.get(name)) as Content
    } catch (error) {
      files.delete(name)
      throw error
    }
  }

  /** An index with these terms, and some of those that start with them. */
  async function indexWith(terms: string[]) {
    const numbers = terms.flatMap((term) => {
      const at = Math.max(
        0,
        firstTerms.findLastIndex((it) => it <= term)
      )
      return firstTerms[at + 1]?.startsWith(term) ? [at, at + 1] : at
    })
    const ranges = await Promise.all(
      Array.from(new Set(numbers), (it) => fileNamed<StoredTerms>(nameOfTerms(it)))
    )
    const fieldLength = Object.assign({}, ...ranges.map((it) => it.fieldLength))
    const documentIds = Object.fromEntries(Object.keys(fieldLength).map((id) => [id, Number(id)]))
    const plain = {...whole, fieldLength, documentIds, index: ranges.flatMap((it) => it.index)}

    return {
      index: MiniSearch.loadJS(plain, {fields, processTerm: (term) => term}),
      common: new Set(ranges.flatMap((it) => it.common))
    }
  }

  /** The sections that have all the words and literals. */
  async function having(text: string, literals: string[], more: SearchOptions = {}) {
    const {words, optional} = wordsOfQuery(text)
    const wanted = [...new Set([...literals, ...words])].slice(0, mostTerms)
    const terms = [...wanted, ...optional].slice(0, mostTerms)
    const {index, common} = await indexWith(terms)
    const needed = wanted.filter((it) => !common.has(it))

    const hits = index.search(text, {
      ...ranking,
      tokenize: () => terms,
      prefix: (term) => !literals.includes(term) && !/^[a-z\d]$/.test(term),
      // `a.b` has been counted for its words already.
      boostDocument: (_, term) => (literals.length === 0 && term.includes('.') ? 0 : 1),
      // A page's title narrows a search, but does not bring up each of its sections.
      filter: ({match, queryTerms}) =>
        needed.every((it) => queryTerms.includes(it)) &&
        Object.values(match)
          .flat()
          .some((field) => field !== 'title'),
      ...more
    })

    return {hits, terms: more.fuzzy ? [...new Set(hits.flatMap((it) => it.terms))] : wanted}
  }

  /** Each way is tried only if those before it found nothing. */
  async function hitsOf(query: string) {
    const literals = literalsIn(query)
    const rest = withoutLiterals(query)
    // Without its signs, `C++` or `2.10.3` would find much else.
    const mayLoosen = literals.every((it) => /^[a-z_$][\w$]*\./.test(it))
    const isUnfinished = (term: string) => !literals.includes(term) || /[a-z-]$/.test(term)
    const ways = [
      () => having(rest, literals),
      ...(literals.length > 0 ? [() => having(rest, literals, {prefix: isUnfinished})] : []),
      ...(literals.length > 0 && mayLoosen ? [() => having(query, [])] : []),
      ...(mayLoosen
        ? [() => having(query.replaceAll('_', ' '), [], {fuzzy: (it) => it.length > 3 && 0.25})]
        : [])
    ]

    for (const way of ways) {
      const found = await way()
      if (found.hits.length > 0) return found
    }

    return {hits: [], terms: []}
  }

  /** For each section that is named as the query is, how closely. */
  async function named(query: string): Promise<Map<number, number>> {
    const [loose, exact] = keysOf(query)
    const keys = literalsIn(query).length > 0 || loose === '=' ? [exact] : [loose, exact]
    const {index} = await indexWith(keys)
    const closeness = ({match}: SearchResult) =>
      [exact, loose]
        .flatMap((key) => ['whole', 'name'].map((field) => match[key]?.includes(field)))
        .reverse()
        .lastIndexOf(true) + 1
    // A heading that only starts with the query comes last of these.
    const prefix = (key: string) => key === loose && query.length > 3
    const hits = index.search(query, {fields: ['whole', 'name'], tokenize: () => keys, prefix})
    return new Map(hits.map((it) => [it.id, closeness(it) + 1]))
  }

  async function sectionAt(id: number): Promise<StoredSection> {
    const at = firstSections.findLastIndex((it) => it <= id)
    const sections = await fileNamed<StoredSection[]>(nameOfSections(at))
    return sections[id - (firstSections[at] ?? 0)] as StoredSection
  }

  return async (query) => {
    if (!query.trim() || firstTerms.length === 0) return []
    const [closeness, {hits, terms}] = await Promise.all([named(query), hitsOf(query)])
    const ids = new Set<number>([...hits.map(({id}) => id), ...closeness.keys()])

    return [...ids]
      .sort((a, b) => (closeness.get(b) ?? 0) - (closeness.get(a) ?? 0))
      .slice(0, mostFound)
      .map((id) => async () => foundOf(await sectionAt(id), terms))
  }
}

Object.assign(document.currentScript as Element, {emdd: searchOver})
