import {quoteAll} from '@emdd/util/messages'
import {isRecord} from '@emdd/util/values'
import {Arrow, columnOf, type Key, numbersOf, type Site} from './columns.js'
import {Refusal} from './terms.js'
import {adviceOnNumber, isBlank, show} from './values.js'

/** A column's numbers, without its empty cells. */
export function amountsOf(
  name: string,
  list: readonly unknown[],
  key: Key | undefined,
  site: Site
): number[] {
  const column = columnOf(list, key, site)
  const {numbers, units} = numbersOf(column, site)
  if (units.length > 1)
    throw new Refusal(`\`${name}\` cannot mix amounts in ${quoteAll(units)}.`, site.at)
  const amounts: number[] = []

  for (const [index, {value}] of column.entries()) {
    const number = units[0] === '%' ? undefined : numbers[index]
    if (number !== undefined) amounts.push(key instanceof Arrow ? withoutNoise(number) : number)
    if (number !== undefined || isBlank(value)) continue
    const item = `item ${index + 1}`
    const subject =
      key === undefined
        ? item
        : key instanceof Arrow
          ? `the result for ${item}`
          : `\`${key}\` of ${item}`
    const advice = Number.isNaN(value)
      ? " A cell that it calculates with is no plain number. Name that column in `@data`, as in `types={{price: 'number'}}`."
      : isRecord(value) && key === undefined
        ? ` Name a member: \`${name}(list, 'key')\`.`
        : adviceOnNumber(value)
    throw new Refusal(
      `\`${name}\` needs numbers, but ${subject} is ${show(value)}.${advice}`,
      site.at
    )
  }

  return amounts
}

/** In binary, 3 × 1.1 is 3.3000000000000003. */
function withoutNoise(number: number): number {
  return Number.isInteger(number) ? number : Number(number.toPrecision(15))
}

/** Adds in decimal, so that 0.1 and 0.2 make 0.3. */
export function sum(amounts: number[]): number {
  /** The digits that are to be multiplied by each power of ten. */
  const totals = new Map<number, bigint>()

  for (const number of amounts) {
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

export function mean(amounts: number[]): number | undefined {
  return amounts.length > 0 ? withoutNoise(sum(amounts) / amounts.length) : undefined
}

export function median(amounts: number[], {counters}: Site): number | undefined {
  const {length} = amounts
  counters.countSteps(length * Math.ceil(Math.log2(length + 1)))
  return mean(amounts.toSorted((a, b) => a - b).slice((length - 1) >> 1, (length >> 1) + 1))
}

/** In decimal, with halves away from zero, as a spreadsheet does. So 1.005 becomes 1.01. */
export function round(number: number, digits: number): number {
  function shift(value: number, by: number): number {
    const [mantissa, exponent] = value.toExponential().split('e')
    return Number(`${mantissa}e${Number(exponent) + by}`)
  }

  if (Math.abs(number) > Number.MAX_SAFE_INTEGER) return number
  return (
    Math.sign(number) * shift(Math.round(shift(Math.abs(withoutNoise(number)), digits)), -digits) ||
    0
  )
}
