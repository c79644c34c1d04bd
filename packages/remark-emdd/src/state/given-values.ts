import {stringsIn} from '@emdd/util/values'

/** A call's name and the start of its arguments, in the long form or the short, after the `@`. */
const head = String.raw`(?:([\w-]+)\(|\[([\w-]+)\][([])(?=([^)\]]{0,200}))`
const withAtSign = new RegExp(`@${head}`, 'g')
const anywhere = new RegExp(String.raw`(?<![\w-])${head}`, 'g')

/** What looks like the start of a call. */
export interface Head {
  /** In lower case, as is `words`. */
  name: string
  words: string
  start: number
  /** Up to its opening bracket. */
  text: string
}

/** Without `needsAtSign`, also those to which a plugin could add the `@`. */
export function headsIn(text: string, needsAtSign = true): Head[] {
  return Array.from(text.matchAll(needsAtSign ? withAtSign : anywhere), (match) => {
    const [whole, long, short, rest = ''] = match
    const name = (long ?? short ?? '').toLowerCase()
    return {name, words: wordsOf(name + rest), start: match.index, text: whole}
  })
}

/** The letters and digits, which outlast trimming, quoting and escaping. */
export function wordsOf(text: string): string {
  return text.toLowerCase().replace(/&#?\w+;|[^\p{L}\p{N}]/gu, '')
}

/** Knows what looks like a call in some data. Few plugins ever ask, so it is searched only then. */
export class GivenValues {
  #unread: unknown[] = []
  readonly #seen = new Set<unknown>()
  readonly #words = new Set<string>()

  add<Value>(value: Value): Value {
    if (typeof value === 'string' ? value.includes('@') : value !== this.#unread.at(-1))
      this.#unread.push(value)
    return value
  }

  holds({words}: Head): boolean {
    for (const text of stringsIn(this.#unread, this.#seen))
      for (const head of headsIn(text)) this.#words.add(head.words)
    this.#unread = []
    return this.#words.has(words)
  }
}
