import {exceeded, type Limits} from '@emdd/limits'
import {Fault} from '@emdd/messages'
import type {QuickJSContext, QuickJSHandle} from 'quickjs-emscripten'
import {platform} from '#platform'
import {prelude} from './prelude.js'

// Node's types leave it out.
declare const WebAssembly: {Memory: new (pages: {initial: number; maximum: number}) => never}

const pageSize = 2 ** 16
/** What QuickJS is built to start with, and the most that it can address. */
const leastPages = 256
const mostPages = 32_768

/**
 * QuickJS in a WebAssembly instance of its own. Its memory has a hard end, which QuickJS's own limit
 * lacks, and nothing has to be freed: the whole instance is dropped with the document.
 */
export class Machine {
  readonly #context: QuickJSContext
  readonly #limits: Limits
  readonly #speak: QuickJSHandle
  #timeLeft: number
  #deadline = Infinity
  /** Set once it has been stopped halfway, after which nothing in it can be relied on. */
  #ruin: Fault | undefined

  static async start(limits: Limits, writeMarkup: (json: string) => string): Promise<Machine> {
    const {newQuickJSWASMModuleFromVariant, newVariant, RELEASE_SYNC} = await platform.loadQuickJs()
    const maximum = Math.min(
      mostPages,
      Math.max(leastPages, Math.ceil(limits.maxMemory / pageSize))
    )
    const wasmMemory = new WebAssembly.Memory({initial: leastPages, maximum})
    const module = await newQuickJSWASMModuleFromVariant(newVariant(RELEASE_SYNC, {wasmMemory}))
    return new Machine(module.newContext(), limits, writeMarkup)
  }

  private constructor(
    context: QuickJSContext,
    limits: Limits,
    writeMarkup: (json: string) => string
  ) {
    const write = context.newFunction('write', (json) =>
      context.newString(writeMarkup(context.getString(json)))
    )
    this.#context = context
    this.#limits = limits
    this.#timeLeft = limits.maxTime
    this.#speak = context.unwrapResult(
      context.callFunction(
        context.unwrapResult(context.evalCode(prelude, 'prelude')),
        context.undefined,
        write
      )
    )
    // The instance's own stack has 5 MB.
    context.runtime.setMaxStackSize(Math.max(1, Math.min(limits.maxStack, 4 * 2 ** 20)))
    context.runtime.setMemoryLimit(Math.min(limits.maxMemory, 2 ** 31 - 1))
    context.runtime.setInterruptHandler(() => performance.now() > this.#deadline)
  }

  /** Do some work against the document's time. */
  timed<Value>(work: () => Value): Value {
    if (this.#ruin) throw this.#ruin
    if (this.#deadline !== Infinity) return work()
    let outcome: {value: Value} | {error: unknown} | undefined

    // The clock starts in here, as it is not the document that makes the watchdog slow to start.
    const attempt = () => {
      const start = performance.now()
      this.#deadline = Math.min(start + this.#timeLeft, Number.MAX_VALUE)

      try {
        outcome = {value: work()}
      } catch (error) {
        outcome = {error}
      }

      this.#timeLeft -= performance.now() - start
    }

    // QuickJS does not ask the handler during some long steps, such as one regular expression.
    if (platform.runWithin) platform.runWithin(this.#timeLeft + 50, attempt)
    else attempt()
    this.#deadline = Infinity

    if (!outcome || this.#timeLeft < 0)
      this.#ruin = exceeded('maxTime', `The code has run for more than ${this.#limits.maxTime} ms`)
    else if ('value' in outcome) return outcome.value
    else this.#ruin = this.#limitBehind(outcome.error)
    throw this.#ruin ?? (outcome && 'error' in outcome ? outcome.error : undefined)
  }

  /** Give the prelude a command. `script` is code whose value goes with it. */
  send(message: object, script?: {source: string; name: string}): unknown {
    const context = this.#context
    const handles = [context.newString(JSON.stringify(message))]
    if (script)
      handles.push(
        context.unwrapResult(context.evalCode(script.source, script.name, {type: 'global'}))
      )
    const answer = context.unwrapResult(
      context.callFunction(this.#speak, context.undefined, handles)
    )
    const json = context.getString(answer)
    for (const handle of [...handles, answer]) handle.dispose()
    // Without room for the copy, it is empty.
    if (!json) throw new Error('out of memory')
    return JSON.parse(json)
  }

  runJobs(): void {
    const {runtime} = this.#context
    while (runtime.hasPendingJob() && performance.now() < this.#deadline)
      runtime.executePendingJobs(1000).dispose()
  }

  #limitBehind(error: unknown): Fault | undefined {
    const {maxMemory, maxStack} = this.#limits
    if (error instanceof Fault) return undefined
    const message = error instanceof Error ? error.message : ''
    if (/^stack overflow|^Maximum call stack|^too much recursion/.test(message))
      return exceeded(
        'maxStack',
        `The code needs more than ${maxStack} bytes of stack. Look for endless recursion`
      )
    // With no room even for an error, QuickJS throws `null`, or the instance traps.
    const isFull =
      error === null ||
      /^out of memory|^string too long|^null$|out of bounds|^Aborted/.test(message)
    return isFull
      ? exceeded('maxMemory', `The code needs more than ${maxMemory} bytes of memory`)
      : undefined
  }
}
