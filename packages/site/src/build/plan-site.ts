import type {Site} from '../config/site.js'
import {labelOf} from '../files/paths.js'
import {listedAssets, publicAssets} from '../links/assets.js'
import type {Page} from '../pages/page.js'
import {checkConflicts, checkIndex, indexName, outputOf, readmesAmong} from '../pages/plan.js'
import {type Routes, routesOf} from '../pages/routes.js'
import type {Finding} from '../sources/findings.js'
import {checkNavigation} from '../theme/page-finder.js'

/** What is known of a site before any page is rendered. */
export interface SitePlan {
  /** The source files. */
  files: string[]
  /** Those that are copied whatever the pages refer to. */
  listed: string[]
  fromPublic: Array<[output: string, path: string]>
  /** The README that serves as each index. */
  readmes: Map<string, string>
  routes: Routes
  findings: Finding[]
}

export function planSite(files: string[], pages: Page[], site: Site): SitePlan {
  const hasIndex = pages.some(({output}) => output === indexName)
  const listed = listedAssets(files, site, hasIndex)
  const fromPublic = publicAssets(files, site)
  const others = [
    ...files,
    ...listed.map((it) => outputOf(it, site)),
    ...fromPublic.map(([it]) => it)
  ]
  const readmes = site.hasTheme ? readmesAmong(pages, others, site) : new Map<string, string>()
  const routes = routesOf(pages, [...others, ...readmes.keys()], site)
  const sources: Array<[string, string]> = [
    ...pages.map(({output, path}): [string, string] => [output, path]),
    ...listed.map((path): [string, string] => [outputOf(path, site), path])
  ]
  const findings = [
    ...(site.compat?.warnings ?? []).map((reason) => ({
      file: labelOf(site.compat?.file ?? site.source),
      fatal: false,
      ruleId: 'unread-syntax',
      reason
    })),
    ...checkThemeKeys(site),
    ...checkIndex(sources, site),
    ...checkNavigation({site, pages, routes, readmes, files}),
    ...checkConflicts(sources, site)
  ]
  return {files, listed, fromPublic, readmes, routes, findings}
}

const ofTheme = ['theme', 'logo', 'accent', 'header', 'footer', 'parts', 'tags'] as const

function checkThemeKeys({configuration, hasTheme, source}: Site): Finding[] {
  const keys = hasTheme ? [] : ofTheme.filter((it) => configuration[it])
  if (keys.length === 0) return []
  const {theme, layout, output, configurationFile} = configuration
  const cause =
    theme === false
      ? '`theme` is `false`'
      : layout
        ? 'the site has a `layout`. To put a template within the theme, name it in `parts.content`'
        : output?.type === 'html'
          ? '`output.type` is `html`'
          : 'the site has a preamble. Add `"theme": true` to have both'
  const reason = `The theme is off, so these keys do nothing: ${keys.map((it) => `\`${it}\``).join(', ')}. That is because ${cause}.`
  return [{file: labelOf(configurationFile ?? source), fatal: false, ruleId: 'unknown-key', reason}]
}
