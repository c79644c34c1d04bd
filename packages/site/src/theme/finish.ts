import {escapeHtml, isUnsafeUrl} from '@emdd/util/html'
import {encodePath} from '../files/paths.js'
import type {Page} from '../pages/page.js'
import {fallbackName, indexName, urlOf} from '../pages/plan.js'
import {indexNameOf} from '../search/parts.js'
import {divider, titleToken} from './body.js'
import {framed} from './frame.js'
import {headOf} from './head.js'
import type {LocalizedSites} from './localized-sites.js'
import {listOfPosts} from './posts.js'

/** A page that the theme goes around. One that it makes itself has no source. */
export type Shown = Pick<Page, 'output' | 'docArgs'> & {
  path?: string
  title: string
  summary: string
}

export const scriptName = 'emdd-theme.js'

/** Put the theme around a page that `bodyFor` made. */
export function finishPage(staged: string, page: Shown, sites: LocalizedSites): string {
  const {site, renderings} = sites.setting
  const [start = '', outline = '', ...rest] = staged.split(divider)
  const end = rest.pop()
  const {output, title} = page
  const {locale, name, navigation} = sites.localizedSiteOf(output)
  const root = sites.rootFrom(output)
  const isHome = Boolean(renderings.get(output)?.body?.isHome)
  const first = navigation.sequence[0]?.page.output

  const body = framed({
    words: locale.words,
    name,
    homeUrl: root + encodePath(locale.folder + indexName),
    search: site.configuration.search === false ? undefined : indexNameOf(locale),
    languages: sites.languagesOf(output),
    list: navigation.listFor(page, root),
    outline,
    content: rest.join(''),
    editUrl: isHome ? undefined : editUrlOf(page, sites),
    after:
      listOfPosts(sites.postsBelow(output), root, locale.lang) +
      (isHome ? '' : navigation.pagerFor(page, root)),
    docsUrl: isHome && first ? root + encodePath(first) : undefined,
    isHome
  })

  const fullTitle = locale.title && title !== locale.title ? `${title} · ${locale.title}` : title
  const head = start
    .replace('</head>', (it) => tagsFor(page, start, sites) + it)
    .replace(/(?<=<html lang="(?:ar|fa|he|ps|ur|yi)(?:-[\w-]+)?")/, ' dir="rtl"')
    .replace(titleToken, () => escapeHtml(fullTitle))
  return head + body + end
}

function tagsFor(
  {output, title, summary, docArgs}: Shown,
  own: string,
  sites: LocalizedSites
): string {
  const {site} = sites.setting
  const {locale, name} = sites.localizedSiteOf(output)
  const root = sites.rootFrom(output)
  const feed = sites.feedOf(locale)
  const whole = (path: string) => site.origin + urlOf(path, site)
  const isAddressed = site.origin !== undefined && output !== fallbackName
  const translations = site.locales
    .map(({lang, folder}) => ({lang, output: folder + output.slice(locale.folder.length)}))
    .filter((it) => isAddressed && sites.outputs.has(it.output))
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
      icon: sites.icon && root + sites.icon
    },
    own
  )
}

function editUrlOf(
  {path, docArgs: {editLink, custom_edit_url: own}}: Shown,
  sites: LocalizedSites
): string | undefined {
  const {editUrl} = sites.setting.site.configuration
  if (typeof own === 'string') return isUnsafeUrl(own) ? undefined : own
  if (!editUrl || !path || editLink === false || own === null) return undefined
  const pattern = editUrl.includes(':path') ? editUrl : editUrl.replace(/\/?$/, '/:path')
  return pattern.replace(':path', () => encodePath(path))
}
