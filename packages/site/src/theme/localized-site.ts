import {basename, join, posix, resolve} from 'node:path'
import type {Locale} from '../config/locales.js'
import {allItemsIn} from '../config/navigation.js'
import {type Category, describePage, readSummary, summaryNames} from '../generators/index.js'
import type {Page, Rendering} from '../pages/page.js'
import {indexName} from '../pages/plan.js'
import {readSource} from '../sources/read.js'
import {entriesOf, nameOf} from './entries.js'
import {Navigation} from './navigation.js'
import type {PageFinder, Pages} from './page-finder.js'
import {dateOf, type Post} from './posts.js'
import {pagesByTag} from './tags.js'

/** The site in one language. */
export interface LocalizedSite {
  locale: Locale
  name: string
  /** Without a `SUMMARY.md` that serves as the navigation. */
  pages: Page[]
  navigation: Navigation
  isBook: boolean
  /** The newest first. */
  posts: Post[]
  tags: ReturnType<typeof pagesByTag>
}

export interface Sources extends Pages {
  renderings: ReadonlyMap<string, Rendering>
  finder: PageFinder
  categories: ReadonlyMap<string, Category>
  /** A heading that opens many pages. */
  commonHeading: string | undefined
  titleOf(page: Page): string
  summaryOf(page: Page): string
}

export function localizedSiteOf(locale: Locale, all: Page[], sources: Sources): LocalizedSite {
  const {site, finder, renderings, titleOf, summaryOf} = sources
  const {folder, navigation: own, words} = locale
  const summary = summaryIn(folder, sources)
  const pages = all.filter(({path}) => path !== summary?.path)
  const listed = own.length > 0 ? own : (summary?.items ?? site.locales[0].navigation)
  const items = pages.length > 0 ? listed : []
  // The header leads to a home page, which has no list of pages.
  const isLanding = ({output}: Page) =>
    output === folder + indexName && renderings.get(output)?.body?.isHome
  const entries = entriesOf({
    ...sources,
    folder,
    items,
    pages: pages.filter((it) => !isLanding(it) && !describePage(it.docArgs).isHidden)
  })
  const index = finder.pageAt('', folder)
  const opening = index && renderings.get(index.output)?.opening

  const posts = pages.flatMap((page) => {
    const date = dateOf(page)
    return date ? {page, date, title: titleOf(page), summary: summaryOf(page)} : []
  })

  return {
    locale,
    name:
      locale.title ??
      summary?.title ??
      (opening?.given ||
        sources.commonHeading ||
        opening?.headings[0] ||
        nameOfFolder(site.source)),
    pages,
    navigation: new Navigation(entries, words),
    isBook: items === summary?.items,
    posts: posts.sort((a, b) => b.date.time - a.date.time),
    tags: site.configuration.tags ? pagesByTag(pages, locale) : new Map()
  }
}

function summaryIn(folder: string, {site, files, finder}: Sources) {
  const path = summaryNames.map((it) => folder + it).find((it) => files.includes(it))
  const summary = path ? readSummary(readSource(join(site.source, path), site.options)) : undefined
  const listsPages = allItemsIn(summary?.items ?? []).some(
    ({link}) => link && !link.startsWith('#') && finder.pageAt(link, folder)
  )
  return summary && listsPages ? {...summary, path} : undefined
}

/** A folder such as `docs` is known by its project's. */
function nameOfFolder(source: string): string {
  const isGeneric = /^(?:docs?|src|documentation|site|website|content|book)$/i.test(
    basename(source)
  )
  const parent = resolve(source, '..')
  return isGeneric && basename(parent)
    ? nameOfFolder(parent)
    : nameOf(posix.basename(basename(source)))
}
