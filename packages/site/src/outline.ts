import {existsSync} from 'node:fs'
import {join, relative, sep} from 'node:path'
import type {Options} from '@emdd/core'
import type {Loader} from '@emdd/core/internal/node'
import {runTask} from '@emdd/util/tasks'
import {planSite} from './build/plan-site.js'
import {readSite} from './build/read-site.js'
import type {SiteConfiguration} from './config/configuration.js'
import type {Site} from './config/site.js'
import {Digests} from './files/digests.js'
import {withPartsOf} from './for-checking.js'
import {faultOf, fileAt} from './links/check.js'
import {variablesOf} from './pages/for-each.js'
import {listPages} from './pages/list-pages.js'
import {isPage, outputOf, renamedAmong} from './pages/plan.js'
import {readSharedParts} from './pages/shared-parts.js'
import {follow} from './pages/urls.js'
import {siteVariable} from './render/site-variable.js'
import {scanSources} from './sources/scan.js'

export interface Destination {
  /** The absolute path of the page that is there, if one is. */
  source: string | undefined
  anchor: string
  /** `ids` are that page's, with their texts. Without them, any anchor will do. */
  fault(ids: Map<string, string> | undefined): string | undefined
}

/** What an editor can know of a site without building it, and without running a page's code. */
export interface SiteOutline {
  options: Options
  /** The variables of the site, as the page in that file has them. */
  variablesFor(path: string | undefined): Record<string, unknown>
  /** Those that the options were made of. */
  files: string[]
  /** Nothing, if the URL leaves the site or `from` is no page. `writtenIn` is a file that it includes. */
  follow(url: string, from: string, writtenIn?: string): Destination | undefined
}

/** The build writes these itself. */
const generated = /^(?:index\.html|404\.html|sitemap\.xml|)$/

export async function outlineSite(
  configuration: SiteConfiguration,
  options: Options,
  load: Loader
): Promise<SiteOutline> {
  const site = await runTask(readSite({configuration}, load))
  const parts = readSharedParts(site)
  const {enable, slugify} = site.options
  const within = (path: string) => relative(site.source, path).replaceAll(sep, '/')
  let known: {map: ReturnType<typeof mapOf>; until: number} | undefined

  function currentMap() {
    const start = performance.now()
    if (known && start < known.until) return known.map
    const map = mapOf(site)
    // A large site is listed less often.
    known = {map, until: start + 200 + (performance.now() - start) * 20}
    return map
  }

  function unsavedPage(file: string) {
    const path = within(file)
    const isNew = !path.startsWith('../') && isPage(path, site) && !existsSync(file)
    return isNew ? {path, output: outputOf(path, site)} : undefined
  }

  return {
    options: withPartsOf(site, parts, {...options, enable, slugify}),
    files: [...parts.files, ...site.inputs.keys()],

    variablesFor(path = '') {
      const {bySource, byOutput} = currentMap()
      const page = bySource.get(within(path))
      const state = page && {page, listsPages: false, resolutions: []}
      return {
        ...(page?.item && variablesOf(page.item, site)),
        site: siteVariable(site, [...byOutput.values()], () => state)
      }
    },

    follow(url, from, writtenIn = from) {
      const {bySource, byOutput, files, copies, sources, renamed, routes} = currentMap()
      const page = bySource.get(within(from)) ?? unsavedPage(from)
      const target =
        page &&
        follow(
          url,
          {from: within(writtenIn), at: page.output, renamed, route: (it) => routes.get(it)},
          site
        )
      if (!target) return undefined
      const {path, anchor} = target
      const found =
        fileAt(path, (it) => it === page.output || byOutput.has(it) || copies.has(it)) ?? ''
      const output = copies.get(found) ?? found
      const there = output === page.output ? page : byOutput.get(output)

      return {
        source: there && join(site.source, there.path),
        anchor,
        fault(anchors) {
          const isThere = generated.test(path) || sources.has(path)
          if (there ? !anchors : isThere) return undefined
          const pages = new Map(anchors && there ? [[output, {anchors, findings: []}]] : [])
          return faultOf({path, anchor, written: url}, {pages, files, copies, sources})
        }
      }
    }
  }
}

function mapOf(site: Site) {
  const {files} = scanSources(site)
  const {pages} = listPages(files, site, new Digests())
  const {routes, readmes, fromPublic} = planSite(files, pages, site)
  const bySource = new Map(pages.map((it) => [it.path, it]))
  const redirects = Object.keys(site.configuration.redirects ?? {}).flatMap((it) => {
    const path = it.replace(/^\/|\/$/g, '')
    return [path, `${path}.html`]
  })

  return {
    bySource,
    byOutput: new Map(pages.map((it) => [it.output, it])),
    files: new Set([...fromPublic.map(([output]) => output), ...redirects]),
    copies: readmes,
    sources: new Set(files),
    renamed: renamedAmong(pages),
    routes
  }
}
