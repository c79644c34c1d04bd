// One value for each item of a list: the item itself, a member of it, or what an arrow function gives.

import {didYouMean, quoteAll} from '@emdd/util/messages'
import {
  isRecord,
  keysInOrder,
  markOfColumn,
  numberText,
  readingsOfNumber,
  type Spelt,
  speltAt,
  speltList
} from '@emdd/util/values'
import {isFragment} from '../../api/markup.js'
import {type Counters, countReading} from './sizes.js'
import {Refusal} from './terms.js'
import {memberOf, numberIn, show} from './values.js'

/** Where a function runs. */
export interface Site {
  counters: Counters
  lang: string | undefined
  at: number
  warn(ruleId: 'unknown-column', reason: string): void
}

/** It lives only while the function that it is written in runs. */
export class Arrow {
  readonly run: (item: Spelt) => Spelt
  /** The members that it reads of an item, but for those that may be missing. */
  readonly columns: readonly string[]

  constructor(run: Arrow['run'], columns: Arrow['columns']) {
    this.run = run
    this.columns = columns
  }
}

export type Key = string | number | Arrow

/** With `isLenient`, even a likely typo in the key is only a warning. */
export function columnOf(
  list: readonly unknown[],
  key: Key | undefined,
  site: Site,
  isLenient = false
): Spelt[] {
  const path = typeof key === 'string' && key.includes('.') ? key.split('.') : undefined
  site.counters.countSteps(list.length * (path?.length ?? 0))
  const step = ({value}: Spelt, name: string | number) =>
    speltAt(value, name, memberOf(value, name))
  for (const name of key instanceof Arrow ? key.columns : typeof key === 'string' ? [key] : [])
    checkColumn(list, name, site, isLenient)

  return Array.from(list, (value, index) => {
    const item = speltAt(list, index, value)
    const own = key === undefined ? item : key instanceof Arrow ? key.run(item) : step(item, key)
    const member = own.value === undefined && path ? path.reduce(step, item) : own
    countReading(member.value, site.counters)
    return member
  })
}

function checkColumn(
  list: readonly unknown[],
  key: string,
  {at, warn}: Site,
  isLenient: boolean
): void {
  const [first] = list
  const [start = ''] = key.split('.')
  if (!isRecord(first) || isFragment(first) || first instanceof Date) return
  if (
    list.some((item) => isRecord(item) && (Object.hasOwn(item, key) || Object.hasOwn(item, start)))
  )
    return
  const names = keysInOrder(first).slice(0, 200)
  const hint = didYouMean(key, names)
  const reason = `No item of this list has \`${key}\`.${hint || ` Its columns are ${quoteAll(names.slice(0, 30))}.`}`
  if (hint && !isLenient) throw new Refusal(reason, at)
  warn('unknown-column', reason)
}

/** A new list of some items, which keep their spelling. */
export function itemsAt(list: readonly unknown[], indexes: number[]): unknown[] {
  return speltList(indexes.map((index) => speltAt(list, index, list[index])))
}

/** The number of each value that is one, and the units among them. A column has one decimal mark. */
export function numbersOf(
  column: Spelt[],
  {at}: Site
): {numbers: Array<number | undefined>; units: string[]} {
  const readings = column.map(({value}) =>
    typeof value === 'string' ? readingsOfNumber(value) : undefined
  )
  const mark = markOfColumn(readings)

  if (Array.isArray(mark)) {
    const [comma, point] = mark.map((index) => show(column[index]?.value))
    throw new Refusal(
      `${comma} has a decimal comma, so it is unclear which number ${point} is. One column has one decimal mark. Mend the cell, or state the form in \`@data\`, as in \`types={{price: '1.234,5'}}\`.`,
      at
    )
  }

  const numbers = readings.map((it, index) =>
    numberIn(it ? Number(numberText(it, mark)) : column[index]?.value)
  )
  return {numbers, units: [...new Set(readings.map((it) => it?.unit ?? ''))].filter(Boolean)}
}
