import {fields, fold, termsOf} from './terms.js'

/** For each field, the sections that have a term there and how often, in turns. */
type Postings = Array<number[] | undefined>

/**
 * Writes what MiniSearch's `loadJSON` reads. The library would first build its tree of terms, which
 * takes three times as long and which only a search needs.
 */
export class IndexWriter {
  readonly #postings = new Map<string, Postings>()
  readonly #lengths: number[][] = []

  /** A section's texts, in the order of `fields`. */
  add(texts: string[]): void {
    const section = this.#lengths.length

    const lengths = texts.map((text, field) => {
      const counts = new Map<string, number>()
      for (const term of termsOf(text)) counts.set(term, (counts.get(term) ?? 0) + 1)
      for (const [term, count] of counts) this.#note(fold(term), field, section, count)
      return counts.size
    })

    this.#lengths.push(lengths)
  }

  /** It pauses now and then. */
  *toJson(): Generator<void, string> {
    const lengths = this.#lengths
    const terms: string[] = []

    for (const [term, postings] of this.#postings) {
      const members = postings.flatMap((it, field) => (it ? `"${field}":{${membersOf(it)}}` : []))
      if (terms.push(`[${JSON.stringify(term)},{${members}}]`) % 500 === 1) yield
    }

    const head = {
      serializationVersion: 2,
      documentCount: lengths.length,
      nextId: lengths.length,
      documentIds: {...lengths.map((_, id) => id)},
      fieldIds: Object.fromEntries(fields.map((name, id) => [name, id])),
      fieldLength: {...lengths},
      averageFieldLength: fields.map(
        (_, field) => lengths.reduce((sum, it) => sum + (it[field] ?? 0), 0) / (lengths.length || 1)
      ),
      storedFields: {},
      dirtCount: 0
    }
    return `${JSON.stringify(head).slice(0, -1)},"index":[${terms}]}`
  }

  #note(term: string, field: number, section: number, count: number): void {
    let postings = this.#postings.get(term)

    if (!postings) {
      postings = []
      this.#postings.set(term, postings)
    }

    const list = postings[field]
    if (!list) postings[field] = [section, count]
    // It has had the term in another case.
    else if (list.at(-2) === section) list.push(count + (list.pop() ?? 0))
    else list.push(section, count)
  }
}

function membersOf(list: number[]): string {
  let text = ''
  for (let at = 0; at < list.length; at += 2)
    text += `${at ? ',' : ''}"${list[at]}":${list[at + 1]}`
  return text
}
