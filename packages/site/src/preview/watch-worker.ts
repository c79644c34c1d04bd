import {parentPort, workerData} from 'node:worker_threads'
import {runTask} from '@emdd/util/tasks'
import {type BuildOptions, build, type Report} from '../build/build.js'
import {readSite} from '../build/read-site.js'
import type {Request} from '../config/configuration.js'
import {Digests} from '../files/digests.js'
import {loadedModules, staleModules} from '../sources/modules.js'

export interface WatchData {
  request: Request
  /** An earlier worker of this watcher has built the site. */
  hasBuilt: boolean
}

export type Answer =
  | {kind: 'progress'; done: number; total: number}
  | {kind: 'built'; report: Report}
  | {kind: 'failed'; reason: string}
  | {kind: 'stale'}

const {request, hasBuilt}: WatchData = workerData
const memory: BuildOptions['memory'] = {hasBuilt}
const send = (answer: Answer) => parentPort?.postMessage(answer)

/** In milliseconds. */
const quietTime = 250
let queue = Promise.resolve()
let asked = 0
let indexing: NodeJS.Timeout | undefined
/** How many files were changed by builds that nobody asked for. */
let untold = 0

async function buildNow(options: Pick<BuildOptions, 'isHurried' | 'onProgress'>): Promise<Report> {
  // Else a page that waits for nothing would never be found out. Messages still arrive.
  parentPort?.unref()

  try {
    const site = await runTask(readSite(request))
    return await runTask(build(site, {mayWait: true, memory, ...options}))
  } finally {
    parentPort?.ref()
  }
}

async function rebuild(): Promise<Answer> {
  if (staleModules(new Digests()).length > 0) return {kind: 'stale'}

  try {
    const onProgress = (done: number, total: number) => send({kind: 'progress', done, total})
    const report = await buildNow({onProgress, isHurried: () => memory?.hasBuilt ?? false})
    report.read.files.push(...loadedModules())
    report.changed += untold
    untold = 0
    if (report.isSearchStale) indexing = setTimeout(() => enqueue(updateSearch), quietTime)
    return {kind: 'built', report}
  } catch (error) {
    return {kind: 'failed', reason: error instanceof Error ? error.message : String(error)}
  }
}

/** It gives way to an edit. Any fault that it meets is that edit's, and is reported with it. */
async function updateSearch(): Promise<void> {
  const report = await buildNow({isHurried: () => asked > 0}).catch(() => undefined)
  untold += report?.changed ?? 0
}

function enqueue(work: () => Promise<void>): void {
  queue = queue.then(work)
}

parentPort?.on('message', () => {
  asked++
  clearTimeout(indexing)

  enqueue(async () => {
    asked--
    send(await rebuild())
  })
})
