import {posix} from 'node:path'
import {type Locale, localeOf} from '../config/locales.js'
import {encodePath, foldersOf, publicFolder} from '../files/paths.js'
import type {History} from '../pages/history.js'
import type {Rendering} from '../pages/page.js'
import {indexName, isAnnounced, isFallback, isIndexed} from '../pages/plan.js'
import type {LocalizedSite} from './localized-site.js'
import type {Pages} from './page-finder.js'
import type {Post} from './posts.js'

export interface Setting extends Pages {
  renderings: ReadonlyMap<string, Rendering>
  history: History
}

/** The site in all its languages, and where their pages, posts and feeds are. */
export class LocalizedSites {
  readonly setting: Setting
  /** The page that serves as each index that the site lacks. */
  readonly copies: Map<string, string>
  readonly icon: string | undefined
  readonly byLocale = new Map<Locale, LocalizedSite>()
  readonly outputs: Set<string>
  /** Those that search engines are told of. */
  readonly indexed: Set<string>
  readonly #announced: Set<string>
  readonly #addresses: Map<string, string>
  /** The posts beside each index. */
  readonly posts = new Map<string, Post[]>()

  constructor(setting: Setting, sites: LocalizedSite[]) {
    const outputsOf = (test: typeof isIndexed) =>
      new Set(setting.pages.filter((it) => test(it, setting.site)).map(({output}) => output))
    this.setting = setting
    this.indexed = outputsOf(isIndexed)
    this.#announced = outputsOf(isAnnounced)
    this.copies = new Map(setting.readmes)
    this.outputs = new Set(setting.pages.map(({output}) => output))
    this.icon = ['favicon.svg', 'favicon.png', 'favicon.ico'].find(
      (it) =>
        setting.site.isTrusted &&
        [publicFolder, setting.site.compat?.static].some((folder) =>
          setting.files.includes(folder + it)
        )
    )
    for (const localized of sites) this.#add(localized)
    this.#addresses = new Map(Array.from(this.copies, ([index, page]) => [page, index]))
  }

  /** The page in another language that has the address that this one has in its own. */
  translationOf(output: string, {folder}: Locale): string {
    const within = (path: string) =>
      folder + path.slice(this.localizedSiteOf(output).locale.folder.length)
    const address = within(this.addressOf(output))
    return this.copies.get(address) ?? (this.outputs.has(address) ? address : within(output))
  }

  /** A page that serves as an index is known by that address. */
  addressOf(output: string): string {
    return this.#addresses.get(output) ?? output
  }

  feedOf(locale: Locale): string | undefined {
    const {site, files} = this.setting
    if (!site.origin || !this.byLocale.get(locale)?.posts.length) return undefined
    const isFree = (it: string) =>
      !this.outputs.has(it) && !files.includes(it) && !files.includes(publicFolder + it)
    return ['feed.xml', 'atom.xml'].map((it) => locale.folder + it).find(isFree)
  }

  localizedSiteOf(output: string): LocalizedSite {
    return this.byLocale.get(localeOf(output, this.setting.site.locales)) as LocalizedSite
  }

  rootFrom(output: string): string {
    const {site} = this.setting
    return isFallback(output, site) ? site.base : '../'.repeat(foldersOf(output).length)
  }

  /** The same page in each language, or else that language's first. */
  languagesOf(output: string) {
    const {locale: current} = this.localizedSiteOf(output)
    const sites = [...this.byLocale.values()].filter(({pages}) => pages.length > 0)

    return sites.map(({locale}) => {
      const same = this.translationOf(output, locale)
      const path = this.#announced.has(same) ? same : locale.folder + indexName
      const url = this.rootFrom(output) + encodePath(path)
      return {
        label: sites.length > 1 || locale !== current ? locale.label : '',
        lang: locale.lang,
        url,
        isCurrent: locale === current
      }
    })
  }

  /** An index lists the posts beside it, unless it does so itself. */
  postsBelow(output: string): Post[] {
    const index = posix.join(output, '..', indexName)
    const isIndex = output === index || this.setting.readmes.get(index) === output
    const posts =
      (isIndex
        ? this.posts.get(index)
        : this.posts.get(output.replace(/\.html$/, `/${indexName}`))) ?? []
    const own = posts.length > 0 ? this.setting.renderings.get(output) : undefined
    const linked = new Set(own?.links.map(({path}) => path))
    const isListed = own?.uses.listsPages || posts.every(({page}) => linked.has(page.output))
    return isListed ? [] : posts.filter(({page}) => page.output !== output)
  }

  #add(localized: LocalizedSite): void {
    const {locale, navigation, isBook, posts} = localized
    const index = locale.folder + indexName
    const first = navigation.sequence[0]?.page.output ?? ''
    const isTaken = this.outputs.has(index) || this.copies.has(index)
    this.byLocale.set(locale, localized)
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
      const list = this.posts.get(beside) ?? []
      if (!beside.startsWith('..')) this.posts.set(beside, list)
      list.push(post)
    }
  }
}
