import {exceeded} from '@emdd/limits'
import {runtime} from '#runtime'
import type {Resolution} from '../../state/resolution.js'
import {prepare} from '../code/compile.js'

/** The parts of a function's body. Throws a `SyntaxError` with acorn's `loc`. */
export function withoutImports(code: string): ReturnType<typeof prepare> {
  const parts = prepare(code)
  const start = parts.imports[0]?.start
  if (!start) return parts
  const loc = {...start, column: start.column - 1}
  throw Object.assign(new SyntaxError('There are no modules in the sandbox'), {loc})
}

/** A check does not wait for a sandbox to start. The time still counts, as a parser can be made to take long. */
export function checkWithoutSandbox(read: () => string, {settings, scripts}: Resolution): void {
  const {maxTime} = settings.limits
  const start = performance.now()
  const left = maxTime - scripts.timeOfChecks
  const parse = () => withoutImports(read())

  try {
    if (left > 0 && (runtime.runWithin ? runtime.runWithin(left + 50, parse) : parse())) return
  } finally {
    scripts.timeOfChecks += performance.now() - start
  }

  throw exceeded('maxTime', `The code has taken more than ${maxTime} ms to read`)
}
