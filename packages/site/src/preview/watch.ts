import {dirname, resolve} from 'node:path'
import {Worker} from 'node:worker_threads'
import type {Progress, Report} from '../build/build.js'
import type {Request} from '../config/configuration.js'
import {FolderWatcher} from './folder-watcher.js'
import type {Answer, WatchData} from './watch-worker.js'

interface Listeners {
  onStart(): void
  onProgress: Progress
  onBuilt(report: Report): void
  /** There was no build, as the configuration is at fault or code crashed. */
  onFailed(reason: string): void
}

/** In milliseconds: how long an editor takes to save, and when a silent build is taken to hang. */
const settleTime = 15
const patience = 5000

/**
 * Build a site now, and after each change. Builds run in a worker, which is replaced when a module
 * changes, because Node cannot load one twice.
 */
export function watchSite(request: Request, listeners: Listeners): void {
  const configuration =
    typeof request.configuration === 'string' ? [resolve(request.configuration)] : []
  const watcher = new FolderWatcher(noteChange)
  let worker: Worker | undefined
  let isPending = false
  /** When the running build was last heard from. */
  let heard: number | undefined
  let hasBuilt = false

  watcher.watch({
    folders: [resolve(request.source ?? dirname(configuration[0] ?? 'x'))],
    files: configuration
  })
  begin()

  function noteChange(): void {
    if (!isPending) setTimeout(consider, settleTime)
    isPending = true
  }

  function consider(): void {
    isPending = false
    if (heard === undefined || performance.now() - heard > patience) begin()
    else noteChange()
  }

  function begin(): void {
    // The change may be what mends an endless loop.
    if (heard !== undefined) discardWorker()
    listeners.onStart()
    ask()
  }

  function ask(): void {
    heard = performance.now()
    worker ??= createWorker()
    worker.postMessage('build')
  }

  function createWorker(): Worker {
    const workerData: WatchData = {request, hasBuilt}
    const fail = (reason: string) => receive({kind: 'failed', reason})

    return new Worker(new URL('./watch-worker.js', import.meta.url), {workerData})
      .on('message', receive)
      .on('error', (error) =>
        fail(`Code that a document or a plugin left running failed: ${error.message}`)
      )
      .on('exit', () => fail('A document or a plugin ended the build with `process.exit`.'))
  }

  function discardWorker(): void {
    void worker
      ?.removeAllListeners()
      .on('error', () => {})
      .terminate()
    worker = undefined
  }

  function receive(answer: Answer): void {
    heard = answer.kind === 'progress' ? performance.now() : undefined
    if (answer.kind === 'stale' || answer.kind === 'failed') discardWorker()

    if (answer.kind === 'progress') listeners.onProgress(answer.done, answer.total)
    else if (answer.kind === 'stale') ask()
    else if (answer.kind === 'failed') listeners.onFailed(answer.reason)
    else {
      const {read, directory, isGood} = answer.report
      hasBuilt ||= isGood
      // Something may have changed there before it was watched.
      if (
        watcher.watch({
          folders: read.folders,
          files: [...read.files, ...configuration],
          output: directory
        })
      )
        noteChange()
      listeners.onBuilt(answer.report)
    }
  }
}
