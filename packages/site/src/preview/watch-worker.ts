import {parentPort, workerData} from 'node:worker_threads'
import {runTask} from '@emdd/tasks'
import {type BuildOptions, build, type Report} from '../build/build.js'
import type {Request} from '../config/configuration.js'
import {readSite} from '../config/read-site.js'
import {Digests} from '../sources/digests.js'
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

async function rebuild(): Promise<Answer> {
  if (staleModules(new Digests()).length > 0) return {kind: 'stale'}

  try {
    const site = await runTask(readSite(request))
    const onProgress = (done: number, total: number) => send({kind: 'progress', done, total})
    const report = await runTask(build(site, {mayWait: true, memory, onProgress}))
    report.read.files.push(...loadedModules())
    return {kind: 'built', report}
  } catch (error) {
    return {kind: 'failed', reason: error instanceof Error ? error.message : String(error)}
  }
}

parentPort?.on('message', async () => send(await rebuild()))
