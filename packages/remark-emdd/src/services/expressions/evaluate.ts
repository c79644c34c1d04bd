import {didYouMean, summarise} from '@emdd/util/messages'
import {isThenable} from '@emdd/util/tasks'
import type {Locator} from '@emdd/util/text'
import {isRecord, type Spelt, speltAt, speltList, speltObject} from '@emdd/util/values'
import type {Point} from 'unist'
import {Arrow} from './columns.js'
import {checkArgument} from './functions.js'
import {differsAsDates, differsAsNumbers, operate, toNumber, toPrimitive} from './operators.js'
import {type Expression, listedFor} from './parse.js'
import {countBuilt, countReading} from './sizes.js'
import {type CallTerm, located, placeOf, Refusal, type Term} from './terms.js'
import {joinTexts, toText} from './text.js'
import {isNothing, memberOf, numberIn} from './values.js'

export interface Surroundings {
  /** Gives nothing for an unknown name. */
  lookUp(name: string): Spelt | undefined
  /** Not called for a name, or a chain of members from one, left of `??`. */
  onUndeclared(name: string, place: Point): void
  /** For a value that is not there, and that no `??` or `?.` allows for. `holder` is what lacks `key`. */
  onMissing?:
    | ((missing: {written: string; key: string; holder?: unknown}, place: Point) => void)
    | undefined
  onWarning(ruleId: 'compared-as-text' | 'unknown-column', reason: string, place: Point): void
  /** The user's. They win over the listed ones. */
  functions: Readonly<Record<string, (...values: never[]) => unknown>>
  /** English serves for one that is missing or unknown. */
  lang: string | undefined
  locate: Locator
  /** There, the columns are checked once for the whole list. */
  isInArrow?: boolean
  /** Throws past the limit. */
  countSteps(steps: number): void
  /** Throws past the limit. It is called before anything large is built. */
  countSize(size: number): void
}

export function evaluate(expression: Expression, surroundings: Surroundings): Spelt {
  const {source, root, steps} = expression
  // An arrow function counts each of its rounds. No other term runs twice.
  surroundings.countSteps(steps)

  try {
    return pass(root, surroundings, source)
  } catch (error) {
    throw located(error, source, surroundings.locate)
  }
}

/** A term that only passes a value on keeps its spelling. What `run` calculates has none. */
function pass(term: Term, around: Surroundings, source: string): Spelt {
  switch (term.type) {
    case 'name': {
      const found = around.lookUp(term.name)
      const place = () => placeOf(source, term.at, around.locate)
      const isAllowed = around.onMissing ? term.mayBeMissing : term.mayBeUndeclared
      if (!found && !isAllowed) around.onUndeclared(term.name, place())
      if (found && found.value === undefined && !isAllowed)
        around.onMissing?.({written: term.name, key: term.name}, place())
      return found ?? {value: undefined}
    }
    case 'member': {
      const holder = pass(term.object, around, source).value
      const key = isNothing(holder) ? undefined : pass(term.key, around, source).value
      const name = typeof key === 'number' ? key : toText(key ?? '', around, term.key.at)
      const value = isNothing(key) ? undefined : memberOf(holder, name)

      // A holder that is missing has been reported itself.
      if (around.onMissing && value === undefined && holder !== undefined && !term.mayBeMissing) {
        const missing = {written: source.slice(term.at, term.end), key: String(name), holder}
        around.onMissing(missing, placeOf(source, term.at, around.locate))
      }

      return speltAt(holder, name, value)
    }
    case 'logical': {
      const left = pass(term.left, around, source)
      const isEnough =
        term.operator === '??'
          ? !isNothing(left.value)
          : Boolean(left.value) === (term.operator === '||')
      return isEnough ? left : pass(term.right, around, source)
    }
    case 'choice':
      return pass(pass(term.test, around, source).value ? term.yes : term.no, around, source)
    default:
      return {value: run(term, around, source)}
  }
}

