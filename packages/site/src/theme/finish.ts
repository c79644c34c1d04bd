import {isUnsafeUrl} from '@emdd/util/html'
import {isRightToLeft} from '../config/locales.js'
import {encodePath} from '../files/paths.js'
import {describePage} from '../generators/index.js'
import type {Page} from '../pages/page.js'
import {fallbackName, indexName, isFallback, urlOf} from '../pages/plan.js'
import {withShell} from '../render/shell.js'
import {indexNameOf} from '../search/parts.js'
import type {Staged} from './body.js'
import {framed} from './frame.js'
import {headOf} from './head.js'
import type {LocalizedSites} from './localized-sites.js'
import {logoOf} from './parts/logo.js'
import {metaOf} from './parts/meta.js'
import {listOfPosts, type PostDate, timeOf} from './posts.js'
import {tagsOf} from './tags.js'

/** A page that the theme goes around. One that it makes itself has no source. */
export type Shown = Pick<Page, 'output' | 'docArgs'> & {
  path?: string
  title: string
  summary: string
  updated?: PostDate | undefined
  hasDiagrams?: boolean
  /** HTML for below its content. */
  contents?: string
}

export const stylesheetName = 'emdd-theme.css'
export const scriptName = 'emdd-theme.js'
export const diagramsName = 'emdd-diagrams.js'

/** Put the theme around a page that `bodyFor` made. */
export function finishPage(staged: Staged, page: Shown, sites: LocalizedSites): string {
  const {site} = sites.setting
  const {output, title, updated} = page
  const {locale, name, navigation, tags} = sites.localizedSiteOf(output)
  const root = sites.rootFrom(output)
  const urlTo = (path: string) => root + encodePath(path)
  const isHome = staged.hero !== ''
  const first = navigation.sequence[0]?.page.output
  const ownTags = tagsOf(page.docArgs, locale).filter((it) => tags.has(it.output))

  const body = framed(staged, {
    header: {
      words: locale.words,
      logo: logoOf(name, urlTo(locale.folder + indexName), output, site),
      search: site.configuration.search === false ? undefined : indexNameOf(locale),
      languages: sites.languagesOf(output),
      docsUrl: isHome && first ? urlTo(first) : undefined
    },
    navigation: navigation.listFor(page, root),
    posts: (page.contents ?? '') + listOfPosts(sites.postsBelow(output), root, locale.lang),
    meta: isHome
      ? ''
      : metaOf(
          {
            tags: ownTags.map((it) => ({label: it.label, url: urlTo(it.output)})),
            editUrl: editUrlOf(page, sites),
            updated: updated && timeOf(updated, locale.lang)
          },
          locale.words
        ),
    pager: isHome ? '' : navigation.pagerFor(page, root),
    fallbacks: output === fallbackName ? site.locales.slice(1).map((it) => it.folder) : []
  })

  const [start, end] = staged.shell
  const {styles, head} = staged.surroundings
  const beginning = withShell(start, {
    title: locale.title && title !== locale.title ? `${title} · ${locale.title}` : title,
    isRightToLeft: isRightToLeft(staged.lang),
    styles: `<link rel="stylesheet" href="${root}${stylesheetName}">\n${styles}`,
    head: tagsFor(page, start + head, sites) + head
  })
  return beginning + body + end
}

function tagsFor(
  {output, title, summary, docArgs, hasDiagrams}: Shown,
  own: string,
  sites: LocalizedSites
): string {
  const {site} = sites.setting
  const {locale, name} = sites.localizedSiteOf(output)
  const root = sites.rootFrom(output)
  const feed = sites.feedOf(locale)
  const whole = (path: string) => site.origin + urlOf(sites.addressOf(path), site)
  const isAddressed = site.origin !== undefined && !isFallback(output, site)
  const translations = site.locales
    .map((it) => ({lang: it.lang, output: sites.translationOf(output, it)}))
    .filter((it) => isAddressed && sites.indexed.has(output) && sites.indexed.has(it.output))
    .map((it) => ({lang: it.lang, url: whole(it.output)}))
  const url = isAddressed ? whole(output) : undefined
  const {image} = docArgs

  return headOf(
    {
      title,
      name,
      description:
        (output === locale.folder + indexName && !docArgs.description && locale.description) ||
        summary ||
        (locale.description ?? ''),
      url,
      canonical: url ?? (sites.addressOf(output) === output ? undefined : './'),
      image: typeof image === 'string' && /^https?:/.test(image) ? image : undefined,
      translations: translations.length > 1 ? translations : [],
      isPost: Boolean(docArgs.date),
      script: root + scriptName,
      diagrams: hasDiagrams ? root + diagramsName : undefined,
      feed: feed && root + encodePath(feed),
      icon: sites.icon && root + sites.icon
    },
    own
  )
}

function editUrlOf({path, docArgs}: Shown, sites: LocalizedSites): string | undefined {
  const {editUrl} = sites.setting.site.configuration
  const {editUrl: own} = describePage(docArgs)
  if (typeof own === 'string') return isUnsafeUrl(own) ? undefined : own
  if (!editUrl || !path || own === null) return undefined
  const pattern = editUrl.includes(':path') ? editUrl : editUrl.replace(/\/?$/, '/:path')
  return pattern.replace(':path', () => encodePath(path))
}
