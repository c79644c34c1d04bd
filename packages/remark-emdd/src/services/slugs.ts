import {slugAsInVitePress} from '@emdd/util/html'
import {describe} from '@emdd/util/values'
import {slug} from 'github-slugger'
import type {Options} from '../api/options.js'

const named = {github: (text: string) => slug(text), vitepress: slugAsInVitePress}

/** Hands out ids for headings, none of them twice. */
export class Slugs {
  readonly #slugify: (text: string) => string
  /** For each id that is taken, the last number that was put after it. */
  readonly #taken = new Map<string, number>()

  constructor(slugify: Options['slugify'] = 'github') {
    this.#slugify = typeof slugify === 'function' ? slugify : named[slugify]
  }

  reserve(id: string): void {
    if (!this.#taken.has(id)) this.#taken.set(id, 0)
  }

  next(text: string): string {
    const base = this.#slugify(text)
    if (typeof base !== 'string')
      throw new TypeError(`The option \`slugify\` gave ${describe(base)}, not a string`)
    // An id cannot be empty.
    this.reserve('')
    let id = base

    for (let count = (this.#taken.get(base) ?? 0) + 1; this.#taken.has(id); count++) {
      id = `${base}-${count}`
      this.#taken.set(base, count)
    }

    this.reserve(id)
    return id
  }
}
