import {join} from 'node:path'
import type {Site} from '../config/site.js'
import type {Finding} from '../findings.js'
import type {Opening, Page} from '../pages/page.js'
import {isPage, planPage} from '../pages/plan.js'
import {createSurveyor, mayHaveArguments} from '../pages/survey.js'
import {commonHeadings, titleOf} from '../pages/titles.js'
import type {Digests} from '../sources/digests.js'
import {HeldSources} from '../sources/held.js'
import {readSource} from '../sources/read.js'
import type {Cache} from './cache.js'

interface PageList {
  /** Without the drafts. */
  pages: Page[]
  summaries: Cache['summaries']
  held: HeldSources
  findings: Finding[]
}

/** A page with no arguments is parsed only if its title is asked for, as `site.pages` does. */
export function listPages(
  files: string[],
  site: Site,
  digests: Digests,
  cache: Cache | undefined
): PageList {
  const list: PageList = {pages: [], summaries: new Map(), held: new HeldSources(), findings: []}
  const surveyor = createSurveyor(site)
  const openings = new Map<string, () => Opening>()
  let common: Set<string> | undefined

  function titleAmongAll(opening: Opening): string {
    if (site.hasTheme) common ??= commonHeadings(Array.from(openings, ([path, it]) => [path, it()]))
    return titleOf(opening, common)
  }

  for (const path of files.filter((it) => isPage(it, site))) {
    const source = join(site.source, path)
    // A copy, because a part of a string keeps all of it in memory.
    const survey = () =>
      structuredClone(surveyor(readSource(source, site.options, list.held.peek(source))))
    let isPlain = false
    const digest = digests.of(source, (bytes) => {
      list.held.hold(source, bytes)
      isPlain = !mayHaveArguments(bytes)
    })
    const known = cache?.summaries.get(path)
    const entry =
      known?.digest === digest && !known.summary?.readsFiles
        ? known
        : {digest, summary: isPlain ? undefined : survey()}
    const docArgs = entry.summary?.docArgs ?? {}
    list.summaries.set(path, entry)
    // As a call's own argument, it is a string.
    if (docArgs.draft === true || docArgs.draft === 'true') continue

    const opening = () => {
      entry.summary ??= survey()
      return entry.summary.opening
    }

    openings.set(path, opening)
    list.pages.push({
      ...planPage(path, docArgs, site, list.findings),
      get title() {
        return titleAmongAll(opening())
      }
    })
  }

  return list
}
