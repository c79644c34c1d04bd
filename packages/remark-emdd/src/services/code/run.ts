import {type Details, Fault, summarise} from '@emdd/util/messages'
import {type Task, wait} from '@emdd/util/tasks'
import type {CompiledCode} from '../../api/doc.js'
import type {PendingCall, Resolution} from '../../state/resolution.js'
import type {Code} from '../../state/scripts.js'

/** Lines that a compiled function has before its code. */
const addedLines = 3
/** Not the origin of code from `eval`, whose lines V8 counts in another way. */
const scriptFrames = /(emdd-script-\d+):(\d+):(\d+)\b(?!\)+, )/g

/** `doc.run`. What the code throws is reported at the line where it happened. */
export function* runCode(code: Code | CompiledCode, pending: PendingCall): Task<unknown> {
  const {resolution} = pending.frame
  const compiled = typeof code === 'function' ? code : yield* toFunction(code, pending)
  if (resolution.hooks.isCheck) return undefined

  try {
    return yield* wait(compiled.call(resolution.context))
  } catch (cause) {
    if (resolution.file.messages.some((message) => message === cause)) throw cause

    if (cause instanceof Fault) {
      if (cause.ruleId === 'invalid-result')
        Object.assign(cause.details, whereThrown(cause, resolution))
      throw cause
    }

    const reason = cause instanceof Error ? summarise(cause) : `The code threw ${summarise(cause)}`
    throw new Fault('js-error', reason, {cause, ...whereThrown(cause, resolution)})
  }
}

function whereThrown(thrown: unknown, {scripts}: Resolution): Details {
  const stack = thrown instanceof Error ? String(thrown.stack) : ''

  for (const [, id = '', line, column] of stack.matchAll(scriptFrames)) {
    const script = scripts.places.get(id)
    const place = script?.locate({line: Number(line) - addedLines, column: Number(column)})
    if (script) return {place, file: script.file}
  }

  return {}
}

/** `doc.compile`: a function with the scope of `js`, whose imports are loaded. */
export function toFunction(code: Code, pending: PendingCall): Task<CompiledCode> {
  const {settings, compiler} = pending.frame.resolution
  if (compiler && settings.trust !== 'none') return compiler(code, pending)
  const way = compiler ? ' The trust `sandbox` runs it apart from the host.' : ''
  throw new Fault('not-trusted', `With the trust \`none\` no code runs.${way}`)
}
