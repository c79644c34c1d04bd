// To data, `1.10` is the number 1.1, and that is what code gets. On a page it is a version or a price.
// A number can carry nothing, so its spelling is kept with the list or the object that holds it.

import {copyKeyOrder, noteKeyOrder} from './key-order.js'

/** A value on its way from one holder to another. */
export interface Spelt {
  value: unknown
  /** Only for a number that was written otherwise than JavaScript writes it. */
  spelling?: string | undefined
}

const byHolder = new WeakMap<object, Map<string, Spelt>>()

/** A value that was just read from this text. */
export function speltAs(value: unknown, written: string): Spelt {
  return Number.isFinite(value) && written !== String(value) ? {value, spelling: written} : {value}
}

/** Call it whenever a member is set, as that also ends the spelling of an earlier one. */
export function noteSpelling(holder: object, key: string | number, member: Spelt): void {
  const known = byHolder.get(holder)
  if (member.spelling === undefined) known?.delete(String(key))
  else byHolder.set(holder, (known ?? new Map()).set(String(key), member))
}

/** `value` is what the holder has there now. Code may have changed it. */
export function speltAt(holder: unknown, key: string | number, value: unknown): Spelt {
  const known =
    typeof value === 'number' ? byHolder.get(Object(holder))?.get(String(key)) : undefined
  return known && Object.is(known.value, value) ? known : {value}
}

/** For members that were copied under the same keys. */
export function copySpellings<Copy extends object>(from: object, to: Copy): Copy {
  copyKeyOrder(from, to)
  const overwritten = byHolder.get(to)
  for (const key of overwritten?.keys() ?? [])
    if (Object.hasOwn(from, key)) overwritten?.delete(key)
  for (const [key, member] of byHolder.get(from) ?? []) noteSpelling(to, key, member)
  return to
}

export function speltList(items: readonly Spelt[]): unknown[] {
  const list = items.map(({value}) => value)
  for (const [index, item] of items.entries()) if (item.spelling) noteSpelling(list, index, item)
  return list
}

export function speltObject(members: Iterable<readonly [string, Spelt]>): Record<string, unknown> {
  const all = [...members]
  // Unlike assignment, this makes plain data of `__proto__`.
  const object = Object.fromEntries(all.map(([key, {value}]) => [key, value]))
  for (const [key, member] of all) noteSpelling(object, key, member)
  return noteKeyOrder(
    object,
    all.map(([key]) => key)
  )
}

/** For the page: a number or a list's numbers as written, and a date as YAML has it. */
export function asWritten({value, spelling}: Spelt): unknown {
  if (value instanceof Date)
    return value.toJSON()?.replace(/T00:00:00\.000Z$|\.000(?=Z)/, '') ?? value
  return spelling ?? (Array.isArray(value) ? itemsAsWritten(value) : value)
}

/** The list itself, if none of its numbers has a spelling. */
export function itemsAsWritten(list: readonly unknown[]): readonly unknown[] {
  if (!byHolder.has(list)) return list
  return list.map((item, index) =>
    typeof item === 'number' ? (speltAt(list, index, item).spelling ?? String(item)) : item
  )
}
