import {readFileSync} from 'node:fs'
import {diagramScript, missingMermaid, modules} from '@emdd/core/internal'
import {type Locale, localeOf} from '../config/locales.js'
import {digestOf} from '../files/digests.js'
import {publicFolder} from '../files/paths.js'
import {readCategories} from '../generators/index.js'
import {updatedOf} from '../pages/history.js'
import type {Opening, Page, Rendering} from '../pages/page.js'
import {indexName, isAnnounced} from '../pages/plan.js'
import {commonHeadings, titleOf} from '../pages/titles.js'
import type {Surroundings} from '../render/surroundings.js'
import {type SearchedPages, searchedPagesOf} from '../search/parts.js'
import type {Finding} from '../sources/findings.js'
import {accentStyles} from './accent.js'
import type {Staged} from './body.js'
import type {Entry} from './entries.js'
import {feedOf} from './feed.js'
import {diagramsName, finishPage, scriptName, stylesheetName} from './finish.js'
import {localizedSiteOf} from './localized-site.js'
import {LocalizedSites, type Setting} from './localized-sites.js'
import {finishMadePage, type MadePage, madePagesOf} from './made-pages.js'
import {PageFinder} from './page-finder.js'
import {readDate} from './posts.js'

const readAsset = (path: string) => () => readFileSync(new URL(path, import.meta.url), 'utf8')

/** The built-in theme, for a site whose pages have all been rendered. It asks nothing of any other host. */
export class Theme {
  readonly findings: Finding[] = []
  /** The page that serves as each index that the site lacks. */
  readonly copies: Map<string, string>
  readonly #digest: string
  /** The library that draws them, if a page has a diagram. */
  readonly #mermaid: string | undefined
  readonly #setting: Setting
  readonly #common: Set<string>
  readonly #sites: LocalizedSites

  constructor(setting: Setting) {
    const {site, files, renderings} = setting
    const pages = setting.pages.filter(
      (it) => isAnnounced(it, site) && !it.path.startsWith(publicFolder)
    )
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
      summaryOf: (page: Page) => this.summaryOf(page)
    }

    const pagesIn = (locale: Locale) =>
      pages.filter(({output}) => localeOf(output, site.locales) === locale)
    const all = site.locales.map((it) => localizedSiteOf(it, pagesIn(it), sources))
    this.#sites = new LocalizedSites(setting, all)
    this.copies = this.#sites.copies
    const diagram = [...renderings.values()].find((it) => it.body && it.diagram)?.diagram
    this.#mermaid = diagram && modules.mermaid(site.folder)
    if (diagram && !this.#mermaid)
      this.findings.push({
        ...diagram,
        fatal: false,
        ruleId: 'missing-package',
        reason: missingMermaid
      })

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
    const {icon, indexed} = this.#sites
    this.#digest = digestOf(
      JSON.stringify(
        [sites, titles, feeds, icon, [...this.copies], [...indexed], !this.#mermaid],
        withoutCycles()
      )
    )
  }

  /** It changes with anything that is put around this page. */
  digestOf({path}: Page): string {
    return this.#digest + (this.#setting.history.get(path) ?? '')
  }

  titleOf(page: Page): string {
    return titleOf(this.#openingOf(page), this.#common)
  }

  addressOf(output: string): string {
    return this.#sites.addressOf(output)
  }

  /** Complete a page that `bodyFor` made. */
  finish(staged: string, page: Page): string {
    const {history, renderings} = this.#setting
    const {output, path, docArgs} = page

    const shown = {
      output,
      path,
      docArgs,
      title: this.titleOf(page),
      summary: this.summaryOf(page),
      updated: history.size > 0 ? readDate(updatedOf(page, history)) : undefined,
      contents: renderings.get(output)?.body?.isBlank ? this.#contentsFor(output) : '',
      hasDiagrams: Boolean(this.#mermaid && renderings.get(output)?.diagram)
    }

    return finishPage(JSON.parse(staged) as Staged, shown, this.#sites)
  }

  madePages(): Iterable<MadePage> {
    return madePagesOf(this.#sites, (page) => ({
      page,
      title: this.titleOf(page),
      summary: this.summaryOf(page)
    }))
  }

  finishMade(page: MadePage, surroundings: Surroundings): string {
    return finishMadePage(page, surroundings, this.#sites)
  }

  /** What else the theme adds to the site. */
  *files(): Iterable<[output: string, content: () => string]> {
    const {site} = this.#setting
    const {accent} = site.brand
    const mermaid = this.#mermaid
    const own = readAsset('../../assets/theme.css')
    yield [
      stylesheetName,
      () => modules.asset('prose.css') + own() + (accent ? accentStyles(accent) : '')
    ]
    yield [scriptName, readAsset('../browser/theme.js')]
    if (site.configuration.search !== false)
      yield ['emdd-search.js', readAsset('../browser/search.js')]
    // The byte-order mark says that it is UTF-8, whatever a host's header does.
    if (mermaid)
      yield [diagramsName, () => `\uFEFF${diagramScript(mermaid, modules.asset('diagrams.js'))}`]

    for (const {locale, name, posts} of this.#sites.byLocale.values()) {
      const output = this.#sites.feedOf(locale)
      if (output) yield [output, () => feedOf({output, name, locale, posts}, site)]
    }
  }

  searchedPages(): SearchedPages[] {
    const {site, renderings} = this.#setting
    if (site.configuration.search === false) return []
    return Array.from(this.#sites.byLocale.values(), ({locale, pages}) =>
      searchedPagesOf(locale, pages, renderings)
    )
  }

  /** The site's name, and its pages under the groups at the top of the navigation. */
  contents(): {name: string; groups: Array<{label: string; pages: Page[]}>} {
    const sites = [...this.#sites.byLocale.values()]
    const pagesIn = ({page, children}: Entry): Page[] =>
      [page ?? [], ...children.map(pagesIn)].flat()

    const groups = sites.flatMap(({locale, navigation: {entries}, pages}, index) => {
      const folders = entries.filter((it) => it.children.length > 0)
      const grouped = new Set(folders.flatMap(pagesIn))
      const loose = new Set(
        [...entries.flatMap(pagesIn), ...pages].filter((it) => !grouped.has(it))
      )
      return [
        {label: locale.words.docs, pages: [...loose]},
        ...folders.map((it) => ({label: it.label, pages: [...new Set(pagesIn(it))]}))
      ].map((it) => (index > 0 ? {...it, label: `${it.label} (${locale.label})`} : it))
    })

    return {name: sites[0]?.name ?? '', groups}
  }

  /** A first page that was all a component's work would be empty, so it lists the pages. */
  #contentsFor(output: string): string {
    const {locale, navigation} = this.#sites.localizedSiteOf(output)
    if (output !== locale.folder + indexName) return ''
    return navigation.contents(this.#sites.rootFrom(output), (it) => this.summaryOf(it), output)
  }

  #openingOf({output}: Page): Opening {
    return (this.#setting.renderings.get(output) as Rendering).opening
  }

  summaryOf({docArgs: {description}, output}: Page): string {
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
