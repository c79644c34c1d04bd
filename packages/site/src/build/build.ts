import {isDeepStrictEqual} from 'node:util'
import type {Task} from '@emdd/util/tasks'
import type {Site} from '../config/site.js'
import {Digests} from '../files/digests.js'
import {labelOf} from '../files/paths.js'
import {brandAssets} from '../links/assets.js'
import {readHistory} from '../pages/history.js'
import {listPages} from '../pages/list-pages.js'
import {renamedAmong} from '../pages/plan.js'
import {checkParts, readSharedParts} from '../pages/shared-parts.js'
import {publish, unwritable} from '../publish/publish.js'
import {clearAbandoned, Staging} from '../publish/staging.js'
import {type Finding, hasErrors, withoutRepeats} from '../sources/findings.js'
import {staleModules} from '../sources/modules.js'
import {scanSources} from '../sources/scan.js'
import {Theme} from '../theme/theme.js'
import {type Cache, keyOf, readCache, writeCache} from './cache.js'
import {checkedFiles} from './check-site.js'
import {filesAmong} from './inputs.js'
import {FileStager} from './other-files.js'
import {planSite} from './plan-site.js'
import type {Progress} from './render-all.js'
import {updatePages} from './update-pages.js'
import {updateSearch} from './update-search.js'

export type {Progress}

export interface Report {
  directory: string
  base: string
  /** The other generator that the site is read as, and the file that chose it. */
  compat?: {label: string; file: string | undefined} | undefined
  pages: number
  rendered: number
  /** How many files the site has beside its pages. */
  otherFiles: number
  /** How many files were written or deleted, but for those of the search. */
  changed: number
  findings: Finding[]
  /** Whether the site was written, or else left as it was. */
  isGood: boolean
  /** The build failed, and could not put back what it had replaced. */
  isHalfWritten?: boolean
  /** The search still has pages as they were. */
  isSearchStale?: boolean
  /** The folders and the further files in which a change may change the site. */
  read: {folders: string[]; files: string[]}
}

export interface BuildOptions {
  mayWait: boolean
  onProgress?: Progress | undefined
  /** What a watcher keeps between builds. */
  memory?: {cache?: Cache | undefined; hasBuilt: boolean}
  /** Whether an edit is waiting, and the search may be left as it is. */
  isHurried?: () => boolean
}

export function* build(site: Site, options: BuildOptions): Task<Report> {
  const staging = new Staging(site.output)
  const report: Report = {
    directory: site.output,
    base: site.base,
    compat: site.compat && {
      label: site.compat.generator.label,
      file: site.compat.wasFound ? site.compat.file : undefined
    },
    pages: 0,
    rendered: 0,
    otherFiles: 0,
    changed: 0,
    findings: [],
    isGood: false,
    read: {folders: [], files: []}
  }

  try {
    clearAbandoned(site.output)
    yield* runSteps(site, staging, report, options)
  } catch (error) {
    report.findings.push(unwritable(error, site.output))
  } finally {
    staging.close()
  }

  return {...report, findings: withoutRepeats(report.findings)}
}

function* runSteps(
  site: Site,
  staging: Staging,
  report: Report,
  options: BuildOptions
): Task<void> {
  const {mayWait, memory, onProgress, isHurried} = options
  const {findings} = report
  const add = (...lists: Finding[][]) => {
    for (const finding of lists.flat()) findings.push(finding)
  }

  const scan = scanSources(site)
  const parts = readSharedParts(site)
  report.read = {
    folders: [...scan.folders, ...parts.folders],
    files: [
      ...scan.linkedFiles,
      ...parts.files,
      ...site.inputs.keys(),
      ...brandAssets(site).values()
    ]
  }
  const key = keyOf(site, parts, new Digests())
  const cache = memory?.cache?.key === key ? memory.cache : readCache(site, key)
  const digests = new Digests(cache?.stamps)
  const {
    pages,
    summaries,
    findings: ofPlans
  } = listPages(scan.files, site, digests, cache?.summaries)
  const plan = planSite(scan.files, pages, site)
  const missingParts = site.hasTheme ? checkParts(site, parts) : []
  add(scan.findings, parts.findings, missingParts, ofPlans, plan.findings)
  if (missingParts.length > 0) return
  const history = readHistory(site, findings)

  const setting = {site, pages, routes: plan.routes, parts, staging, mayWait}
  const keepsVolatile = memory?.hasBuilt ?? false
  const renamed = renamedAmong(pages)
  const {all, rendered, theme} = yield* updatePages(setting, {
    cached: cache && isDeepStrictEqual(cache.renamed, renamed) ? cache.pages : new Map(),
    digests,
    keepsVolatile,
    onProgress,
    themeFor: (renderings) =>
      site.hasTheme ? new Theme({...plan, site, pages, renderings, history}) : undefined
  })
  Object.assign(report, {pages: pages.length, rendered})
  add([...all.values()].flatMap((page) => page.findings))
  for (const page of all.values())
    if (page.uses.files.length > 0) report.read.files.push(...filesAmong(page.inputs))
  if (!memory)
    add(
      staleModules(digests)
        .filter((it) => [...site.modules, ...report.read.files].includes(it))
        .map(warnOfStaleModule)
    )

  const others = yield* checkedFiles(setting, {plan, all, theme, history}, findings)
  const isRefused = () => hasErrors(findings) || (site.request.strict && findings.length > 0)
  if (isRefused()) return

  const stager = new FileStager(setting, all, digests)
  const files = new Map(
    Array.from(others, ([path, it]) => [path, stager.stage(path, it, findings)])
  )
  if (isRefused()) return
  const {search, isStale, indexed} = yield* updateSearch(theme?.searchedPages() ?? [], stager, {
    known: cache?.search,
    isHurried
  })
  for (const index of search.values())
    for (const [path, digest] of index.files) files.set(path, digest)
  report.otherFiles = files.size
  for (const [path, {digest}] of all) files.set(path, digest)
  const {changed, written, findings: ofOutput} = publish(files, site, staging, digests)
  add(ofOutput)
  report.isHalfWritten = written === 'partly'
  if (written !== 'all') return

  Object.assign(report, {
    changed: Math.max(0, changed - indexed),
    isGood: true,
    isSearchStale: isStale
  })
  const next = {key, stamps: digests.stamps, renamed, summaries, pages: all, search}
  if (memory) Object.assign(memory, {cache: next, hasBuilt: true})
  if (rendered + changed > 0 || next.stamps.size !== cache?.stamps.size) writeCache(site, next)
}

function warnOfStaleModule(path: string): Finding {
  return {
    file: labelOf(path),
    fatal: false,
    ruleId: 'stale-module',
    reason:
      'This module has changed, but Node keeps it as it first loaded it. Build in a new process.'
  }
}
