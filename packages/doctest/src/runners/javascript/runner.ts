import {isDeepStrictEqual} from 'node:util'
import {defaultTimeout} from '../../api/options.js'
import type {Outcome} from '../../api/outcome.js'
import type {Document, Interpreter, Runner} from '../../api/runner.js'
import type {Reply} from '../../claims/protocol.js'
import {javascript} from '../../languages/languages.js'
import type {Child} from '../child-process.js'
import {emit} from './emit.js'
import {keepIdle, takeProcess} from './idle-process.js'
import {interpreterOver} from './interpreter.js'
import type {Message, Opening, Request} from './request.js'

/** In milliseconds: what the process gets to start, and to report a timeout itself. */
const grace = 2000

export const javascriptRunner: Runner = {...javascript, start, emit}

function start(document: Document): Interpreter {
  const opening = openingOf(document)
  let child: Child | undefined
  let last = {hasLoaded: false, needsClosing: false}

  const send = async (to: Child, message: Message, timeout: number) =>
    JSON.parse(await to.ask(`${JSON.stringify(message)}\n`, timeout, grace))

  async function evaluate(run: Request): Promise<Reply | Outcome> {
    const open = child ? undefined : opening
    const own = child ?? takeProcess()
    child = own

    try {
      const reply: Reply & typeof last = await send(own, {open, run}, run.timeout)
      last = reply
      return reply
    } catch (crash) {
      child = undefined
      return own.outcomeOf(crash)
    }
  }

  async function close(): Promise<void> {
    if (!child) return

    try {
      const {fault} = last.needsClosing
        ? await send(child, {}, document.options.timeout ?? defaultTimeout)
        : {fault: undefined}
      if (fault) throw new Error(fault)
    } finally {
      if (last.hasLoaded) child.stop()
      else keepIdle(child)
    }
  }

  return interpreterOver(evaluate, close, document.options.continuation)
}

function openingOf({path, isModule, options}: Document): Opening {
  const {env, globals = {}, fixtures = {}, configurationFile, continuation} = options
  const isData = Object.keys(fixtures).length === 0 && isJson(globals)
  if (isData) return {path, isModule, env, continuation, globals}
  if (configurationFile) return {path, isModule, env, continuation, configurationFile}

  throw new TypeError(
    'JavaScript runs in another process, which can be sent only JSON. Put other `globals`, and `fixtures`, under `test` in a file, and name it in `configurationFile`.'
  )
}

function isJson(value: unknown): boolean {
  try {
    return isDeepStrictEqual(value, JSON.parse(JSON.stringify(value)))
  } catch {
    return false
  }
}
