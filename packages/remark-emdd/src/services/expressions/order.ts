import {isRecord, momentsOf, orderOfColumn, readingsOfNumber, type Spelt} from '@emdd/util/values'
import {isFragment} from '../../api/markup.js'
import {columnOf, itemsAt, type Key, numbersOf, type Site} from './columns.js'
import {adviceOnDate, collatorOf} from './locale.js'
import {Refusal} from './terms.js'
import {toText} from './text.js'
import {adviceOnNumber, isBlank, show, timeOf} from './values.js'

interface Ranked {
  index: number
  /** Numbers come first, then text, then what is empty. */
  rank: number
  number: number
  text: string
}

const version = /^v?\d+(?:\.\d+)*(?:[-+][\w.+-]+)?$/

export function sort(list: readonly unknown[], key: Key | undefined, site: Site): unknown[] {
  const rows = inOrder('sort', columnOf(list, key, site), site)
  return itemsAt(
    list,
    rows.map(({index}) => index)
  )
}

/** A number for numeric text, and otherwise the value itself. */
export function extreme(
  name: 'min' | 'max',
  list: readonly unknown[],
  key: Key | undefined,
  site: Site
): unknown {
  const column = columnOf(list, key, site)
  const rows = inOrder(name, column, site).filter(({rank}) => rank < 2)
  const [first, last] = [rows[0], rows.at(-1)]
  if (!first || !last) return undefined

  if (first.rank !== last.rank)
    throw new Refusal(
      `\`${name}\` cannot compare ${show(column[first.index]?.value)} with ${show(column[last.index]?.value)}.`,
      site.at
    )
  const {index, rank, number} = name === 'min' ? first : last
  const {value} = column[index] ?? {}
  const readings =
    typeof value === 'string' && rank === 0 && momentsOf(value).length === 0
      ? readingsOfNumber(value)
      : undefined
  return readings && readings.unit !== '%' ? number : value
}

function inOrder(name: string, column: Spelt[], site: Site): Ranked[] {
  const {counters, lang, at} = site
  const rounds = Math.ceil(Math.log2(column.length + 1))
  counters.countSteps(column.length * rounds)
  const filled = column.filter(({value}) => !isBlank(value))
  const texts = filled.map(({value, spelling}) =>
    typeof value === 'number' ? (spelling ?? String(value)) : value
  )
  const times = timesOf(name, column, filled, site)
  const areVersions =
    !times &&
    texts.every((it) => typeof it === 'string' && version.test(it)) &&
    texts.some(isOnlyVersion)
  const numbers = times ?? (areVersions ? [] : numbersOf(column, site).numbers)

  const rows = column.map(({value, spelling}, index): Ranked => {
    if (isRecord(value) && !(value instanceof Date) && !isFragment(value))
      throw new Refusal(
        `\`${name}\` cannot order objects. Name a member of them: \`${name}(list, 'key')\`.`,
        at
      )
    const number = value instanceof Date ? timeOf(value) : numbers[index]
    const rank = number !== undefined ? 0 : isBlank(value) ? 2 : 1
    const text = rank === 1 ? (spelling ?? toText(value, counters, at)) : ''
    // As text, `1,200` would come after 5000.
    if (!areVersions && text && readingsOfNumber(text)[','])
      throw new Refusal(
        `\`${name}\` cannot tell which number ${show(text)} is.${adviceOnNumber(text)}`,
        at
      )
    if (text.length >= 256) counters.countSteps((text.length >> 8) * rounds)
    return {index, rank, number: number ?? 0, text}
  })

  let collator: Intl.Collator | undefined

  return rows.sort((a, b) => {
    if (a.rank !== 1 || b.rank !== 1) return a.rank - b.rank || a.number - b.number
    collator ??= collatorOf(lang)
    if (!areVersions) return collator.compare(a.text, b.text)
    const [[first = '', before], [second = '', other]] = [
      partsOfVersion(a.text),
      partsOfVersion(b.text)
    ]
    // `1.0.0-beta` comes before `1.0.0`.
    return (
      collator.compare(first, second) ||
      Number(!before) - Number(!other) ||
      collator.compare(before ?? '', other ?? '')
    )
  })
}

function partsOfVersion(text: string): string[] {
  return text.replace(/^v/, '').split(/-(.*)/)
}

function isOnlyVersion(text: unknown): boolean {
  return /^v\d|^\d+\.\d+\.\d/.test(String(text)) && !readingsOfNumber(String(text))[',']
}

/** If all that the column holds is dates as text. */
function timesOf(
  name: string,
  column: Spelt[],
  filled: Spelt[],
  {at}: Site
): Array<number | undefined> | undefined {
  if (!filled.every(({value}) => typeof value === 'string' && momentsOf(value).length > 0))
    return undefined
  const order = orderOfColumn(filled.map(({value}) => String(value)))

  return column.map(({value}) => {
    const [only, other] = typeof value === 'string' ? momentsOf(value, order) : []
    if (other)
      throw new Refusal(
        `\`${name}\` cannot tell which day ${show(value)} is.${adviceOnDate(value)}`,
        at
      )
    return only?.time
  })
}
