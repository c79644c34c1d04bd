import {quoteAll} from '@emdd/util/messages'
import {holdsMembers} from '@emdd/util/values'
import {isFragment} from '../../api/markup.js'
import {Arrow, type Key} from './columns.js'
import {adviceOnDate, type DateStyle, dateStyles, dayIn, type NumberStyle} from './locale.js'
import {adviceOnNumber, isBlank, isNothing, isObject, numberIn, spellingOf} from './values.js'

export const unfit = Symbol('unfit')

/** A kind of argument. */
export interface Kind<Value> {
  wanted: string
  /** The function does not go through the whole list, so its length costs no steps. */
  isReadInPart?: boolean
  takesArrow?: boolean
  read(value: unknown, spelling?: string): Value | typeof unfit
  /** A sentence with a space before it, or nothing. */
  advice?(value: unknown): string
}

export function optional<Value>(kind: Kind<Value>): Kind<Value | undefined> {
  return {
    ...kind,
    read: (value, spelling) => (isNothing(value) ? undefined : kind.read(value, spelling))
  }
}

export const anything: Kind<unknown> = {wanted: 'a value', read: (value) => value}

/** A missing list is an empty one, as it is for `each`. */
export const list: Kind<readonly unknown[]> = {
  wanted: 'a list',
  read: (value) => (Array.isArray(value) ? value : isNothing(value) ? [] : unfit),
  advice: (value) => (object.read(value) === unfit ? '' : ' `entries(object)` makes a list of one.')
}

export const partOfList: Kind<readonly unknown[]> = {...list, isReadInPart: true}

export const listOrText: Kind<readonly unknown[] | string> = {
  wanted: 'a list or text',
  read: (value) => (typeof value === 'string' ? value : list.read(value))
}

export const object: Kind<Record<string, unknown>> = {
  wanted: 'an object',
  read(value) {
    if (isNothing(value)) return {}
    return holdsMembers(value) && !isFragment(value) && !(value instanceof Date) ? value : unfit
  }
}

export const text: Kind<string> = {
  wanted: 'text',
  read: (value, spelling) =>
    isNothing(value) || isObject(value) || typeof value === 'function'
      ? unfit
      : (spelling ?? String(value))
}

export const key: Kind<Key> = {
  wanted: "a member's name in quotes",
  takesArrow: true,
  read: (value) =>
    typeof value === 'string' || typeof value === 'number' || value instanceof Arrow ? value : unfit
}

export const integer: Kind<number> = {
  wanted: 'a whole number',
  read(value) {
    const number = numberIn(value)
    return number !== undefined && Number.isSafeInteger(number) ? number : unfit
  }
}

export const digits: Kind<number> = {
  wanted: 'a whole number from 0 to 20',
  read(value) {
    const number = integer.read(value)
    return number !== unfit && number >= 0 && number <= 20 ? number : unfit
  }
}

export const numberStyle: Kind<NumberStyle> = {
  wanted: digits.wanted,
  read(value) {
    const given = object.read(value)
    const {digits: count, currency, percent, ...others} = given === unfit ? {digits: value} : given
    const read = isNothing(count) ? undefined : digits.read(count)
    const isCurrency =
      currency === undefined ||
      (typeof currency === 'string' && /^[a-z]{3}$/i.test(currency) && !percent)
    const isRight =
      read !== unfit &&
      isCurrency &&
      typeof (percent ?? true) === 'boolean' &&
      Object.keys(others).length === 0
    return isRight ? ({digits: read, currency, percent} as NumberStyle) : unfit
  },
  advice: () =>
    " It also takes options: `{currency: 'EUR'}` or `{percent: true}`, each with `digits` if wanted."
}

/** Text stays text, as it may have more digits than a number holds. `null` is an empty cell. */
export const amount: Kind<number | bigint | `${number}` | null> = {
  wanted: 'a number',
  read(value) {
    if (isBlank(value)) return null
    const number = numberIn(value)
    if (number === undefined) return unfit
    if (typeof value === 'bigint') return value
    return typeof value === 'string' && number !== 0 ? (spellingOf(value) ?? unfit) : number
  },
  advice: adviceOnNumber
}

/** `null` is an empty cell. */
export const day: Kind<string | null> = {
  wanted: 'a date',
  read: (value) => (isBlank(value) ? null : (dayIn(value) ?? unfit)),
  advice: (value) =>
    adviceOnDate(value) ||
    " Give a day that exists as `'2025-03-31'` or `'2025-03-31T12:00Z'`, or a number of milliseconds since 1970."
}

export const dateStyle: Kind<DateStyle> = {
  wanted: `one of ${quoteAll(dateStyles)}`,
  read: (value) => dateStyles.find((it) => it === value) ?? unfit
}
