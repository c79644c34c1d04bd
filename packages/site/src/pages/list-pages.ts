import {join} from 'node:path'
import type {VFile} from 'vfile'
import type {Site} from '../config/site.js'
import type {Digests} from '../files/digests.js'
import type {Finding} from '../sources/findings.js'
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
  findings: Finding[]
}

/** A page with no arguments is parsed only if its title is asked for, as `site.pages` does. */
export function listPages(
  files: string[],
  site: Site,
  digests: Digests,
  earlier?: Summaries
): PageList {
  const list: PageList = {pages: [], summaries: new Map(), findings: []}
  const surveyor = createSurveyor(site)
  // A copy, because a part of a string keeps all of it in memory.
  const survey = (file: VFile) => structuredClone(surveyor(file))
  const openings = new Map<string, () => Opening>()
  let common: Set<string> | undefined

  function titleAmongAll(opening: Opening): string {
    if (site.hasTheme) common ??= commonHeadings(Array.from(openings, ([path, it]) => [path, it()]))
    return titleOf(opening, common)
  }

  for (const path of files.filter((it) => isPage(it, site))) {
    const source = join(site.source, path)
    const read = () => readSource(source, site.options)
    const digest = digests.of(source)
    let entry = earlier?.get(path)

    if (entry?.digest !== digest || entry.summary?.readsFiles) {
      const file = read()
      entry = {digest, summary: mayHaveArguments(String(file)) ? survey(file) : undefined}
    }

    const docArgs = entry.summary?.docArgs ?? {}
    list.summaries.set(path, entry)
    // As a call's own argument, it is a string.
    if (docArgs.draft === true || docArgs.draft === 'true') continue

    const opening = () => {
      entry.summary ??= survey(read())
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
