import {availableParallelism} from 'node:os'
import {setImmediate} from 'node:timers/promises'
import {isDeepStrictEqual} from 'node:util'
import {runTask, type Task, wait} from '@emdd/util/tasks'
import type {Request} from '../config/configuration.js'
import type {Page, Rendering} from '../pages/page.js'
import {Renderer} from '../render/renderer.js'
import {pageTheme} from '../theme/body.js'
import {RenderThread, type WorkerData} from './render-thread.js'
import type {Setting} from './setting.js'

export type Progress = (done: number, total: number) => void

/** In milliseconds. A thread takes about a second to load the modules and get up to speed. */
const leastWorthSharing = 4000
/** It takes several more to compile the highlighter's patterns. */
const leastWithTheme = 12_000
const trialShare = 0.2
const batchSize = 8
const betweenPauses = 16

/** Render these pages, with more threads if `jobs` asks for them or they turn out to pay. */
export function* renderAll(
  pages: Page[],
  setting: Setting,
  onProgress?: Progress
): Task<Rendering[]> {
  if (pages.length === 0) return []
  const {jobs, request} = setting.site
  const renderer = new Renderer(setting, pageTheme, setting.staging)
  const renderings: Rendering[] = []
  const threads =
    setting.mayWait && canBeSent(request) ? (jobs ?? Math.min(availableParallelism(), 8)) : 1
  const times: number[] = []
  let next = 0
  let done = 0

  function keep(index: number, rendering: Rendering): void {
    renderings[index] = rendering
    onProgress?.(++done, pages.length)
  }

  function* renderNext(): Task<void> {
    const index = next++
    keep(index, yield* renderer.render(pages[index] as Page))
    times.push(performance.now())
  }

  function isWorthSharing(): boolean {
    const left = pages.length - next
    if (threads === 1 || left <= batchSize) return false
    if (jobs !== undefined) return true
    // The first pages are slow only while code is loaded and compiled.
    const [first = 0, middle = 0, last = 0] = [times[0], times[next >> 1], times.at(-1)]
    const least = setting.site.hasTheme ? leastWithTheme : leastWorthSharing
    return last - first > least * trialShare && ((last - middle) / (next / 2)) * left > least
  }

  async function share(): Promise<void> {
    const count = Math.min(threads - 1, Math.ceil((pages.length - next) / batchSize))
    const workerData: WorkerData = {
      request,
      pages: setting.pages,
      routes: setting.routes,
      stagingFolder: setting.staging.open()
    }
    const pool = Array.from({length: count}, () => new RenderThread(workerData))

    async function feed(thread: RenderThread): Promise<void> {
      while (next < pages.length) {
        const start = next
        next += batchSize
        const batch = await thread.render(pages.slice(start, next))
        for (const [offset, rendering] of batch.entries()) keep(start + offset, rendering)
      }
    }

    async function workHere(): Promise<void> {
      for (; next < pages.length; await setImmediate()) await runTask(renderNext())
    }

    // Two lines of batches for each worker, so that it never waits for this thread.
    const lines = [...[...pool, ...pool].map(feed), workHere()]

    try {
      await Promise.all(lines)
    } finally {
      next = pages.length
      await Promise.allSettled(lines)
      await Promise.all(pool.map((it) => it.close()))
    }
  }

  while (next < pages.length) {
    yield* isWorthSharing() ? wait(share()) : renderNext()
    // Node frees the native parser's buffers only when the event loop turns.
    if (setting.mayWait && next % betweenPauses === 0) yield* wait(setImmediate())
  }

  return renderings
}

/** Functions cannot be, and an instance would lose its class. */
function canBeSent(request: Request): boolean {
  try {
    return isDeepStrictEqual(request, structuredClone(request))
  } catch {
    return false
  }
}
