import {join} from 'node:path'
import {Fault} from '@emdd/util/messages'
import type {Site} from '../config/site.js'
import type {Digests} from '../files/digests.js'
import type {Finding} from '../sources/findings.js'
import {type PageSource, readPage} from '../sources/page-text.js'
import {itemsOf} from './for-each.js'
import type {ItemOfList, Opening, Page, Summary} from './page.js'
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
  const survey = ({file, included}: PageSource, item?: ItemOfList) => {
    const summary = structuredClone(surveyor(file, item))
    return {...summary, readsFiles: summary.readsFiles || included.length > 0}
  }

  const openings: Array<[path: string, () => Opening]> = []
  let common: Set<string> | undefined

  function titleAmongAll(opening: Opening): string {
    if (site.hasTheme) common ??= commonHeadings(openings.map(([path, it]) => [path, it()]))
    return titleOf(opening, common)
  }

  function add(
    path: string,
    read: () => PageSource,
    one?: {item: ItemOfList; output: string}
  ): void {
    const key = one ? `${path}\n${one.item.index}` : path
    const digest = digests.of(join(site.source, path))
    let entry = earlier?.get(key)

    if (entry?.digest !== digest || entry.summary?.readsFiles) {
      const source = read()
      entry = {
        digest,
        summary: mayHaveArguments(String(source.file)) ? survey(source, one?.item) : undefined
      }
    }

    const docArgs = entry.summary?.docArgs ?? {}
    list.summaries.set(key, entry)
    // As a call's own argument, it is a string.
    if (docArgs.draft === true || docArgs.draft === 'true') return

    if (docArgs.forEach !== undefined && !one) {
      addEach(path, read(), docArgs.forEach)
      return
    }

    const opening = () => {
      entry.summary ??= survey(read())
      return entry.summary.opening
    }

    openings.push([path, opening])
    list.pages.push({
      ...planPage(path, docArgs, site, list.findings),
      ...one,
      get title() {
        return titleAmongAll(opening())
      }
    })
  }

  function addEach(path: string, source: PageSource, forEach: unknown): void {
    const {file} = source

    try {
      for (const one of itemsOf(forEach, site)) add(path, () => source, one)
    } catch (error) {
      if (!(error instanceof Fault)) throw error
      const line =
        String(file)
          .split('\n')
          .findIndex((it) => /^\W?forEach\b/.test(it)) + 1 || 1
      const {ruleId, message: reason} = error
      list.findings.push({file: file.path, place: {line, column: 1}, fatal: true, ruleId, reason})
    }
  }

  for (const path of files.filter((it) => isPage(it, site))) add(path, () => readPage(path, site))
  return list
}
