import {readFileSync} from 'node:fs'
import {basename} from 'node:path'
import {escapeHtml} from '@emdd/html'
import type {Site} from '../config/site.js'
import type {Page} from '../pages/page.js'
import {fallbackName} from '../pages/plan.js'
import {foldersOf, urlBetween} from '../paths.js'
import {Navigation} from './navigation.js'

interface Heading {
  depth: number
  text: string
  id: string | undefined
}

export const stylesheetName = 'emdd-theme.css'

export function readStylesheet(): string {
  return readFileSync(new URL('../../assets/theme.css', import.meta.url), 'utf8')
}

/** The built-in theme. It has no script, and asks nothing of any other host. */
export class Theme {
  readonly #site: Site
  readonly #navigation: Navigation

  constructor(site: Site, pages: Page[]) {
    this.#site = site
    this.#navigation = new Navigation(site, pages)
  }

  /** The page's own stylesheets come after the theme's, so that they win. */
  argumentsFor(page: Page, docArgs: Record<string, unknown>): Record<string, unknown> {
    const {title} = this.#site.configuration
    const isNamed = title && typeof docArgs.title === 'string' && docArgs.title !== title

    return {
      ...docArgs,
      title: isNamed ? `${docArgs.title} · ${title}` : docArgs.title,
      links: [urlBetween(page.path, stylesheetName), docArgs.links ?? []].flat()
    }
  }

  around(content: string, page: Page, headings: Heading[]): string {
    const {base, configuration, source} = this.#site
    const {home} = this.#navigation
    const root = page.output === fallbackName ? base : '../'.repeat(foldersOf(page.output).length)
    const name = configuration.title ?? (home.label || basename(source))
    const outline = outlineOf(headings)
    const needsHeading = page.docArgs.title && !headings.some(({depth}) => depth === 1)

    return `<a class="emdd-skip" href="#emdd-content">Skip to the content</a>
<header class="emdd-bar">
<a href="${root}${home.url}">${escapeHtml(name)}</a>
<button type="button" popovertarget="emdd-pages">Menu</button>
</header>
<div class="emdd-columns">
<nav id="emdd-pages" aria-label="Pages" popover>
${this.#navigation.listFor(page, root)}
</nav>
<main id="emdd-content">
${outline && `<details class="emdd-brief"><summary>On this page</summary>${outline}</details>\n`}${needsHeading ? `<h1>${escapeHtml(page.title)}</h1>\n` : ''}${content}
${this.#pager(page, root)}</main>
${outline && `<nav class="emdd-outline" aria-label="On this page"><p>On this page</p>${outline}</nav>\n`}</div>`
  }

  #pager(page: Page, root: string): string {
    const links = (
      [
        [-1, 'prev', 'Previous'],
        [1, 'next', 'Next']
      ] as const
    ).flatMap(([step, rel, word]) => {
      const other = this.#navigation.neighbourOf(page, step)
      return other
        ? `<a rel="${rel}" href="${root}${other.url}"><small>${word}</small> ${escapeHtml(other.label)}</a>`
        : []
    })
    return links.length > 0
      ? `<nav class="emdd-pager" aria-label="Nearby pages">${links.join('\n')}</nav>\n`
      : ''
  }
}

function outlineOf(headings: Heading[]): string {
  // The first heading is the title, unless others are as high.
  const [first, ...rest] = headings
  const sections = first && rest.every(({depth}) => depth > first.depth) ? rest : headings
  const top = sections.reduce((least, {depth}) => Math.min(least, depth), 6)
  const items = sections
    .filter(({depth, id, text}) => id && text.trim() && depth <= top + 1)
    .map(({depth, id = '', text}) => {
      const link = `<a href="#${escapeHtml(encodeURIComponent(id))}">${escapeHtml(text)}</a>`
      return `<li${depth > top ? ' class="deeper"' : ''}>${link}</li>`
    })

  return items.length > 0 ? `<ul>\n${items.join('\n')}\n</ul>` : ''
}
