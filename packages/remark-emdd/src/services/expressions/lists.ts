import {isRecord, type Spelt, speltList, speltObject} from '@emdd/util/values'
import {columnOf, itemsAt, type Key, type Site} from './columns.js'
import {countBuilt} from './sizes.js'
import {toText} from './text.js'
import {isNothing, numberIn, timeOf} from './values.js'

/** The indexes of the items whose key is the value, or holds it. With no value, those whose key is truthy. */
export function indexesWhere(
  [list, key, ...wanted]: [readonly unknown[], Key, ...unknown[]],
  site: Site
): number[] {
  const [given] = wanted

  return columnOf(list, key, site, true).flatMap(({value}, index) => {
    // A value that was given but is nothing must not select all that is truthy.
    if (wanted.length === 0) return value ? index : []
    if (Array.isArray(value)) site.counters.countSteps(value.length)
    return matches(value, given) || (Array.isArray(value) && value.some((it) => matches(it, given)))
      ? index
      : []
  })
}

/** A table has only text, so a number or a truth value also matches the text that spells it. */
function matches(a: unknown, b: unknown): boolean {
  return a === b || (isNothing(a) && isNothing(b)) || spells(a, b) || spells(b, a)
}

function spells(text: unknown, value: unknown): boolean {
  if (typeof text !== 'string') return false
  if (typeof value === 'number') return numberIn(text) === value
  return typeof value === 'boolean' && text.trim().toLowerCase() === String(value)
}

/** An item whose key is a list, such as its tags, is in the group of each. */
export function group(list: readonly unknown[], key: Key, site: Site): unknown[] {
  const groups = new Map<unknown, {key: Spelt; indexes: number[]}>()

  for (const [index, member] of columnOf(list, key, site).entries()) {
    const keys = Array.isArray(member.value) ? member.value.map((value) => ({value})) : [member]
    site.counters.countSteps(keys.length)

    for (const it of keys) {
      const identity = identityOf(it.value, site)
      const own = groups.get(identity) ?? {key: it, indexes: [] as number[]}
      groups.set(identity, own)
      if (own.indexes.at(-1) !== index) own.indexes.push(index)
    }
  }

  return speltList(
    Array.from(groups.values(), ({key, indexes}) => {
      const items = countBuilt(itemsAt(list, indexes), site.counters, site.at)
      return {
        value: countBuilt(
          speltObject([
            ['key', key],
            ['items', {value: items}]
          ]),
          site.counters,
          site.at
        )
      }
    })
  )
}

export function unique(list: readonly unknown[], key: Key | undefined, site: Site): unknown[] {
  const seen = new Set<unknown>()

  const firsts = columnOf(list, key, site).flatMap(({value}, index) => {
    const identity = identityOf(value, site)
    return !seen.has(identity) && seen.add(identity) ? index : []
  })

  return itemsAt(list, firsts)
}

/** The same for values that are alike. No text of a document starts as those of dates, lists and objects do here. */
function identityOf(value: unknown, {counters, at}: Site): unknown {
  if (value instanceof Date) return `\0${timeOf(value)}`
  return Array.isArray(value) || isRecord(value)
    ? `\0${toText({value}, counters, at)}`
    : (value ?? undefined)
}
