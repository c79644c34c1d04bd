import MiniSearch, {type AsPlainObject} from 'minisearch'
import {digestOf} from '../files/digests.js'
import {encodePath} from '../files/paths.js'
import {
  type Contents,
  contentsName,
  nameOfSections,
  nameOfTerms,
  pathOf,
  type StoredSection,
  type StoredTerms
} from './stored.js'
import {fields, keysOf, nameIn, termsOf} from './terms.js'
import {type Section, sectionsOf} from './text.js'

type Entry = AsPlainObject['index'][number]

/** Each pair of a term and a section weighs about 30 bytes. */
const pairsInFile = 1000
const mostPairsOfTerm = 1000
/** In characters. */
const textInFile = 5000
const mostInOneFile = 100_000

/** One language's index, with the text that results show. */
export class SearchIndex {
  readonly #sections: StoredSection[] = []
  readonly #index = new MiniSearch({
    fields,
    tokenize: (text, field) =>
      field === 'whole' || field === 'name' ? keysOf(text) : termsOf(text),
    processTerm: (term) => term
  })

  add(output: string, title: string, html: string): void {
    const [opening, ...rest] = sectionsOf(html) as [Section, ...Section[]]
    const titled = rest.find(({heading}) => heading === title)

    // What stands above a page's title belongs with it.
    if (titled)
      for (const key of ['text', 'prose', 'code'] as const)
        titled[key] = `${titled[key]} ${opening[key]}`.trim()

    for (const {id = '', heading: own, text, prose, code} of titled ? rest : [opening, ...rest]) {
      const heading = id ? own : title
      // An opening with no text of its own would only hide the section that follows it.
      const whole = id || text || rest.length === 0 ? heading : undefined
      const name = whole && nameIn(whole)
      this.#index.add({id: this.#sections.length, whole, name, heading, title, prose, code})
      this.#sections.push([encodePath(output), title, id, own, text])
    }
  }

  /** Scripts, as a page that is opened from a disk can fetch nothing else. */
  files(indexName: string): Array<[output: string, script: string]> {
    const {index, fieldLength, documentIds: _, ...whole} = this.#index.toJSON()
    const sorted = index.sort(([a], [b]) => (a < b ? -1 : 1))
    const terms = inGroups(sorted, pairsInFile, (it) => Math.min(pairsIn(it), mostPairsOfTerm) + 1)
    const sections = inGroups(this.#sections, textInFile, (it) => it.join().length)
    let count = 0

    const all = [
      ...terms.map((it, at) => [nameOfTerms(at), storedTerms(it, fieldLength)] as const),
      ...sections.map((it, at) => [nameOfSections(at), it] as const)
    ]
    const scripts = all.map(([name, it]): [string, string] => [
      pathOf(indexName, name),
      scriptOf(it)
    ])
    const isSmall = scripts.reduce((size, [, it]) => size + it.length, 0) < mostInOneFile

    const contents: Contents = {
      version: digestOf(scripts.map(([, it]) => digestOf(it)).join()).slice(0, 8),
      whole,
      firstTerms: terms.map(([first]) => first?.[0] ?? ''),
      firstSections: sections.map(({length}) => {
        count += length
        return count - length
      }),
      files: isSmall ? Object.fromEntries(all) : {}
    }

    return [[pathOf(indexName, contentsName), scriptOf(contents)], ...(isSmall ? [] : scripts)]
  }
}

function pairsIn([, byField]: Entry): number {
  return Object.values(byField).reduce((count, it) => count + Object.keys(it).length, 0)
}

function storedTerms(entries: Entry[], lengths: AsPlainObject['fieldLength']): StoredTerms {
  const common = entries.filter((it) => pairsIn(it) > mostPairsOfTerm)
  for (const entry of common) entry[1] = bestOf(entry[1])
  const ids = entries.flatMap(([, byField]) => Object.values(byField).flatMap(Object.keys))

  return {
    index: entries,
    fieldLength: Object.fromEntries(ids.map((id) => [id, lengths[id] ?? []])),
    common: common.map(([term]) => term)
  }
}

/** The sections that have a term most often, with an equal share for each field. */
function bestOf(byField: Entry[1]): Entry[1] {
  const share = mostPairsOfTerm / Object.keys(byField).length

  return Object.fromEntries(
    Object.entries(byField).map(([field, counts]) => {
      const ranked = Object.entries(counts).sort(([, a], [, b]) => b - a)
      return [field, Object.fromEntries(ranked.slice(0, share))]
    })
  )
}

function inGroups<Item>(items: Item[], most: number, sizeOf: (item: Item) => number): Item[][] {
  const groups: Item[][] = []
  let size = Infinity

  for (const item of items) {
    const own = sizeOf(item)
    size += own

    if (size > most) {
      groups.push([])
      size = own
    }

    groups.at(-1)?.push(item)
  }

  return groups
}

/** The byte-order mark says that it is UTF-8, whatever a host's header does. */
function scriptOf(value: unknown): string {
  return `\uFEFFdocument.currentScript.emdd=${JSON.stringify(value).replaceAll('<', '\\u003c')}\n`
}
