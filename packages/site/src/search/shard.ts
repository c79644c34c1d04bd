import {encodePath} from '../files/paths.js'
import {IndexWriter} from './index-writer.js'
import type {StoredPart, StoredSection} from './terms.js'
import {type Section, sectionsOf} from './text.js'

/** The index of some pages, with the text that results show. */
export class Shard {
  readonly #sections: StoredSection[] = []
  readonly #index = new IndexWriter()

  add(output: string, title: string, html: string): void {
    const [opening, ...rest] = sectionsOf(html) as [Section, ...Section[]]
    const titled = rest.find(({heading}) => heading === title)
    // What stands above a page's title belongs with it.
    if (titled) titled.text = `${titled.text} ${opening.text}`.trim()

    for (const {id = '', heading, text} of titled ? rest : [opening, ...rest]) {
      this.#index.add([id ? heading : title, title, text])
      this.#sections.push([encodePath(output), title, id, heading, text])
    }
  }

  /** A script, as a page that is opened from a disk can fetch nothing else. It pauses between the long steps. */
  *toScript(count: number): Generator<void, string> {
    const index = yield* this.#index.toJson()
    const part: StoredPart = {count, sections: this.#sections, index}
    yield
    // The byte-order mark says that it is UTF-8, whatever a host's header does.
    const json = JSON.stringify(part).replaceAll('<', '\\u003c')
    return `\uFEFFdocument.currentScript.emdd=${json}\n`
  }
}
