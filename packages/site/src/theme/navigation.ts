import {escapeHtml} from '@emdd/util/html'
import type {Words} from '../config/words.js'
import {encodePath} from '../files/paths.js'
import type {Page} from '../pages/page.js'
import type {Entry} from './entries.js'

/** No list shows more, so that a page's size does not grow with the site's. */
const mostShown = 150
/** With more pages, only the reader's own groups start open. */
const mostUnfolded = 40

/** Writes one language's list of pages. In each method, `root` is the URL of the site's root. */
export class Navigation {
  readonly entries: Entry[]
  /** The pages in reading order. */
  readonly sequence: Array<Entry & {page: Page}> = []
  readonly #words: Words
  readonly #places = new Map<string, {index: number; trail: Entry[]}>()
  readonly #indexes = new Map<Entry, number>()
  readonly #urls = new Map<Entry, string>()
  /** The pages that some entry leads to, and not only to a section of. */
  readonly #whole = new Set<Page>()

  constructor(entries: Entry[], words: Words) {
    this.entries = entries
    this.#words = words
    this.#noteWhole(entries)
    this.#number(entries, [])
  }

  listFor(page: Pick<Page, 'output'>, root: string): string {
    const {trail = []} = this.#places.get(page.output) ?? {}
    const {length} = this.sequence

    const link = (entry: Entry, label = entry.label) => {
      const current = entry === trail.at(-1) ? ' aria-current="page"' : ''
      return this.#link(entry, root, label, current)
    }

    const item = (entry: Entry, depth: number): string => {
      const {label, children, collapsed} = entry
      const isOnTrail = trail[depth] === entry
      if (children.length === 0) return `<li>${link(entry)}</li>`
      if (length > mostShown && !isOnTrail) return `<li class="folder shut">${link(entry)}</li>`
      const isLabel = !entry.page && !entry.link && entry.path === undefined
      const isOpen =
        isOnTrail || !(collapsed ?? (length > mostUnfolded && !(isLabel && depth === 0)))
      // A link in a `summary` would be a control within a control.
      const summary = isLabel
        ? `<summary>${escapeHtml(label)}</summary>`
        : `<summary aria-label="${escapeHtml(label)}"></summary>`
      return `<li class="folder">${isLabel ? '' : link(entry)}<details${isOpen ? ' open' : ''}>${summary}${list(children, depth + 1)}</details></li>`
    }

    const list = (entries: Entry[], depth: number): string => {
      const own = trail[depth]
      const index = (own && this.#indexes.get(own)) ?? 0
      const middle = entries[index] === own ? index : 0
      const start = Math.max(0, Math.min(middle - mostShown / 2, entries.length - mostShown))
      const more = (entry?: Entry) => (entry ? [`<li>${link(entry, this.#words.more)}</li>`] : [])
      const shown = entries.slice(start, start + mostShown).map((it) => item(it, depth))
      return `<ul>${[...more(entries[start - 1]), ...shown, ...more(entries[start + mostShown])].join('\n')}</ul>`
    }

    return list(this.entries, 0)
  }

  /** For an index page that the site does not have, or that is empty at `own`. */
  contents(root: string, summaryOf: (page: Page) => string, own?: string): string {
    const others = this.entries.filter(({page}) => !own || page?.output !== own)
    const items = others.slice(0, mostShown).map((entry) => {
      const within = entry.children.slice(0, 6).map((it) => it.label)
      const summary = (entry.page && summaryOf(entry.page)) || within.join(', ')
      return `<li><h2>${this.#link(entry, root, entry.label)}</h2>${summary && `<p>${escapeHtml(summary)}</p>`}</li>`
    })
    return items.length > 0 ? `<ul class="emdd-features">\n${items.join('\n')}\n</ul>\n` : ''
  }

  pagerFor(page: Pick<Page, 'output'>, root: string): string {
    const {index = Number.NaN} = this.#places.get(page.output) ?? {}
    const {previous, next, nearby} = this.#words
    const link = (other: (Entry & {page: Page}) | undefined, rel: string, word: string) =>
      other
        ? `<a rel="${rel}" href="${root}${encodePath(other.page.output)}"><small>${escapeHtml(word)}</small> ${escapeHtml(other.label)}</a>\n`
        : ''
    const links =
      link(this.sequence[index - 1], 'prev', previous) +
      link(this.sequence[index + 1], 'next', next)
    return links && `<nav class="emdd-pager" aria-label="${escapeHtml(nearby)}">${links}</nav>\n`
  }

  #link(entry: Entry, root: string, label: string, attributes = ''): string {
    const text = escapeHtml(label)
    if (!entry.page && entry.link)
      return `<a href="${escapeHtml(entry.link)}" rel="external">${text}</a>`
    const url = this.#urls.get(entry)
    return url ? `<a href="${root}${url}"${attributes}>${text}</a>` : `<span>${text}</span>`
  }

  #noteWhole(entries: Entry[]): void {
    for (const {page, link, children} of entries) {
      if (page && !link) this.#whole.add(page)
      this.#noteWhole(children)
    }
  }

  /** An entry with no page leads to the first one in it. */
  #number(entries: Entry[], above: Entry[]): void {
    for (const [index, entry] of entries.entries()) {
      const {page, link = '', children} = entry
      const trail = [...above, entry]
      this.#indexes.set(entry, index)

      if (page && !this.#places.has(page.output) && !(link && this.#whole.has(page)))
        this.#places.set(page.output, {index: this.sequence.push(entry as never) - 1, trail})
      this.#number(children, trail)
      const url = page
        ? encodePath(page.output) + escapeHtml(link)
        : children.map((it) => this.#urls.get(it)).find(Boolean)
      if (url) this.#urls.set(entry, url)
    }
  }
}
