import {readFileSync} from 'node:fs'
import {posix} from 'node:path'
import {wholePage} from '@emdd/core/internal'
import {escapeHtml, isUnsafeUrl} from '@emdd/html'
import {VFile} from 'vfile'
import {type Locale, localeOf} from '../config/locales.js'
import type {Finding} from '../findings.js'
import type {Opening, Page, Rendering} from '../pages/page.js'
import {fallbackName, indexName, isListed, urlOf} from '../pages/plan.js'
import {commonHeadings, titleOf} from '../pages/titles.js'
import {encodePath, foldersOf, publicFolder} from '../paths.js'
import {indexNameOf, type SearchPart, searchPartsOf} from '../search/parts.js'
import {digestOf} from '../sources/digests.js'
import {divider, stylesheetName, titleStandIn} from './body.js'
import {readCategories} from './categories.js'
import {type Edition, editionOf} from './edition.js'
import {nameOf} from './entries.js'
import {feedOf} from './feed.js'
import {framed} from './frame.js'
import {headOf} from './head.js'
import {PageFinder, type Pages} from './page-finder.js'
import {listOfPosts, type Post} from './posts.js'

interface Setting extends Pages {
  renderings: ReadonlyMap<string, Rendering>
}

/** A page that the theme goes around. One that it makes itself has no source. */
type Shown = Pick<Page, 'output' | 'docArgs'> & {path?: string; title: string; summary: string}

