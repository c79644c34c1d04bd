import {momentsOf} from '@emdd/util/values'
import {type Counters, countReading} from './sizes.js'
import type {Operator} from './terms.js'
import {toText} from './text.js'
import {isNothing, numberIn, timeOf} from './values.js'

type Primitive = string | number | boolean | null | undefined

/** As in JavaScript, but that objects are read by `toText`, and nothing adds no text. */
export function operate(
  operator: Operator,
  left: unknown,
  right: unknown,
  counters: Counters,
  at: number
): unknown {
  if (operator === '+') return add(left, right, counters, at)

  if (operator === '===' || operator === '!==') {
    countReading(left, counters)
    return (left === right) === (operator === '===')
  }

  // The casts only let the operators through: they convert primitives by themselves.
  const a = toPrimitive(left, counters, at) as number
  const b = toPrimitive(right, counters, at) as number

  switch (operator) {
    case '-':
      return toNumber(a) - toNumber(b)
    case '*':
      return toNumber(a) * toNumber(b)
    case '/':
      return toNumber(a) / toNumber(b)
    case '%':
      return toNumber(a) % toNumber(b)
    case '<':
      return a < b
    case '<=':
      return a <= b
    case '>':
      return a > b
    case '>=':
      return a >= b
  }
}

/** As in JavaScript, but that an amount such as `$1,200.50` is read too. */
export function toNumber(value: Primitive): number {
  const number = Number(value)
  return Number.isNaN(number) ? (numberIn(value) ?? number) : number
}

export function toPrimitive(value: unknown, counters: Counters, at: number): Primitive {
  if (isAddend(value)) return typeof value === 'bigint' ? Number(value) : value
  countReading(value, counters)
  return value instanceof Date ? timeOf(value) : toText(value, counters, at)
}

function add(left: unknown, right: unknown, counters: Counters, at: number): string | number {
  if (isAddend(left) && isAddend(right)) return Number(left) + Number(right)
  const a = toText(left, counters, at)
  const b = toText(right, counters, at)
  counters.countSize(a.length + b.length)
  return a + b
}

function isAddend(value: unknown): value is Exclude<Primitive, string> | bigint {
  const type = typeof value
  return type === 'number' || type === 'boolean' || type === 'bigint' || isNothing(value)
}

const comparisons: Partial<Record<Operator, (a: number | string, b: number | string) => boolean>> =
  {
    '<': (a, b) => a < b,
    '<=': (a, b) => a <= b,
    '>': (a, b) => a > b,
    '>=': (a, b) => a >= b,
    '===': (a, b) => a === b,
    '!==': (a, b) => a !== b
  }

/** Whether a comparison would come out otherwise if its text were read as the number that it spells. */
export function differsAsNumbers(operator: Operator, left: unknown, right: unknown): boolean {
  const compare = comparisons[operator]
  const areTexts = typeof left === 'string' && typeof right === 'string'
  // Versions and codes are equal only as text.
  if (
    !compare ||
    (typeof left !== 'string' && typeof right !== 'string') ||
    (areTexts && operator.length === 3)
  )
    return false
  const [a, b] = [numberIn(left), numberIn(right)]
  return (
    a !== undefined && b !== undefined && compare(a, b) !== compare(left as string, right as string)
  )
}

/** The same for two dates, of which one is not written with its year first. */
export function differsAsDates(operator: Operator, left: unknown, right: unknown): boolean {
  const compare = comparisons[operator]
  if (!compare || typeof left !== 'string' || typeof right !== 'string') return false
  if (left.length < 8 || right.length < 8 || operator.length === 3) return false
  const [a, b] = [left, right].map((it) => (/^\d{4}-/.test(it) ? it : momentsOf(it)[0]?.day))
  return a !== undefined && b !== undefined && compare(a, b) !== compare(left, right)
}
