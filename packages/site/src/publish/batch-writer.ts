import {Worker} from 'node:worker_threads'
import {digestOf} from '../files/digests.js'
import {type Batch, writeBatch} from './batch.js'
import type {Staging} from './staging.js'

const batchBytes = 2 ** 19
const mostSent = 4

/**
 * Stages files in another thread, which loads next to nothing and so pays sooner than one that
 * renders. What that thread has no room for, or fails at, is written in this one.
 */
export class BatchWriter {
  readonly #staging: Staging
  readonly #sent: Batch[] = []
  readonly #spare: SharedArrayBuffer[] = []
  #batch = this.#newBatch()
  #worker: Worker | undefined
  #onAnswer = () => {}

  constructor(staging: Staging) {
    this.#staging = staging

    try {
      this.#worker = new Worker(new URL('./batch-worker.js', import.meta.url), {execArgv: []})
    } catch {
      // Node's permissions may forbid threads.
      return
    }

    this.#worker
      .on('message', () => {
        this.#spare.push((this.#sent.shift() as Batch).memory)
        this.#onAnswer()
      })
      // `finish` meets the same error when it writes the batch again.
      .on('error', () => {})
      .on('exit', () => {
        this.#worker = undefined
        this.#onAnswer()
      })
      .unref()
  }

  /** Gives the content's hash. The file exists only after `finish`. */
  write(output: string, content: string): string {
    const mostBytes = content.length * 3
    if (mostBytes > batchBytes) return this.#staging.write(output, content)
    if (this.#end + mostBytes > batchBytes) this.#pass()
    const start = this.#end
    const bytes = Buffer.from(this.#batch.memory, start)
    const size = bytes.write(content)
    this.#batch.files.push({path: this.#staging.pathOf(output), start, end: start + size})
    return digestOf(bytes.subarray(0, size))
  }

  async finish(): Promise<void> {
    this.#worker?.ref()
    writeBatch(this.#batch)
    while (this.#worker && this.#sent.length > 0)
      await new Promise<void>((resolve) => (this.#onAnswer = resolve))
    for (const batch of this.#sent) writeBatch(batch)
  }

  /** End the thread, whether or not all is written. */
  async close(): Promise<void> {
    this.#worker?.ref()
    await this.#worker?.terminate()
  }

  get #end(): number {
    return this.#batch.files.at(-1)?.end ?? 0
  }

  #pass(): void {
    if (this.#worker && this.#sent.length < mostSent) {
      this.#worker.postMessage(this.#batch)
      this.#sent.push(this.#batch)
    } else {
      writeBatch(this.#batch)
      this.#spare.push(this.#batch.memory)
    }

    this.#batch = this.#newBatch()
  }

  #newBatch(): Batch {
    return {memory: this.#spare.pop() ?? new SharedArrayBuffer(batchBytes), files: []}
  }
}
