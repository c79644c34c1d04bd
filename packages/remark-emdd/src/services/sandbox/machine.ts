import {costs, exceeded, type Limits, type Meter} from '@emdd/limits'
import {Fault} from '@emdd/util/messages'
import type {QuickJSContext, QuickJSHandle} from 'quickjs-emscripten-core'
import {runtime} from '#runtime'
import {prelude} from './prelude.js'

// Node's types leave it out.
declare const WebAssembly: {Memory: new (pages: {initial: number; maximum: number}) => never}

/** What a document's code threw, as against a failure of the instance. */
export class CodeError extends Error {}

const pageSize = 2 ** 16
/** What QuickJS is built to start with, and the most that it can address. */
const leastPages = 256
const mostPages = 32_768
/** The instance's own stack has 5 MB. */
const mostStack = 4 * 2 ** 20
/** Starting the thread that ends the code in time. */
const costOfWatchdog = 7 * costs.task

/**
 * QuickJS in a WebAssembly instance of its own. Its memory has a hard end, which QuickJS's own limit
 * lacks, and nothing has to be freed: the whole instance is dropped with the document.
 */
export class Machine {
  readonly #context: QuickJSContext
  readonly #limits: Limits
  readonly #meter: Meter | undefined
  readonly #speak: QuickJSHandle
  readonly #hasFilledMemory: () => boolean
  #mayThrowNull = false
  #timeLeft: number
  #deadline = Infinity
  /** Set once it has been stopped halfway, after which nothing in it can be relied on. */
  #ruin: Fault | undefined

  static async start(
    limits: Limits,
    meter: Meter | undefined,
    writeMarkup: (json: string) => string
  ): Promise<Machine> {
    const {instantiate} = await import('./quickjs.js')
    const maximum = Math.min(
      mostPages,
      Math.max(leastPages, Math.ceil(limits.maxMemory / pageSize))
    )
    const wasmMemory = new WebAssembly.Memory({initial: leastPages, maximum})
    const module = await instantiate(wasmMemory)
    const {buffer}: {buffer: ArrayBuffer} = wasmMemory
    const least = Math.max(buffer.byteLength, (maximum * pageSize) / 2)
    // It never shrinks.
    const hasFilledMemory = () => Object(wasmMemory).buffer.byteLength > least
    return new Machine(module.newContext(), limits, meter, writeMarkup, hasFilledMemory)
  }

  private constructor(
    context: QuickJSContext,
    limits: Limits,
    meter: Meter | undefined,
    writeMarkup: (json: string) => string,
    hasFilledMemory: () => boolean
  ) {
    this.#hasFilledMemory = hasFilledMemory
    const write = context.newFunction('write', (json) =>
      context.newString(writeMarkup(context.getString(json)))
    )
    this.#context = context
    this.#limits = limits
    this.#meter = meter
    this.#timeLeft = limits.maxTime
    this.#speak = context.unwrapResult(
      context.callFunction(
        context.unwrapResult(context.evalCode(prelude, 'prelude')),
        context.undefined,
        write
      )
    )
    context.runtime.setMaxStackSize(Math.max(1, Math.min(limits.maxStack, mostStack)))
    context.runtime.setMemoryLimit(Math.min(limits.maxMemory, 2 ** 31 - 1))
    context.runtime.setInterruptHandler(() => performance.now() > this.#deadline)
  }

  /** Do some work against the document's time. */
  timed<Value>(work: () => Value): Value {
    if (this.#ruin) throw this.#ruin
    if (this.#deadline !== Infinity) return work()
    this.#meter?.countWork(costOfWatchdog)
    const allowed = this.#timeLeft
    let spent = 0
    let outcome: {value: Value} | {error: unknown} | undefined

    // The clock starts in here, as it is not the document that makes the watchdog slow to start.
    const attempt = () => {
      const start = performance.now()
      this.#deadline = Math.min(start + allowed, Number.MAX_VALUE)

      try {
        outcome = {value: work()}
      } catch (error) {
        outcome = {error}
      }

      spent = performance.now() - start
    }

    // QuickJS does not ask the handler during some long steps, such as one regular expression.
    if (runtime.runWithin) runtime.runWithin(allowed + 50, attempt)
    else attempt()
    this.#deadline = Infinity

    if (!outcome || spent > allowed) {
      this.#ruin = exceeded('maxTime', `The code has run for more than ${this.#limits.maxTime} ms`)
      throw this.#ruin
    }

    this.#timeLeft -= spent
    if ('value' in outcome) return outcome.value
    this.#ruin = this.#limitBehind(outcome.error)
    throw this.#ruin ?? outcome.error
  }

  /** Give the prelude a command. `script` is code whose value goes with it. */
  send(message: object, script?: {source: string; name: string}): unknown {
    const context = this.#context
    this.#mayThrowNull ||= /\b(?:throw|reject)\b/.test(script?.source ?? '')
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
    const {runtime: jobs} = this.#context
    while (jobs.hasPendingJob() && performance.now() < this.#deadline)
      jobs.executePendingJobs(1000).dispose()
  }

  #limitBehind(error: unknown): Fault | undefined {
    const {maxMemory, maxStack} = this.#limits
    if (error instanceof Fault) return undefined
    const {name = '', message = ''} = error instanceof Error ? error : {}
    // A document's own error may have any message.
    const isEngines = name === 'InternalError' || (message === 'stack overflow' && name !== 'Error')
    if (error instanceof CodeError && !isEngines) return undefined
    const recursion = 'Look for endless recursion'

    if (message.startsWith('stack overflow') && maxStack < mostStack)
      return exceeded(
        'maxStack',
        `The code needs more than ${maxStack} bytes of stack. ${recursion}`
      )

    if (/^stack overflow|^Maximum call stack|^too much recursion/.test(message)) {
      const reason = `The code is nested more deeply than the host's own stack allows, whatever \`limits.maxStack\` is. ${recursion}.`
      return new Fault('limit-exceeded', reason)
    }

    // With no room even for an error, QuickJS throws `null`, or the instance traps.
    const isFull =
      error === null
        ? !this.#mayThrowNull || this.#hasFilledMemory()
        : /^out of memory|^string too long|^null$|out of bounds|^Aborted/.test(message)
    return isFull
      ? exceeded('maxMemory', `The code needs more than ${maxMemory} bytes of memory`)
      : undefined
  }
}
