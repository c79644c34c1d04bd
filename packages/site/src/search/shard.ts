import MiniSearch from 'minisearch'
import {encodePath} from '../files/paths.js'
import {fields, fold, type StoredPart, type StoredSection, termsOf} from './terms.js'
import {type Section, sectionsOf} from './text.js'

/** The index of some pages, with the text that results show. */
export class Shard {
  readonly #sections: StoredSection[] = []
  readonly #index = new MiniSearch({fields, tokenize: (text) => termsOf(text), processTerm: fold})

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

  /** A script, as a page that is opened from a disk can fetch nothing else. */
  toScript(count: number): string {
    const index = JSON.stringify(this.#index)
    const part: StoredPart = {count, sections: this.#sections, index}
    // The byte-order mark says that it is UTF-8, whatever a host's header does.
    const json = JSON.stringify(part).replaceAll('<', '\\u003c')
    return `\uFEFFdocument.currentScript.emdd=${json}\n`
  }
}
