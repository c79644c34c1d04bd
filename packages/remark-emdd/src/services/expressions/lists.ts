import {didYouMean} from '@emdd/util/messages'
import {isRecord, type Spelt, speltAt, speltList} from '@emdd/util/values'
import {isFragment} from '../../api/markup.js'
import {collatorOf} from './locale.js'
import {type Counters, countReading} from './sizes.js'
import {Refusal} from './terms.js'
import {toText} from './text.js'
import {
  adviceOnNumber,
  isBlank,
  isGrouped,
  isNothing,
  memberOf,
  numberIn,
  show,
  timeOf
} from './values.js'

/** Where a function runs. */
export interface Site {
  counters: Counters
  lang: string | undefined
  at: number
}

export type Key = string | number

/** The items, or one member of each. */
export function columnOf(list: readonly unknown[], key: Key | undefined, site: Site): unknown[] {
  return speltColumn(list, key, site).map(({value}) => value)
}

export function speltColumn(list: readonly unknown[], key: Key | undefined, site: Site): Spelt[] {
  const path = typeof key === 'string' && key.includes('.') ? key.split('.') : undefined
  site.counters.countSteps(list.length * (path?.length ?? 0))
  const step = ({value}: Spelt, name: Key) => speltAt(value, name, memberOf(value, name))

  return Array.from(list, (value, index) => {
    const item = speltAt(list, index, value)
    const own = key === undefined ? item : step(item, key)
    const member = own.value === undefined && path ? path.reduce(step, item) : own
    countReading(member.value, site.counters)
    return member
  })
}

/** A new list of some items, which keep their spelling. */
export function itemsAt(list: readonly unknown[], indexes: number[]): unknown[] {
  return speltList(indexes.map((index) => speltAt(list, index, list[index])))
}

/** A key that no item has may be an optional one, so only a near miss is refused. */
function checkKey(list: readonly unknown[], key: Key | undefined, {at}: Site): void {
  const [first] = list
  if (typeof key !== 'string' || !isRecord(first) || isFragment(first)) return
  if (list.some((item) => isRecord(item) && Object.hasOwn(item, key))) return
  const advice = didYouMean(key, Object.keys(first))
  if (advice) throw new Refusal(`No item of this list has \`${key}\`.${advice}`, at)
}

/** Beside a decimal comma, the point in `1.200` groups thousands. */
function numbersOf(list: readonly unknown[], key: Key | undefined, site: Site): unknown[] {
  const column = columnOf(list, key, site)
  const find = (form: RegExp) => column.find((it) => typeof it === 'string' && form.test(it))
  const withComma = find(/^\s*-?\d+,\d{1,2}\s*$/)
  const withPoint = withComma && find(/^\s*-?[1-9]\d{0,2}\.\d{3}\s*$/)
  if (!withPoint) return column
  const reason = `${show(withComma)} has a decimal comma, so it is unclear which number ${show(withPoint)} is. Save the numbers without separators of thousands.`
  throw new Refusal(reason, site.at)
}

/** Numbers come first, then text, then what is empty. */
export function sort(list: readonly unknown[], key: Key | undefined, site: Site): unknown[] {
  checkKey(list, key, site)
  const {counters, lang, at} = site
  const rounds = Math.ceil(Math.log2(list.length + 1))
  counters.countSteps(list.length * rounds)

  const rows = numbersOf(list, key, site).map((value, index) => {
    if (isRecord(value) && !(value instanceof Date) && !isFragment(value))
      throw new Refusal(
        "`sort` cannot order objects. Name a member of them: `sort(list, 'key')`.",
        at
      )
    const number = value instanceof Date ? timeOf(value) : numberIn(value)
    const rank = number !== undefined ? 0 : isBlank(value) ? 2 : 1
    const text = rank === 1 ? toText(value, counters, at) : ''
    // As text, `1,200` would come after 5000.
    if (isGrouped(text))
      throw new Refusal(
        `\`sort\` cannot tell which number ${show(text)} is.${adviceOnNumber(text)}`,
        at
      )
    if (text.length >= 256) counters.countSteps((text.length >> 8) * rounds)
    return {index, rank, number: number ?? 0, text}
  })

  let collator: Intl.Collator | undefined

  rows.sort((a, b) => {
    if (a.rank !== 1 || b.rank !== 1) return a.rank - b.rank || a.number - b.number
    collator ??= collatorOf(lang)
    return collator.compare(a.text, b.text)
  })

  return itemsAt(
    list,
    rows.map(({index}) => index)
  )
}

/** Adds in decimal, so that 0.1 and 0.2 make 0.3. */
export function sum(list: readonly unknown[], key: Key | undefined, site: Site): number {
  checkKey(list, key, site)
  /** The digits that are to be multiplied by each power of ten. */
  const totals = new Map<number, bigint>()

  for (const [index, value] of numbersOf(list, key, site).entries()) {
    if (isBlank(value)) continue
    const number = numberIn(value)

    if (number === undefined) {
      const subject = key === undefined ? `item ${index + 1}` : `\`${key}\` of item ${index + 1}`
      const advice =
        isRecord(value) && key === undefined
          ? " Name a member: `sum(list, 'key')`."
          : adviceOnNumber(value)
      throw new Refusal(
        `\`sum\` needs numbers, but ${subject} is ${show(value)}.${advice}`,
        site.at
      )
    }

    const [digits = '', exponent = '0'] = String(number).split('e')
    const [whole = '', fraction = ''] = digits.split('.')
    const power = Number(exponent) - fraction.length
    totals.set(power, (totals.get(power) ?? 0n) + BigInt(whole + fraction))
  }

  const least = Math.min(0, ...totals.keys())
  let total = 0n
  for (const [power, digits] of totals) total += digits * 10n ** BigInt(power - least)
  return Number(`${total}e${least}`)
}

/** A table has only text, so a number or a truth value also matches the text that spells it. */
export function matches(a: unknown, b: unknown): boolean {
  return a === b || (isNothing(a) && isNothing(b)) || spells(a, b) || spells(b, a)
}

function spells(text: unknown, value: unknown): boolean {
  if (typeof text !== 'string') return false
  if (typeof value === 'number') return numberIn(text) === value
  return typeof value === 'boolean' && text.trim().toLowerCase() === String(value)
}
