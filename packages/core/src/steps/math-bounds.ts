import {costs, type Meter} from '@emdd/limits'

interface Macro {
  numArgs?: number
  tokens?: unknown[]
}

/** KaTeX makes as many columns as `alignat` asks for, before it reads any. */
const manyColumns = /\\begin\s*\{align(?:ed)?at\*?\}(?!\s*(?:\{\s*\d{1,3}\s*\}|\d))/
const madeUpName = /\\begin(?![a-zA-Z]|\s*\{[a-zA-Z*]+\})/
const reordering = /#\d|\\(?:let|futurelet|expandafter|TextOrMath)(?![a-zA-Z])|\\@/

/** Why a formula is not given to KaTeX, if it is not. */
export function faultOfFormula(tex: string, isTrusted: boolean): string | undefined {
  if (manyColumns.test(tex)) return '`alignat` takes its number of columns in up to three digits.'
  const hidesColumns = madeUpName.test(tex) || (tex.includes('\\begin') && reordering.test(tex))
  return hidesColumns && !isTrusted
    ? 'This document is not fully trusted, so `\\begin` cannot be made by a macro, or stand beside one with parameters.'
    : undefined
}

/** For KaTeX's option `macros`. It looks each token up there, which is the only way to count its work. */
export function meteredMacros(meter: Meter, length: number): Record<string, string> {
  return new Proxy(
    {},
    {
      get(macros, name) {
        meter.countWork(costs.task)
        const macro: Macro | undefined = Reflect.get(macros, name)
        if (!macro?.numArgs) return macro

        // Each use of a parameter copies what may be all that is left to read.
        return ({stack}: {stack: unknown[]}) => {
          meter.countWork((stack.length + length) * (macro.tokens?.length ?? 1) * costs.character)
          return macro
        }
      }
    }
  )
}
