import {escapeHtml, isUnsafeUrl} from '@emdd/util/html'
import {encodePath} from '../files/paths.js'
import type {Page} from '../pages/page.js'
import {fallbackName, indexName, urlOf} from '../pages/plan.js'
import {indexNameOf} from '../search/parts.js'
import {divider, titleStandIn} from './body.js'
import {framed} from './frame.js'
import {headOf} from './head.js'
import type {Editions} from './localized-sites.js'
import {listOfPosts} from './posts.js'

/** A page that the theme goes around. One that it makes itself has no source. */
export type Shown = Pick<Page, 'output' | 'docArgs'> & {
  path?: string
  title: string
  summary: string
}

export const scriptName = 'emdd-theme.js'

/** Put the theme around a page that `bodyFor` made. */
export function finishPage(staged: string, page: Shown, editions: Editions): string {
  const {site, renderings} = editions.setting
  const [start = '', outline = '', ...rest] = staged.split(divider)
  const end = rest.pop()
  const {output, title} = page
  const {locale, name, navigation} = editions.editionOf(output)
  const root = editions.rootFrom(output)
  const isHome = Boolean(renderings.get(output)?.body?.isHome)
  const first = navigation.sequence[0]?.page.output

  const body = framed({
    words: locale.words,
    name,
    homeUrl: root + encodePath(locale.folder + indexName),
    search: site.configuration.search === false ? undefined : indexNameOf(locale),
    languages: editions.languagesOf(output),
    list: navigation.listFor(page, root),
    outline,
    content: rest.join(''),
    editUrl: isHome ? undefined : editUrlOf(page, editions),
    after:
      listOfPosts(editions.postsBelow(output), root, locale.lang) +
      (isHome ? '' : navigation.pagerFor(page, root)),
    docsUrl: isHome && first ? root + encodePath(first) : undefined,
    isHome
  })

  const fullTitle = locale.title && title !== locale.title ? `${title} · ${locale.title}` : title
  const head = start
    .replace('</head>', (it) => tagsFor(page, start, editions) + it)
    .replace(/(?<=<html lang="(?:ar|fa|he|ps|ur|yi)(?:-[\w-]+)?")/, ' dir="rtl"')
    .replace(titleStandIn, () => escapeHtml(fullTitle))
  return head + body + end
}

function tagsFor(
  {output, title, summary, docArgs}: Shown,
  own: string,
  editions: Editions
): string {
  const {site} = editions.setting
  const {locale, name} = editions.editionOf(output)
  const root = editions.rootFrom(output)
  const feed = editions.feedOf(locale)
  const whole = (path: string) => site.origin + urlOf(path, site)
  const isAddressed = site.origin !== undefined && output !== fallbackName
  const translations = site.locales
    .map(({lang, folder}) => ({lang, output: folder + output.slice(locale.folder.length)}))
    .filter((it) => isAddressed && editions.outputs.has(it.output))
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
      icon: editions.icon && root + editions.icon
    },
    own
  )
}

function editUrlOf(
  {path, docArgs: {editLink, custom_edit_url: own}}: Shown,
  editions: Editions
): string | undefined {
  const {editUrl} = editions.setting.site.configuration
  if (typeof own === 'string') return isUnsafeUrl(own) ? undefined : own
  if (!editUrl || !path || editLink === false || own === null) return undefined
  const pattern = editUrl.includes(':path') ? editUrl : editUrl.replace(/\/?$/, '/:path')
  return pattern.replace(':path', () => encodePath(path))
}
