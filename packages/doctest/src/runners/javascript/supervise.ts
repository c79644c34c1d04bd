import {setImmediate, setTimeout as sleep} from 'node:timers/promises'
import {Script} from 'node:vm'
import {timeoutReason} from '../../api/runner.js'
import type {Resources} from './resources.js'

/** An end that no code of the example threw, and that it cannot catch. */
export class Interruption extends Error {}

/** Calls back if the event loop runs empty, and gives a way to stop waiting for that. */
export type OnIdle = (callback: () => void) => () => void

export interface Supervision {
  timeout: number
  resources: Resources
  onIdle: OnIdle | undefined
  /** Whether to let the event loop run empty, which it cannot while anything else is open. */
  mayDrain(): boolean
  /** Whether something that the document expects may be yet to come. */
  expectsMore(): boolean
}

/** In milliseconds: how long timers and requests may go on after the last statement. */
const lingerTime = 1000
const lingerTimeForOutput = 5000
const strayEvents = ['uncaughtException', 'unhandledRejection'] as const
// An example may replace the global ones.
const {setTimeout, clearTimeout} = globalThis

/** Run an example to its end. Rejects with the first thing that goes wrong, in a callback too. */
export async function supervise(
  work: (hasEnded: () => boolean) => Promise<void>,
  supervision: Supervision
): Promise<void> {
  const {timeout, onIdle} = supervision
  const events: NodeJS.EventEmitter = process
  const {exit} = process
  const listeners = strayEvents.map((name) => events.rawListeners(name))
  const deadline = performance.now() + timeout
  let hasEnded = false
  let timer: NodeJS.Timeout | undefined
  let stopWaiting: (() => void) | undefined

  try {
    await new Promise<void>((resolve, reject) => {
      for (const name of strayEvents) events.removeAllListeners(name).on(name, reject)

      process.exit = (code) => {
        const interruption = new Interruption(`It called \`process.exit(${code ?? ''})\`.`)
        reject(interruption)
        throw interruption
      }

      timer = setTimeout(() => reject(new Interruption(timeoutReason(timeout))), timeout).unref()
      stopWaiting = onIdle?.(() =>
        reject(new Interruption('It waits for a promise that never settles.'))
      )

      work(() => hasEnded)
        .then(() => {
          if (hasEnded) return undefined
          stopWaiting?.()
          clearTimeout(timer)
          return linger(supervision, deadline, () => hasEnded)
        })
        .then(() => {
          if (process.exitCode) throw new Interruption(`It set the exit code ${process.exitCode}.`)
        })
        .then(resolve, reject)
    })
  } finally {
    hasEnded = true
    stopWaiting?.()
    clearTimeout(timer)
    Object.assign(process, {exit, exitCode: undefined})

    for (const [index, name] of strayEvents.entries()) {
      events.removeAllListeners(name)
      for (const listener of listeners[index] ?? []) events.on(name, listener as () => void)
    }
  }
}

async function linger(
  {resources, onIdle, mayDrain, expectsMore}: Supervision,
  deadline: number,
  hasEnded: () => boolean
): Promise<void> {
  const start = performance.now()
  const timeLeft = () =>
    Math.min(deadline, start + (expectsMore() ? lingerTimeForOutput : lingerTime)) -
    performance.now()
  await setImmediate()
  while (resources.isBusy && timeLeft() > 0 && !hasEnded()) await sleep(2)
  // Work in Node's thread pool, such as a hash, shows nowhere but in the loop itself.
  if (!onIdle || hasEnded() || resources.isOpen || !mayDrain()) return

  await new Promise<void>((resolve) => {
    const stopWaiting = onIdle(end)
    const timer = setTimeout(end, Math.max(0, timeLeft())).unref()

    function end(): void {
      stopWaiting()
      clearTimeout(timer)
      resolve()
    }
  })
}

const callKey = 'emdd.call'
const caller = new Script(`globalThis[Symbol.for('${callKey}')]()`)

/** Stop a function that does not return. The process goes on, and keeps all variables. */
export function callWithin<Value>(timeout: number, call: () => Value): Value {
  Reflect.set(globalThis, Symbol.for(callKey), call)

  try {
    return caller.runInThisContext({timeout})
  } catch (error) {
    const isTimeout = Reflect.get(Object(error), 'code') === 'ERR_SCRIPT_EXECUTION_TIMEOUT'
    throw isTimeout ? new Interruption(timeoutReason(timeout)) : error
  }
}
