import {posix} from 'node:path'
import {escapeHtml} from '@emdd/html'
import type {Site} from '../config/site.js'
import type {Page} from '../pages/page.js'
import {fallbackName, pathOfEntry} from '../pages/plan.js'
import {encodePath} from '../paths.js'

/** A page, or a folder with its index page if it has one. */
interface Entry {
  /** Within the source folder. */
  path: string
  label: string
  page: Page | undefined
  children: Entry[]
  parent: Entry | undefined
  /** Its place among its siblings. */
  index: number
  /** The URL from the site's root of its page, or of the first one in it. */
  url: string
}

/** No list shows more, so that a page's size does not grow with the site's. */
const mostShown = 150

export class Navigation {
  readonly #collator = new Intl.Collator('en', {numeric: true})
  readonly #root = entryOf('', undefined)
  readonly #byPage = new Map<string, Entry>()
  /** The pages in reading order, and each one's place in that. */
  readonly #sequence: Entry[] = []
  readonly #places = new Map<Entry, number>()

  constructor(site: Site, pages: Page[]) {
    const folders = new Map([['.', this.#root]])

    function folderAt(path: string): Entry {
      const entry = folders.get(path) ?? entryOf(path, folderAt(posix.dirname(path)))
      folders.set(path, entry)
      return entry
    }

    for (const page of pages.filter(({isBare, output}) => !isBare && output !== fallbackName)) {
      const folder = folderAt(posix.dirname(page.output))
      const entry =
        posix.basename(page.output) === 'index.html' ? folder : entryOf(page.path, folder)
      Object.assign(entry, {page, label: page.title, url: encodePath(page.output)})
      this.#byPage.set(page.path, entry)
    }

    const listed = (site.configuration.navigation ?? []).map((it) => pathOfEntry(it, site.source))
    this.#arrange(this.#root, listed)
  }

  get home(): {label: string; url: string} {
    return this.#root
  }

  /** `root` is the relative URL of the site's root, with its slash. */
  listFor(page: Page, root: string): string {
    const current = this.#byPage.get(page.path)
    const trail = new Set<Entry>()
    for (let entry = current; entry; entry = entry.parent) trail.add(entry)
    const showsAll = this.#sequence.length <= mostShown

    const link = (entry: Entry, label = entry.label) =>
      `<a href="${root}${entry.url}"${entry === current ? ' aria-current="page"' : ''}>${escapeHtml(label)}</a>`

    function items({children}: Entry): string {
      const middle = [...trail].find((it) => children[it.index] === it)?.index ?? 0
      const start = Math.max(0, Math.min(middle - mostShown / 2, children.length - mostShown))
      const [before, after] = [children[start - 1], children[start + mostShown]]
      const shown = children.slice(start, start + mostShown).map((entry) => {
        if (entry.children.length === 0) return `<li>${link(entry)}</li>`
        return `<li class="folder">${link(entry)}${showsAll || trail.has(entry) ? `<ul>${items(entry)}</ul>` : ''}</li>`
      })
      const more = (entry: Entry | undefined) => (entry ? [`<li>${link(entry, 'More…')}</li>`] : [])
      return [...more(before), ...shown, ...more(after)].join('\n')
    }

    return `<ul>${this.#root.page ? `<li>${link(this.#root)}</li>\n` : ''}${items(this.#root)}</ul>`
  }

  neighbourOf(page: Page, step: -1 | 1): {label: string; url: string} | undefined {
    const entry = this.#byPage.get(page.path)
    return entry && this.#sequence[(this.#places.get(entry) ?? 0) + step]
  }

  #arrange(folder: Entry, listed: string[]): void {
    const rankOf = ({path, page}: Entry) => {
      const index = listed.findIndex((it) => it === path || it === page?.path)
      const order = Number.parseFloat(String(page?.docArgs.order))
      return [
        index === -1 ? listed.length : index,
        Number.isNaN(order) ? Number.MAX_VALUE : order
      ] as const
    }
    const ranked = folder.children.map((entry) => ({entry, rank: rankOf(entry)}))
    ranked.sort(
      (a, b) =>
        a.rank[0] - b.rank[0] ||
        a.rank[1] - b.rank[1] ||
        this.#collator.compare(a.entry.path, b.entry.path)
    )
    folder.children = ranked.map(({entry}, index) => Object.assign(entry, {index}))

    if (folder.page) this.#places.set(folder, this.#sequence.push(folder) - 1)
    for (const child of folder.children) this.#arrange(child, listed)
    folder.url ||= folder.children[0]?.url ?? ''
  }
}

function entryOf(path: string, parent: Entry | undefined): Entry {
  const name = posix
    .basename(path)
    .replace(/^\d+[-_. ]+(?=\D)/, '')
    .replace(/[-_]+/g, ' ')
  const label = name.charAt(0).toUpperCase() + name.slice(1)
  const entry = {path, label, page: undefined, children: [], parent, index: 0, url: ''}
  parent?.children.push(entry)
  return entry
}
