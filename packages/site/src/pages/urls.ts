import {basename, posix} from 'node:path'
import {decodeUrl} from '@emdd/util/html'
import type {Site} from '../config/site.js'
import {encodePath, pageExtension, publicFolder, urlBetween} from '../files/paths.js'
import type {Target} from './page.js'
import {isFallback, outputOf, type Renamed} from './plan.js'

const external = /^(?:[a-z][a-z\d+.-]*:|[/\\]{2}|$)/i

export interface Way {
  from: string
  at: string
  renamed?: Renamed
  /** Gives the page that goes by a name other than its file's. */
  route?: (name: string) => string | undefined
}

/**
 * Follow a URL that is relative to the file `from` and stands in the file `at`. Gives where it leads
 * and how it has to be written there, or nothing if it leaves the host.
 */
export function follow(
  url: string,
  {from, at, renamed, route}: Way,
  site: Site
): (Target & {url: string}) | undefined {
  if (external.test(url)) return undefined
  const [, written = '', rest = '', hash = ''] = /^([^?#]*)([^#]*#?(.*))/s.exec(url) ?? []
  const anchor = decodeUrl(hash)
  if (!written) return {url, path: at, anchor}

  const isRooted = written.startsWith('/')
  const withinBase = hasBase(written, route, site) ? written.slice(site.base.length) : written
  const source = isRooted
    ? posix.join('.', decodeUrl(withinBase))
    : posix.join(posix.dirname(from), decodeUrl(written))
  const routed = route && routeOf(source, isRooted, route, site)
  const path =
    routed ?? (source.startsWith('../') ? source : (renamed?.get(source) ?? outputOf(source, site)))
  const leadsBy = (url: string) => ({
    url: url + rest,
    path: path.replace(/^\.\/?$|\/$/, ''),
    anchor
  })

  if (isRooted || (isFallback(at, site) && !path.startsWith('../')))
    return leadsBy(site.base + encodePath(path.replace(/^\.\/?$/, '')))

  // Only these differ from their sources in more than the extension.
  if (
    routed ||
    source === site.entrypoint ||
    renamed?.has(source) ||
    posix.dirname(from) !== posix.dirname(at)
  )
    return leadsBy(urlBetween(at, path) + (path.endsWith('/') ? '/' : ''))

  return leadsBy(path === source ? written : written.replace(pageExtension, '.html'))
}

/** A path that starts as `base` does may yet mean a folder of that name within the site. */
function hasBase(written: string, route: Way['route'], {base, hasBaseFolder}: Site): boolean {
  if (!`${written}/`.startsWith(base)) return false
  if (hasBaseFolder && pageExtension.test(written)) return false
  const exists = (path: string) => route?.(decodeUrl(path)) !== undefined
  const within = written.slice(base.length - 1)
  return base === '/' || within.length < 2 || exists(within) || !exists(written)
}

function routeOf(
  source: string,
  isRooted: boolean,
  route: NonNullable<Way['route']>,
  site: Site
): string | undefined {
  // Markdown in that folder is copied as it is.
  if (
    pageExtension.test(source) &&
    route(`/${source}`) === source &&
    route(`/${publicFolder}${source}`)
  )
    return source
  const name = source.replace(/\/$|\.mdx$/, '')
  const byName = (it: string) =>
    pageExtension.test(it) || it.endsWith('.html') ? undefined : route(it)
  const [first, ...rest] = name.split('/')
  // On GitHub a path starts above the source folder, and Docusaurus serves that under `/docs/`.
  const hasPrefix = isRooted && (first === 'docs' || first === basename(site.source))
  if (!hasPrefix || route(`/${name}`)) return byName(name)
  return byName(name) ?? route(`/${rest.join('/')}`) ?? byName(rest.join('/'))
}
