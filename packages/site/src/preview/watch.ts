import {basename, dirname, resolve} from 'node:path'
import {isDeepStrictEqual} from 'node:util'
import {Worker} from 'node:worker_threads'
import type {FSWatcher} from 'chokidar'
import type {Progress, Report} from '../build/build.js'
import type {Request} from '../config/configuration.js'
import {realPathOf} from '../files/paths.js'
import type {Answer, WatchData} from './watch-worker.js'

interface Listeners {
  onStart(): void
  onProgress: Progress
  onBuilt(report: Report): void
  /** There was no build, as the configuration is at fault, code crashed or a file cannot be watched. */
  onFailed(reason: string): void
}

/** In milliseconds: how long an editor takes to save, and when a silent build is taken to hang. */
const settleTime = 15
const patience = 5000

/**
 * Build a site now, and after each change. Builds run in a worker, which is replaced when a module
 * changes, because Node cannot load one twice.
 */
export async function watchSite(request: Request, listeners: Listeners): Promise<void> {
  // Most builds watch nothing.
  const chokidar = await import('chokidar')
  const configuration =
    typeof request.configuration === 'string' ? [resolve(request.configuration)] : []
  let watcher: FSWatcher | undefined
  let watched: unknown
  let worker: Worker | undefined
  let isPending = false
  /** When the running build was last heard from. */
  let heard: number | undefined
  let hasBuilt = false

  watch({folders: [resolve(request.source ?? dirname(configuration[0] ?? 'x'))], files: []})

  /** Watch just these from now on. In a folder all counts, but for dot-files and the output folder. */
  function watch({folders, files}: Report['read'], directory?: string): void {
    const named = [...new Set([...files, ...configuration])]
    const paths = new Set([...folders, ...named, ...named.map(realPathOf)])
    const output = directory && realPathOf(directory)
    if (isDeepStrictEqual(watched, {paths, output})) return
    watched = {paths, output}
    const isIgnored = (path: string) =>
      !paths.has(path) && (basename(path).startsWith('.') || path === output)

    void watcher?.close()
    watcher = chokidar
      .watch([...paths], {
        depth: 0,
        ignored: (path) => isIgnored(resolve(path)),
        ignoreInitial: true,
        // The build reports what it cannot read.
        ignorePermissionErrors: true
      })
      .on('all', noteChange)
      // Something may have changed before it was watched.
      .on('ready', noteChange)
      .on('error', (error) =>
        listeners.onFailed(`Cannot watch for changes: ${(error as Error).message}`)
      )
  }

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
      watch(read, directory)
      listeners.onBuilt(answer.report)
    }
  }
}
