import {join, posix} from 'node:path'
import {decodeUrl, escapeHtml} from '@emdd/util/html'
import {addressRule, isOwnAddress} from '../config/redirects.js'
import type {Site} from '../config/site.js'
import {encodePath, foldersOf, labelOf, pageExtension, urlBetween} from '../files/paths.js'
import {type Contents, faultOf, fileAt} from '../links/check.js'
import type {Page} from '../pages/page.js'
import {indexName, isListed, otherAddressOf, renamedAmong} from '../pages/plan.js'
import type {Routes} from '../pages/routes.js'
import {follow} from '../pages/urls.js'
import type {Finding} from '../sources/findings.js'

interface Redirect {
  from: string
  to: string
  /** Where it is declared. */
  file: string
  /** Nobody asked for it, so it gives way with no word. */
  isImplied?: boolean
}

interface Setting {
  site: Site
  pages: Page[]
  routes: Routes
}

/** A page that sends the reader on, for each old address. No host has to be configured for these. */
export function redirectPages(
  {site, pages, routes}: Setting,
  contents: Contents,
  findings: Finding[]
): Map<string, string> {
  const written = new Map<string, string>()
  const redirects = [...redirectsOf(site, pages, findings), ...impliedRedirects(site, pages)]
  if (redirects.length === 0) return written
  const has = (path: string) => contents.pages.has(path) || contents.files.has(path)
  const way = {from: indexName, at: indexName, renamed: renamedAmong(pages)}
  const onward = new Map(
    redirects.flatMap((it) => pathsOf(it.from, site).map((path) => [path, it.to]))
  )

  function targetOf(to: string, hops = 0): ReturnType<typeof follow> {
    const target = follow(to, {...way, route: (name) => routes.get(name)}, site)
    const old = target && !fileAt(target.path, has) && fileAt(target.path, (it) => onward.has(it))
    const next = old && hops < redirects.length ? onward.get(old) : undefined
    return (next && targetOf(next, hops + 1)) || target
  }

  for (const {from, to, file, isImplied} of redirects) {
    const warn = (ruleId: string, reason: string) =>
      isImplied || findings.push({file, fatal: false, ruleId, reason})
    const target = targetOf(to)
    const fault = target && faultOf({...target, written: to}, contents)
    if (fault) warn('broken-link', `The redirect from \`${from}\` to ${fault}`)
    const page = target && (fileAt(target.path, has) ?? target.path)
    const paths = pathsOf(from, site).filter((it) => it !== page)
    const taken = paths.find((it) =>
      [it, ...foldersOf(it)].some((path) => has(path) || written.has(path))
    )

    if (taken) {
      warn('output-conflict', `The site has \`${taken}\` already, so \`${from}\` is no redirect.`)
      continue
    }

    const rest = /[?#].*/s.exec(target?.url ?? '')?.[0] ?? ''
    for (const path of paths) written.set(path, pageFor(page ? urlBetween(path, page) + rest : to))
  }

  return written
}

/** From where the other generator has each page, and from where emdd had it before it knew that generator. */
function impliedRedirects(site: Site, pages: Page[]): Redirect[] {
  const {wasFound, narrowedBy} = site.compat ?? {}

  return pages.flatMap((page) => {
    const address = isListed(page, site) && otherAddressOf(page, site)
    const old = [address && `${address}/`, wasFound && narrowedBy && narrowedBy + page.output]
    return old
      .filter(isOwnAddress)
      .map((from) => ({from, to: `./${encodePath(page.output)}`, file: '', isImplied: true}))
  })
}

function redirectsOf(
  {configuration, source}: Site,
  pages: Page[],
  findings: Finding[]
): Redirect[] {
  const redirects = Object.entries(configuration.redirects ?? {}).flatMap(([from, to]) =>
    to ? {from, to, file: labelOf(configuration.configurationFile ?? source)} : []
  )

  for (const {path, docArgs} of pages.filter((it) => it.docArgs.redirect_from)) {
    const file = labelOf(join(source, path))

    for (const from of [docArgs.redirect_from].flat()) {
      const reason = `Each address in the document argument \`redirect_from\` must be ${addressRule}.`
      if (isOwnAddress(from)) redirects.push({from, to: `./${encodePath(path)}`, file})
      else findings.push({file, fatal: false, ruleId: 'broken-link', reason})
    }
  }

  return redirects
}

/** Hosts differ in which file they give for an address with no extension. */
function pathsOf(from: string, {base}: Site): string[] {
  const within = from.startsWith(base) ? from.slice(base.length) : from
  const path = posix.join('.', decodeUrl(within)).replace(pageExtension, '.html')
  if (/\.html?$/i.test(path)) return [path]
  return [posix.join(path, indexName), ...(/^\.$|\/$/.test(path) ? [] : [`${path}.html`])]
}

function pageFor(url: string): string {
  const href = escapeHtml(url)

  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<title>This page has moved</title>
<meta name="robots" content="noindex">
<link rel="canonical" href="${href}">
<meta http-equiv="refresh" content="0; url=${href}">
</head>
<body>
<p>This page has moved to <a href="${href}">${escapeHtml(decodeUrl(url))}</a>.</p>
<script>{const to = new URL(document.links[0].href); to.search ||= location.search; to.hash ||= location.hash; location.replace(to)}</script>
</body>
</html>
`
}