function run(
  term: Exclude<Term, {type: 'name' | 'member' | 'logical' | 'choice'}>,
  around: Surroundings,
  source: string
): unknown {
  switch (term.type) {
    case 'literal':
      return term.value
    case 'template': {
      const texts = term.parts.map((it) =>
        toText(forText(it, pass(it, around, source), around, source), around, it.at)
      )
      return joinTexts(texts, '', around)
    }
    case 'array': {
      const items = term.items.map((it) => pass(it, around, source))
      return countBuilt(speltList(items), around, term.at)
    }
    case 'object': {
      const members = term.members.map(({key, value}): [string, Spelt] => [
        toText(pass(key, around, source).value, around, key.at),
        pass(value, around, source)
      ])
      return countBuilt(speltObject(members), around, term.at)
    }
    case 'unary': {
      const {value} = pass(term.operand, around, source)
      if (term.operator === '!') return !value
      const number = toNumber(toPrimitive(value, around, term.at))
      return term.operator === '-' ? -number : number
    }
    case 'binary': {
      const left = pass(term.left, around, source)
      const right = pass(term.right, around, source)
      warnOfOperands(term, left.value, right.value, around, source)
      // A product with an empty cell is empty too, so that a mean leaves its row out.
      if (
        around.isInArrow &&
        /^[*/]$/.test(term.operator) &&
        [left, right].some(({value}) => value === null || value === '')
      )
        return null
      const joinsText =
        term.operator === '+' && (typeof left.value === 'string' || typeof right.value === 'string')
      return joinsText
        ? operate(
            '+',
            forText(term.left, left, around, source),
            forText(term.right, right, around, source),
            around,
            term.at
          )
        : operate(term.operator, left.value, right.value, around, term.at)
    }
    case 'call': {
      const given = term.values.map((it) => pass(it, around, source))
      return Object.hasOwn(around.functions, term.name)
        ? callOwn(
            term,
            given.map(({value}) => value),
            around
          )
        : callListed(term, given, around, source)
    }
    case 'arrow': {
      let current: Spelt
      const lookUp = (name: string) => (name === term.name ? current : around.lookUp(name))
      const within = {...around, lookUp, isInArrow: true}

      return new Arrow((item) => {
        around.countSteps(term.steps)
        current = item
        return pass(term.body, within, source)
      }, term.columns)
    }
  }
}

function warnOfOperands(
  term: Extract<Term, {type: 'binary'}>,
  left: unknown,
  right: unknown,
  around: Surroundings,
  source: string
): void {
  const place = (at: number) => placeOf(source, at, around.locate)

  if (differsAsNumbers(term.operator, left, right))
    around.onWarning(
      'compared-as-text',
      'This compares a number that is text, which gives another result than the number would. Put `+` before it, as in `+row.crates`, or give `@data` the argument `types="auto"`.',
      place(term.at)
    )

  if (differsAsDates(term.operator, left, right))
    around.onWarning(
      'compared-as-text',
      "This compares dates as text, which gives another result than the days would. Write `date(row.day, 'iso') >= '2025-04-01'`.",
      place(term.at)
    )

  // Whole numbers may well be parts of a code, but nobody joins two prices.
  const mayBeSum =
    term.operator === '+' &&
    (around.isInArrow ||
      [left, right].every((it) => typeof it === 'string' && /^\d+\.\d+$/.test(it))) &&
    [term.left, term.right].every(({type}) => type === 'member' || type === 'binary')
  if (
    mayBeSum &&
    [left, right].some((it) => typeof it === 'string') &&
    [left, right].every((it) => numberIn(it) !== undefined)
  )
    around.onWarning(
      'compared-as-text',
      'This joins two numbers as text, as one of them is text. To add them, put `+` before each, as in `+row.net + +row.tax`. To join them, use a template string.',
      place(term.at)
    )

  for (const [operand, value] of left === undefined || right === undefined
    ? ([
        [term.left, left],
        [term.right, right]
      ] as const)
    : []) {
    if (
      value !== undefined ||
      operand.type !== 'member' ||
      operand.mayBeMissing ||
      around.isInArrow ||
      around.onMissing
    )
      continue
    const {object, key} = operand
    const holder = object.type === 'name' ? around.lookUp(object.name)?.value : undefined
    const hint =
      key.type === 'literal' && isRecord(holder) && !Object.hasOwn(holder, String(key.value))
        ? didYouMean(String(key.value), Object.keys(holder).slice(0, 200))
        : ''
    if (hint)
      around.onWarning(
        'unknown-column',
        `\`${source.slice(operand.at, operand.end)}\` has no value.${hint}`,
        place(operand.at)
      )
  }
}

/** A test may ask for `null`, but a text has a gap where it stands. */
function forText(
  term: Term,
  {value, spelling}: Spelt,
  around: Surroundings,
  source: string
): unknown {
  if (value === null && 'mayBeMissing' in term && !term.mayBeMissing) {
    const written = term.type === 'name' ? term.name : source.slice(term.at, term.end)
    around.onMissing?.(
      {written, key: term.type === 'name' ? written : ''},
      placeOf(source, term.at, around.locate)
    )
  }

  return spelling ?? value
}

function callListed(call: CallTerm, given: Spelt[], around: Surroundings, source: string): unknown {
  const known = listedFor(call, [])

  const read = given.map((argument, index) => {
    const {value} = argument
    countReading(value, around)
    if (Array.isArray(value) && !known.parameters[index]?.kind.isReadInPart)
      around.countSteps(value.length)
    return checkArgument(known, index, argument, call.values[index]?.at ?? call.at)
  })

  const result = known.run(read, {
    counters: around,
    lang: around.lang,
    at: call.at,
    warn: (ruleId, reason) =>
      around.onWarning(ruleId, reason, placeOf(source, call.at, around.locate))
  })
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
