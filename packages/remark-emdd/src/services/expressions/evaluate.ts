import {summarise} from '@emdd/util/messages'
import {isThenable} from '@emdd/util/tasks'
import type {Locator} from '@emdd/util/text'
import type {Point} from 'unist'
import {checkArgument} from './functions.js'
import {operate, toPrimitive} from './operators.js'
import {type Expression, listedFor} from './parse.js'
import {type Counters, countBuilt, countReading} from './sizes.js'
import {type CallTerm, located, placeOf, Refusal, type Term} from './terms.js'
import {joinTexts, toText} from './text.js'
import {isNothing, memberOf} from './values.js'

export const undeclared: unique symbol = Symbol('undeclared')

export interface Surroundings extends Pick<Counters, 'spellItems'> {
  /** The number that a term gave, as its data spells it. */
  spellNumber?(value: number, term: Term): unknown
  /** Gives `undeclared` for an unknown name. */
  lookUp(name: string): unknown
  /** Not called for a name, or a chain of members from one, left of `??`. */
  onUndeclared(name: string, place: Point): void
  /** The user's. They win over the listed ones. */
  functions: Readonly<Record<string, (...values: never[]) => unknown>>
  /** English serves for one that is missing or unknown. */
  lang: string | undefined
  locate: Locator
  /** Throws past the limit. */
  countSteps(steps: number): void
  /** Throws past the limit. It is called before anything large is built. */
  countSize(size: number): void
}

export function evaluate(expression: Expression, surroundings: Surroundings): unknown {
  const {source, root, steps} = expression
  // No term runs twice, so all are counted at once.
  surroundings.countSteps(steps)

  try {
    return run(root, surroundings, source)
  } catch (error) {
    throw located(error, source, surroundings.locate)
  }
}

function run(term: Term, around: Surroundings, source: string): unknown {
  switch (term.type) {
    case 'literal':
      return term.value
    case 'name': {
      const value = around.lookUp(term.name)
      if (value !== undeclared) return value
      if (!term.mayBeUndeclared)
        around.onUndeclared(term.name, placeOf(source, term.at, around.locate))
      return undefined
    }
    case 'member': {
      const holder = run(term.object, around, source)
      if (isNothing(holder)) return undefined
      const key = run(term.key, around, source)
      if (isNothing(key)) return undefined
      return memberOf(holder, typeof key === 'number' ? key : toText(key, around, term.key.at))
    }
    case 'template': {
      const texts = term.parts.map((it) =>
        toText(spelt(run(it, around, source), it, around), around, it.at)
      )
      return joinTexts(texts, '', around)
    }
    case 'array': {
      const items = term.items.map((it) => run(it, around, source))
      return countBuilt(items, around, term.at)
    }
    case 'object': {
      const entries = term.members.map(({key, value}) => [
        toText(run(key, around, source), around, key.at),
        run(value, around, source)
      ])
      // Unlike assignment, this makes plain data of `__proto__`.
      return countBuilt(Object.fromEntries(entries), around, term.at)
    }
    case 'unary': {
      const value = run(term.operand, around, source)
      if (term.operator === '!') return !value
      const number = Number(toPrimitive(value, around, term.at))
      return term.operator === '-' ? -number : number
    }
    case 'binary': {
      const left = run(term.left, around, source)
      const right = run(term.right, around, source)
      if (term.operator !== '+' || (typeof left !== 'string' && typeof right !== 'string'))
        return operate(term.operator, left, right, around, term.at)
      return operate(
        '+',
        spelt(left, term.left, around),
        spelt(right, term.right, around),
        around,
        term.at
      )
    }
    case 'logical': {
      const left = run(term.left, around, source)
      if (term.operator === '&&') return left && run(term.right, around, source)
      if (term.operator === '||') return left || run(term.right, around, source)
      return left ?? run(term.right, around, source)
    }
    case 'choice':
      return run(run(term.test, around, source) ? term.yes : term.no, around, source)
    case 'call': {
      const values = term.values.map((it) => run(it, around, source))
      return Object.hasOwn(around.functions, term.name)
        ? callOwn(term, values, around)
        : callListed(term, values, around)
    }
  }
}

/** For a number that goes into text as it came from its data. */
function spelt(value: unknown, term: Term, around: Surroundings): unknown {
  return typeof value === 'number' ? (around.spellNumber?.(value, term) ?? value) : value
}

function callListed(call: CallTerm, values: unknown[], around: Surroundings): unknown {
  const known = listedFor(call, [])

  const read = values.map((value, index) => {
    countReading(value, around)
    // `slice` alone does not go through its whole list.
    if (Array.isArray(value) && call.name !== 'slice') around.countSteps(value.length)
    const term = call.values[index]
    const takesText = term && (call.name === 'upper' || call.name === 'lower')
    return checkArgument(
      known,
      index,
      takesText ? spelt(value, term, around) : value,
      term?.at ?? call.at
    )
  })

  const result = known.run(read, {counters: around, lang: around.lang, at: call.at})
  return Array.isArray(result) ? countBuilt(result, around, call.at) : result
}

function callOwn({name, at}: CallTerm, values: unknown[], around: Surroundings): unknown {
  let result: unknown

  try {
    result = around.functions[name]?.(...(values as never[]))
  } catch (cause) {
    throw new Refusal(`The function \`${name}\` threw ${summarise(cause)}`, at, {cause})
  }

  if (typeof result === 'string') around.countSize(result.length)
  if (!isThenable(result)) return result
  // Nothing will wait for it, and a rejection that nothing handles ends the process.
  if (result instanceof Promise) result.catch(() => {})
  throw new Refusal(
    `The function \`${name}\` gave a promise, and an expression cannot wait. Give the value itself, or use a plugin or \`@js\`.`,
    at
  )
}
