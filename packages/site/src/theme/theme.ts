import {readFileSync} from 'node:fs'
import {posix} from 'node:path'
import {modules} from '@emdd/core/internal'
import {type Locale, localeOf} from '../config/locales.js'
import {digestOf} from '../files/digests.js'
import {publicFolder} from '../files/paths.js'
import type {Opening, Page, Rendering} from '../pages/page.js'
import {fallbackName, indexName, isAnnounced} from '../pages/plan.js'
import {commonHeadings, titleOf} from '../pages/titles.js'
import {type SearchPart, searchPartsOf} from '../search/parts.js'
import type {Finding} from '../sources/findings.js'
import {stylesheetName} from './body.js'
import {readCategories} from './categories.js'
import {nameOf} from './entries.js'
import {feedOf} from './feed.js'
import {finishPage, scriptName} from './finish.js'
import {localizedSiteOf} from './localized-site.js'
import {LocalizedSites, type Setting} from './localized-sites.js'
import {fallbackPage, indexPage, madePage} from './made-pages.js'
import {PageFinder} from './page-finder.js'

const readAsset = (path: string) => () => readFileSync(new URL(path, import.meta.url), 'utf8')

/** The built-in theme, for a site whose pages have all been rendered. It asks nothing of any other host. */
export class Theme {
  readonly findings: Finding[] = []
  /** The page that serves as each index that the site lacks. */
  readonly copies: Map<string, string>
  /** It changes with anything that is put around some page. */
  readonly digest: string
  readonly #setting: Setting
  readonly #common: Set<string>
  readonly #sites: LocalizedSites

  constructor(setting: Setting) {
    const {site, files, renderings} = setting
    const pages = setting.pages.filter((it) => isAnnounced(it) && !it.path.startsWith(publicFolder))
    this.#setting = setting
    this.#common = commonHeadings(pages.map((it) => [it.path, this.#openingOf(it)]))

    const sources = {
      ...setting,
      finder: new PageFinder(setting),
      categories: readCategories(files, site, this.findings),
      commonHeading: [...this.#common].find(
        (it) =>
          pages.filter((page) => this.#openingOf(page).headings[0] === it).length * 2 > pages.length
      ),
      titleOf: (page: Page) => this.titleOf(page),
      summaryOf: (page: Page) => this.#summaryOf(page)
    }

    const pagesIn = (locale: Locale) =>
      pages.filter(({output}) => localeOf(output, site.locales) === locale)
    const all = site.locales.map((it) => localizedSiteOf(it, pagesIn(it), sources))
    this.#sites = new LocalizedSites(setting, all)
    this.copies = this.#sites.copies

    const sites = all.map(({name, navigation, posts}) => [
      name,
      navigation.entries,
      posts.map(({page, title, summary, date}) => [
        title,
        summary,
        date,
        page.docArgs.author,
        page.docArgs.authors
      ])
    ])
    const titles = pages.map((it) => [
      it.output,
      this.titleOf(it),
      renderings.get(it.output)?.body?.isHome
    ])
    const feeds = site.locales.map((it) => this.#sites.feedOf(it))
    this.digest = digestOf(
      JSON.stringify([sites, titles, feeds, this.#sites.icon, [...this.copies]], withoutCycles())
    )
  }

  titleOf(page: Page): string {
    return titleOf(this.#openingOf(page), this.#common)
  }

  /** Complete a page that `bodyFor` made. */
  finish(staged: string, page: Page): string {
    const {output, path, docArgs} = page
    const shown = {output, path, docArgs, title: this.titleOf(page), summary: this.#summaryOf(page)}
    return finishPage(staged, shown, this.#sites)
  }

  /** What the theme adds to the site. */
  *files(): Iterable<[output: string, content: () => string]> {
    const {site} = this.#setting
    yield [stylesheetName, () => modules.asset('prose.css') + readAsset('../../assets/theme.css')()]
    yield [scriptName, readAsset('../browser/theme.js')]
    if (site.configuration.search !== false)
      yield ['emdd-search.js', readAsset('../browser/search.js')]
    yield [fallbackName, () => fallbackPage(this.#sites)]

    for (const localized of this.#sites.byLocale.values()) {
      const {locale, name, posts} = localized
      const output = this.#sites.feedOf(locale)
      yield [
        locale.folder + indexName,
        () => indexPage(localized, this.#sites, (it) => this.#summaryOf(it))
      ]
      if (output) yield [output, () => feedOf({output, name, locale, posts}, site)]
    }

    for (const output of this.#sites.posts.keys()) {
      const title = nameOf(posix.dirname(output))
      if (!this.#sites.outputs.has(`${posix.dirname(output)}.html`))
        yield [output, () => madePage(output, title, '', this.#sites)]
    }
  }

  searchParts(): SearchPart[] {
    const {site, renderings} = this.#setting
    if (site.configuration.search === false) return []
    return [...this.#sites.byLocale.values()].flatMap(({locale, pages}) =>
      searchPartsOf(locale, pages, renderings)
    )
  }

  #openingOf({output}: Page): Opening {
    return (this.#setting.renderings.get(output) as Rendering).opening
  }

  #summaryOf({docArgs: {description}, output}: Page): string {
    const given = typeof description === 'string' && description.trim()
    return given || (this.#setting.renderings.get(output)?.body?.excerpt ?? '')
  }
}

/** For `JSON.stringify`. A page is known by its address, and a value may be met twice. */
function withoutCycles(): (key: string, value: unknown) => unknown {
  const seen = new WeakSet<object>()

  return (key, value) => {
    if (typeof value !== 'object' || value === null)
      return typeof value === 'bigint' ? String(value) : value
    if (key === 'page') return (value as Page).output
    return seen.has(value) ? undefined : seen.add(value) && value
  }
}
