import {createRequire} from 'node:module'
import type MiniSearch from 'minisearch'
import {encodePath} from '../paths.js'
import {fields, fold, type StoredPart, type StoredSection, termsOf} from './terms.js'
import {type Section, sectionsOf} from './text.js'

const require = createRequire(import.meta.url)

/** The index of some pages, with the text that results show. */
export class Shard {
  readonly #sections: StoredSection[] = []
  readonly #index: MiniSearch

  constructor() {
    const Index: typeof MiniSearch = require('minisearch')
    this.#index = new Index({fields, tokenize: (text) => termsOf(text), processTerm: fold})
  }

  add(output: string, title: string, html: string): void {
    const [opening, ...rest] = sectionsOf(html) as [Section, ...Section[]]
    const titled = rest.find(({heading}) => heading === title)
    // What stands above a page's title belongs with it.
    if (titled) titled.text = `${titled.text} ${opening.text}`.trim()

    for (const {id = '', heading, text} of titled ? rest : [opening, ...rest]) {
      this.#index.add({id: this.#sections.length, heading: id ? heading : title, title, text})
      this.#sections.push([encodePath(output), title, id, heading, text])
    }
  }

  /** A script, as a page that is opened from a disk can fetch nothing else. It pauses between the long steps. */
  *toScript(count: number): Generator<void, string> {
    const {index: terms, ...rest} = this.#index.toJSON()
    const pieces: string[] = []

    for (const term of terms) if (pieces.push(JSON.stringify(term)) % 500 === 1) yield

    const index = `${JSON.stringify(rest).slice(0, -1)},"index":[${pieces}]}`
    const part: StoredPart = {count, sections: this.#sections, index}
    yield
    // The mark says that it is UTF-8, whatever a host's header does.
    const json = JSON.stringify(part).replaceAll('<', '\\u003c')
    return `\uFEFFdocument.currentScript.emdd=${json}\n`
  }
}
