import {describe, numberText, readingsOfNumber} from '@emdd/util/values'
import {isFragment} from '../../api/markup.js'

export function isNothing(value: unknown): value is null | undefined {
  return value === undefined || value === null
}

/** Nothing, or an empty cell. */
export function isBlank(value: unknown): boolean {
  return isNothing(value) || (typeof value === 'string' && value.trim() === '')
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

/** An own property, which the `length` of a list or a string is too. Markup has none. */
export function memberOf(holder: unknown, key: string | number): unknown {
  if (typeof holder !== 'string' && (!isObject(holder) || isFragment(holder))) return undefined
  const members = holder as Record<string | number, unknown>
  return Object.hasOwn(members, key) ? members[key] : undefined
}

/** The finite number that a value is or spells. */
export function numberIn(value: unknown): number | undefined {
  let number = typeof value === 'bigint' ? Number(value) : value
  if (typeof value === 'string') number = Number(spellingOf(value))
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined
}

/** Numeric text as JavaScript reads it. `5%` may mean 5 or 0.05, so it is none. */
export function spellingOf(text: string): `${number}` | undefined {
  const readings = readingsOfNumber(text)
  return readings.unit === '%' ? undefined : numberText(readings)
}

export function timeOf(date: Date): number {
  return Date.prototype.getTime.call(date)
}

/** Name a value for a message. */
export function show(value: unknown): string {
  if (isNothing(value)) return 'nothing'
  if (typeof value === 'string')
    return `the text ${JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value)}`
  if (typeof value === 'number' || typeof value === 'boolean') return `\`${value}\``
  if (Array.isArray(value)) return 'a list'
  if (isFragment(value)) return 'markup'
  if (value instanceof Date && Number.isNaN(timeOf(value))) return 'an invalid date'
  // `describe` would believe data that has a member of this name.
  return isObject(value) && Object.hasOwn(value, 'constructor') ? 'an object' : describe(value)
}

/** A sentence with a space before it, or nothing. */
export function adviceOnNumber(value: unknown): string {
  if (typeof value !== 'string') return ''
  const {'.': point, ',': comma, unit} = readingsOfNumber(value)
  if (unit === '%')
    return " It is unclear whether a percentage counts in hundredths, so say `types={{share: 'number'}}` in `@data`, which reads 5% as 0.05."
  if (point && comma)
    return ` It may be ${point} or ${comma}. Say which in \`@data\`, as in \`types={{price: '1,234.5'}}\` or \`types={{price: '1.234,5'}}\`.`
  return /\d[,.'\s]\d/.test(value)
    ? ' Write a number with a decimal point and no grouping, as in `1234.5`.'
    : ''
}
