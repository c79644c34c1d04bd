import {createHash} from 'node:crypto'
import {mkdirSync, readFileSync, writeFileSync} from 'node:fs'

/** What each document read. It is kept between runs, as Astro's rendered collections are. */
export class ReadFiles {
  readonly #url: URL
  readonly #byDocument: Map<string, string[]>

  constructor(folder: URL) {
    this.#url = new URL('emdd.json', folder)

    try {
      this.#byDocument = new Map(JSON.parse(readFileSync(this.#url, 'utf8')))
    } catch {
      this.#byDocument = new Map()
    }
  }

  note(document: string, paths: string[]): void {
    if (String(this.#byDocument.get(document) ?? '') === String(paths)) return
    this.#byDocument.set(document, paths)
    mkdirSync(new URL('.', this.#url), {recursive: true})
    writeFileSync(this.#url, JSON.stringify([...this.#byDocument]))
  }

  all(): string[] {
    return [...new Set([...this.#byDocument.values()].flat())].sort()
  }

  readersOf(path: string): string[] {
    return [...this.#byDocument].flatMap(([document, paths]) =>
      paths.includes(path) ? document : []
    )
  }

  digest(): string {
    const hash = createHash('sha1')

    for (const path of this.all()) {
      try {
        hash.update(`${path}\0`).update(readFileSync(path))
      } catch {
        // Its name alone then stands for it.
      }
    }

    return hash.digest('hex')
  }
}