const scriptName = 'emdd-theme.js'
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
  readonly #editions = new Map<Locale, Edition>()
  readonly #outputs: Set<string>
  /** The posts beside each index. */
  readonly #posts = new Map<string, Post[]>()
  readonly #icon: string | undefined

  constructor(setting: Setting) {
    const {site, files, readmes, renderings} = setting
    const pages = setting.pages.filter((it) => isListed(it) && !it.path.startsWith(publicFolder))
    this.#setting = setting
    this.#common = commonHeadings(pages.map((it) => [it.path, this.#openingOf(it)]))
    this.#outputs = new Set(setting.pages.map(({output}) => output))
    this.#icon = ['favicon.svg', 'favicon.png', 'favicon.ico'].find(
      (it) => site.isTrusted && files.includes(publicFolder + it)
    )
    this.copies = new Map(readmes)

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

    for (const locale of site.locales) {
      const own = pages.filter(({output}) => localeOf(output, site.locales) === locale)
      this.#add(editionOf(locale, own, sources))
    }

    const editions = [...this.#editions.values()].map(({name, navigation, posts}) => [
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
    const feeds = site.locales.map((it) => this.#feedOf(it))
    this.digest = digestOf(
      JSON.stringify([editions, titles, feeds, this.#icon, [...this.copies]], withoutCycles())
    )
  }

  titleOf(page: Page): string {
    return titleOf(this.#openingOf(page), this.#common)
  }

  /** Complete a page that `bodyFor` made. */
  finish(staged: string, page: Page): string {
    const {output, path, docArgs} = page
    const shown = {output, path, docArgs, title: this.titleOf(page), summary: this.#summaryOf(page)}
    return this.#finish(staged, shown)
  }

  /** What the theme adds to the site. */
  *files(): Iterable<[output: string, content: () => string]> {
    const {site} = this.#setting
    yield [stylesheetName, readAsset('../../assets/theme.css')]
    yield [scriptName, readAsset('../browser/theme.js')]
    if (site.configuration.search !== false)
      yield ['emdd-search.js', readAsset('../browser/search.js')]
    yield [fallbackName, () => this.#fallback()]

    for (const edition of this.#editions.values()) {
      const {locale, name, posts} = edition
      const output = this.#feedOf(locale)
      yield [locale.folder + indexName, () => this.#indexOf(edition)]
      if (output) yield [output, () => feedOf({output, name, locale, posts}, site)]
    }

    for (const output of this.#posts.keys()) {
      const title = nameOf(posix.dirname(output))
      if (!this.#outputs.has(`${posix.dirname(output)}.html`))
        yield [output, () => this.#made(output, title, '')]
    }
  }

  searchParts(): SearchPart[] {
    const {site, renderings} = this.#setting
    if (site.configuration.search === false) return []
    return [...this.#editions.values()].flatMap(({locale, pages}) =>
      searchPartsOf(locale, pages, renderings)
    )
  }

  #add(edition: Edition): void {
    const {locale, navigation, isBook, posts} = edition
    const index = locale.folder + indexName
    const first = navigation.sequence[0]?.page.output ?? ''
    const isTaken = this.#outputs.has(index) || this.copies.has(index)
    this.#editions.set(locale, edition)
    // Its relative URLs hold only in its own folder.
    if (isBook && !isTaken && posix.join(first, '..', indexName) === index)
      this.copies.set(index, first)

    for (const post of posts) {
      const {output} = post.page
      // A post that is a folder's index belongs to the folder above.
      const beside = posix.join(
        output,
        posix.basename(output) === indexName ? '../..' : '..',
        indexName
      )
      const list = this.#posts.get(beside) ?? []
      if (!beside.startsWith('..')) this.#posts.set(beside, list)
      list.push(post)
    }
  }

  #openingOf({output}: Page): Opening {
    return (this.#setting.renderings.get(output) as Rendering).opening
  }

  #summaryOf({docArgs: {description}, output}: Page): string {
    const given = typeof description === 'string' && description.trim()
    return given || (this.#setting.renderings.get(output)?.body?.excerpt ?? '')
  }

  #feedOf(locale: Locale): string | undefined {
    const {site, files} = this.#setting
    if (!site.origin || !this.#editions.get(locale)?.posts.length) return undefined
    const isFree = (it: string) =>
      !this.#outputs.has(it) && !files.includes(it) && !files.includes(publicFolder + it)
    return ['feed.xml', 'atom.xml'].map((it) => locale.folder + it).find(isFree)
  }

  #editionOf(output: string): Edition {
    return this.#editions.get(localeOf(output, this.#setting.site.locales)) as Edition
  }

  #rootFrom(output: string): string {
    return output === fallbackName
      ? this.#setting.site.base
      : '../'.repeat(foldersOf(output).length)
  }

  #fallback(): string {
    const {words} = this.#editionOf(fallbackName).locale
    const link = `<p><a href="${this.#setting.site.base}">${escapeHtml(words.home)}</a></p>`
    return this.#made(fallbackName, words.notFound, link)
  }

  #indexOf({locale, name, navigation, pages, posts}: Edition): string {
    const output = locale.folder + indexName
    const isBlog = posts.length > 0 && this.#posts.get(output)?.length === pages.length
    const contents = navigation.contents(this.#rootFrom(output), (it) => this.#summaryOf(it))
    const languages = this.#languagesOf(output).map(
      ({label, url}) => `<li><h2><a href="${url}">${escapeHtml(label)}</a></h2></li>`
    )
    const lead = locale.description ? `<p>${escapeHtml(locale.description)}</p>\n` : ''
    const list = isBlog ? '' : contents || `<ul class="emdd-features">${languages.join('')}</ul>`
    return this.#made(output, name, lead + list)
  }

  #made(output: string, title: string, content: string): string {
    const {lang} = this.#editionOf(output).locale
    const links = [this.#rootFrom(output) + stylesheetName]
    const file = new VFile({data: {docArgs: {title: titleStandIn, lang, links}}})
    const body = ['', '', `<h1>${escapeHtml(title)}</h1>\n${content}`, ''].join(divider)
    return this.#finish(wholePage(body, file), {output, title, docArgs: {}, summary: ''})
  }

  #finish(staged: string, page: Shown): string {
    const {site, renderings} = this.#setting
    const [start = '', outline = '', ...rest] = staged.split(divider)
    const end = rest.pop()
    const {output, title} = page
    const {locale, name, navigation} = this.#editionOf(output)
    const root = this.#rootFrom(output)
    const isHome = Boolean(renderings.get(output)?.body?.isHome)
    const first = navigation.sequence[0]?.page.output

    const body = framed({
      words: locale.words,
      name,
      homeUrl: root + encodePath(locale.folder + indexName),
      search: site.configuration.search === false ? undefined : indexNameOf(locale),
      languages: this.#languagesOf(output),
      list: navigation.listFor(page, root),
      outline,
      content: rest.join(''),
      editUrl: isHome ? undefined : this.#editUrlOf(page),
      after:
        listOfPosts(this.#postsBelow(page), root, locale.lang) +
        (isHome ? '' : navigation.pagerFor(page, root)),
      docsUrl: isHome && first ? root + encodePath(first) : undefined,
      isHome
    })

    const fullTitle = locale.title && title !== locale.title ? `${title} · ${locale.title}` : title
    const head = start
      .replace('</head>', (it) => this.#headOf(page, start) + it)
      .replace(/(?<=<html lang="(?:ar|fa|he|ps|ur|yi)(?:-[\w-]+)?")/, ' dir="rtl"')
      .replace(titleStandIn, () => escapeHtml(fullTitle))
    return head + body + end
  }

  #headOf({output, title, summary, docArgs}: Shown, own: string): string {
    const {site} = this.#setting
    const {locale, name} = this.#editionOf(output)
    const root = this.#rootFrom(output)
    const feed = this.#feedOf(locale)
    const whole = (path: string) => site.origin + urlOf(path, site)
    const isAddressed = site.origin !== undefined && output !== fallbackName
    const translations = site.locales
      .map(({lang, folder}) => ({lang, output: folder + output.slice(locale.folder.length)}))
      .filter((it) => isAddressed && this.#outputs.has(it.output))
      .map((it) => ({lang: it.lang, url: whole(it.output)}))
    const {image} = docArgs

    return headOf(
      {
        title,
        name,
        description:
          (output === locale.folder + indexName && !docArgs.description && locale.description) ||
          summary ||
          (locale.description ?? ''),
        url: isAddressed ? whole(output) : undefined,
        image: typeof image === 'string' && /^https?:/.test(image) ? image : undefined,
        translations: translations.length > 1 ? translations : [],
        isPost: Boolean(docArgs.date),
        script: root + scriptName,
        feed: feed && root + encodePath(feed),
        icon: this.#icon && root + this.#icon
      },
      own
    )
  }

  /** The same page in each language, or else that language's first. */
  #languagesOf(output: string) {
    const {locale: current} = this.#editionOf(output)
    const editions = [...this.#editions.values()].filter(({pages}) => pages.length > 0)

    return editions.map(({locale}) => {
      const same = locale.folder + output.slice(current.folder.length)
      const path =
        this.#outputs.has(same) && same !== fallbackName ? same : locale.folder + indexName
      const url = this.#rootFrom(output) + encodePath(path)
      return {
        label: editions.length > 1 || locale !== current ? locale.label : '',
        lang: locale.lang,
        url,
        isCurrent: locale === current
      }
    })
  }

  #editUrlOf({path, docArgs: {editLink, custom_edit_url: own}}: Shown): string | undefined {
    const {editUrl} = this.#setting.site.configuration
    if (typeof own === 'string') return isUnsafeUrl(own) ? undefined : own
    if (!editUrl || !path || editLink === false || own === null) return undefined
    const pattern = editUrl.includes(':path') ? editUrl : editUrl.replace(/\/?$/, '/:path')
    return pattern.replace(':path', () => encodePath(path))
  }

  /** An index lists the posts beside it, unless it does so itself. */
  #postsBelow({output}: Shown): Post[] {
    const index = posix.join(output, '..', indexName)
    const isIndex = output === index || this.#setting.readmes.get(index) === output
    const posts =
      (isIndex
        ? this.#posts.get(index)
        : this.#posts.get(output.replace(/\.html$/, `/${indexName}`))) ?? []
    const own = posts.length > 0 ? this.#setting.renderings.get(output) : undefined
    const linked = new Set(own?.links.map(({path}) => path))
    const isListed = own?.uses.listsPages || posts.every(({page}) => linked.has(page.output))
    return isListed ? [] : posts.filter(({page}) => page.output !== output)
  }
}

/** For `JSON.stringify`. A page is known by its address, and YAML can give a cycle. */
function withoutCycles(): (key: string, value: unknown) => unknown {
  const seen = new WeakSet<object>()

  return (key, value) => {
    if (typeof value !== 'object' || value === null)
      return typeof value === 'bigint' ? String(value) : value
    if (key === 'page') return (value as Page).output
    return seen.has(value) ? undefined : seen.add(value) && value
  }
}
