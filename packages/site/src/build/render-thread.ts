import {Worker} from 'node:worker_threads'
import type {Request} from '../config/configuration.js'
import type {Page, Rendering} from '../pages/page.js'
import type {Routes} from '../pages/routes.js'

export interface WorkerData {
  request: Request
  pages: Page[]
  routes: Routes
  stagingFolder: string
}

/** It keeps the process alive only while it works, so that a page that waits for nothing is found out. */
export class RenderThread {
  readonly #worker: Worker
  readonly #waiting: Array<{resolve(it: Rendering[]): void; reject(error: Error): void}> = []
  #failure: Error | undefined

  constructor(workerData: WorkerData) {
    this.#worker = new Worker(new URL('./render-worker.js', import.meta.url), {workerData})
      .on('message', (renderings: Rendering[]) => {
        this.#waiting.shift()?.resolve(renderings)
        if (this.#waiting.length === 0) this.#worker.unref()
      })
      .on('error', (cause) => {
        const reason =
          'A thread of the build failed, perhaps in code that a document or a plugin left running'
        this.#fail(new Error(`${reason}: ${Object(cause).message ?? cause}`, {cause}))
      })
      .on('exit', () =>
        this.#fail(new Error('A document or a plugin ended a thread of the build.'))
      )
  }

  render(batch: Page[]): Promise<Rendering[]> {
    if (this.#failure) return Promise.reject(this.#failure)
    this.#worker.ref()
    this.#worker.postMessage(batch)
    return new Promise((resolve, reject) => this.#waiting.push({resolve, reject}))
  }

  async close(): Promise<void> {
    this.#worker.ref()
    await this.#worker.terminate()
  }

  #fail(error: Error): void {
    this.#failure ??= error
    for (const {reject} of this.#waiting.splice(0)) reject(this.#failure)
  }
}
