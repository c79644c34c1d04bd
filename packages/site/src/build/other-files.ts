import {accessSync, constants} from 'node:fs'
import {join} from 'node:path'
import {explainSystemError} from '@emdd/core/internal/node'
import type {Finding} from '../findings.js'
import {sitemapOf} from '../output/sitemap.js'
import {outputOf} from '../pages/plan.js'
import type {Setting} from '../pages/renderer.js'
import {labelOf} from '../paths.js'
import {type Digests, digestOf, missing} from '../sources/digests.js'
import {readStylesheet, stylesheetName} from '../theme/theme.js'

/** Stage the files that are no pages, where they have changed. Gives the hashes of all, by output path. */
export function updateOtherFiles(
  assets: string[],
  {site, pages, staging}: Setting,
  digests: Digests,
  findings: Finding[]
): Map<string, string> {
  const files = new Map<string, string>()
  const isThere = (path: string, digest: string) => digests.of(join(site.output, path)) === digest

  for (const path of assets) {
    const [source, output] = [join(site.source, path), outputOf(path, site)]

    try {
      if (digests.of(source) === missing) accessSync(source, constants.R_OK)
    } catch (error) {
      const reason = `Cannot read this file: ${explainSystemError(error)}.`
      findings.push({file: labelOf(source), fatal: true, ruleId: 'unreadable-file', reason})
      continue
    }

    files.set(
      output,
      isThere(output, digests.of(source)) ? digests.of(source) : staging.copy(output, source)
    )
  }

  for (const [path, content] of [
    [stylesheetName, site.hasTheme && readStylesheet()],
    ['sitemap.xml', site.origin && sitemapOf(pages, site)]
  ] as const) {
    // The site's own file of that name takes its place.
    if (!content || files.has(path) || pages.some(({output}) => output === path)) continue
    files.set(
      path,
      isThere(path, digestOf(content)) ? digestOf(content) : staging.write(path, content)
    )
  }

  return files
}
