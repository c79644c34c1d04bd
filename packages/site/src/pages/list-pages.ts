import {join} from 'node:path'
import type {Site} from '../config/site.js'
import type {Digests} from '../files/digests.js'
import type {Finding} from '../sources/findings.js'
import {HeldSources} from '../sources/held.js'
import {readSource} from '../sources/read.js'
import type {Opening, Page, Summary} from './page.js'
import {isPage, planPage} from './plan.js'
import {createSurveyor, mayHaveArguments} from './survey.js'
import {commonHeadings, titleOf} from './titles.js'

/** By their pages' paths, each with the hash of the source that it sums up. */
export type Summaries = Map<string, {digest: string; summary: Summary | undefined}>

interface PageList {
  /** Without the drafts. */
  pages: Page[]
  summaries: Summaries
  held: HeldSources
  findings: Finding[]
}

/** A page with no arguments is parsed only if its title is asked for, as `site.pages` does. */
export function listPages(
  files: string[],
  site: Site,
  digests: Digests,
  earlier?: Summaries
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
    const known = earlier?.get(path)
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
