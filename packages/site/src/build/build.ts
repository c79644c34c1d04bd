import {isDeepStrictEqual} from 'node:util'
import {codeOf, explainSystemError} from '@emdd/core/internal/node'
import type {Task} from '@emdd/tasks'
import type {Site} from '../config/site.js'
import {type Finding, hasErrors, withoutRepeats} from '../findings.js'
import {listedAssets, referredAssets} from '../links/assets.js'
import {checkLinks} from '../links/check.js'
import {publish} from '../output/publish.js'
import {clearAbandoned, Staging} from '../output/staging.js'
import {
  checkConflicts,
  checkIndex,
  checkNavigation,
  indexName,
  outputOf,
  renamedAmong
} from '../pages/plan.js'
import {readSharedParts} from '../pages/shared-parts.js'
import {labelOf} from '../paths.js'
import {Digests} from '../sources/digests.js'
import {staleModules} from '../sources/modules.js'
import {scanSources} from '../sources/scan.js'
import {type Cache, keyOf, readCache, writeCache} from './cache.js'
import {filesAmong} from './inputs.js'
import {listPages} from './list-pages.js'
import {updateOtherFiles} from './other-files.js'
import type {Progress} from './render-all.js'
import {updatePages} from './update-pages.js'

export type {Progress}

export interface Report {
  directory: string
  base: string
  pages: number
  rendered: number
  /** How many files the site has beside its pages. */
  otherFiles: number
  /** How many files were written or deleted. */
  changed: number
  findings: Finding[]
  /** Whether the site was written, or else left as it was. */
  isGood: boolean
  /** The folders and the further files in which a change may change the site. */
  read: {folders: string[]; files: string[]}
}

export interface BuildOptions {
  mayWait: boolean
  onProgress?: Progress | undefined
  /** What a watcher keeps between builds. */
  memory?: {cache?: Cache | undefined; hasBuilt: boolean}
}

export function* build(site: Site, options: BuildOptions): Task<Report> {
  const staging = new Staging(site.output)
  const report: Report = {
    directory: site.output,
    base: site.base,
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
    if (!/^E[A-Z]+$/.test(codeOf(error))) throw error
    const reason = `Cannot write the site: ${explainSystemError(error)}.`
    report.findings.push({
      file: labelOf(site.output),
      fatal: true,
      ruleId: 'unwritable-output',
      reason
    })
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
  const {mayWait, memory, onProgress} = options
  const {findings} = report
  const add = (...lists: Finding[][]) => {
    for (const finding of lists.flat()) findings.push(finding)
  }

  const scan = scanSources(site)
  const parts = readSharedParts(site)
  report.read = {
    folders: [...scan.folders, ...parts.folders],
    files: [...scan.linkedFiles, ...parts.files]
  }
  const key = keyOf(site, parts, new Digests())
  const cache = memory?.cache?.key === key ? memory.cache : readCache(site, key)
  const digests = new Digests(cache?.stamps)
  const {pages, summaries, held, findings: ofPlans} = listPages(scan.files, site, digests, cache)
  const listed = listedAssets(
    scan.files,
    site,
    pages.some(({output}) => output === indexName)
  )
  const sources: Array<[string, string]> = [
    ...pages.map(({output, path}): [string, string] => [output, path]),
    ...listed.map((path): [string, string] => [outputOf(path, site), path])
  ]
  add(
    scan.findings,
    parts.findings,
    ofPlans,
    checkIndex(sources, site),
    checkNavigation(scan.files, site),
    checkConflicts(sources, site)
  )

  const setting = {site, pages, parts, staging, held, mayWait}
  const keepsVolatile = memory?.hasBuilt ?? false
  const renamed = renamedAmong(pages)
  const {all, rendered} = yield* updatePages(setting, {
    cached: cache && isDeepStrictEqual(cache.renamed, renamed) ? cache.pages : new Map(),
    digests,
    keepsVolatile,
    onProgress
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
  if (hasErrors(findings)) return

  const sourceFiles = new Set(scan.files)
  const assets = site.configuration.src?.copyFilesOfType
    ? listed
    : referredAssets(all, listed, sourceFiles, site)
  const files = updateOtherFiles(assets, setting, digests, findings)
  report.otherFiles = files.size
  add(checkLinks({pages: all, files: new Set(files.keys()), sources: sourceFiles}))
  if (hasErrors(findings) || (site.request.strict && findings.length > 0)) return

  for (const [path, {digest}] of all) files.set(path, digest)
  const {changed, findings: obstacles} = publish(files, site.output, staging, digests)
  add(obstacles)
  if (obstacles.length > 0) return

  Object.assign(report, {changed, isGood: true})
  const next = {key, stamps: digests.stamps, renamed, summaries, pages: all}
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
