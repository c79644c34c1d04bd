import {join} from 'node:path'
import type {Site} from '../config/site.js'
import type {Finding} from '../findings.js'
import type {Page} from '../pages/page.js'
import {isPage, planPage} from '../pages/plan.js'
import {createSurveyor} from '../pages/survey.js'
import type {Digests} from '../sources/digests.js'
import {readSource} from '../sources/read.js'
import type {Cache} from './cache.js'

interface PageList {
  /** Without the drafts. */
  pages: Page[]
  summaries: Cache['summaries']
  findings: Finding[]
}

export function listPages(
  files: string[],
  site: Site,
  digests: Digests,
  cache: Cache | undefined
): PageList {
  const list: PageList = {pages: [], summaries: new Map(), findings: []}
  const survey = createSurveyor(site)

  for (const path of files.filter((it) => isPage(it, site))) {
    const source = join(site.source, path)
    const digest = digests.of(source)
    const known = cache?.summaries.get(path)
    const summary = known?.digest === digest ? known.summary : survey(readSource(source))
    list.summaries.set(path, {digest, summary})
    // As a call's own argument, it is a string.
    const isDraft = summary.docArgs.draft === true || summary.docArgs.draft === 'true'
    if (!isDraft) list.pages.push(planPage(path, summary, site, list.findings))
  }

  return list
}
