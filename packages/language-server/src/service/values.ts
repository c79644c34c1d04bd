import {argumentOf, type Declaration, variablesAt} from 'remark-emdd/internal'
import type {Snapshot} from './snapshot.js'

/** The value at a path such as `shop.owner`, in a list of one. It is empty if only a run would give it. */
export async function valueAt(
  snapshot: Snapshot,
  path: string[],
  offset: number
): Promise<[unknown?]> {
  const [name = '', ...keys] = path
  const declaration = variablesAt(snapshot.names, offset).findLast((it) => it.text === name)
  const [start] = declaration
    ? await valueOfDeclared(snapshot, declaration)
    : [await globalOf(snapshot, name)]
  let value = start

  for (const key of keys) value = membersOf(value).includes(key) ? Object(value)[key] : undefined

  return isKnown(value) ? [value] : []
}

async function globalOf(snapshot: Snapshot, name: string): Promise<unknown> {
  const value = (await snapshot.check()).globals.get(name)
  return typeof value === 'symbol'
    ? snapshot.language.files?.variablesFor(snapshot.path)[name]
    : value
}

/** The variable of an `each` is taken as the first item. */
export async function valueOfDeclared(
  snapshot: Snapshot,
  {head, text, from}: Declaration
): Promise<[unknown?]> {
  if (head.name.text === 'each') {
    const list =
      argumentOf(head, 'index')?.from === from ? '' : (argumentOf(head, 'of')?.text ?? '')
    // These keep the kind of the items.
    const [, path] = /^(?:(?:sort|reverse|slice)\()*([\w.]+)(?:$|[,)])/.exec(list) ?? []
    return path ? valueAt(snapshot, [...path.split('.'), '0'], head.from) : []
  }

  const value = (await snapshot.check()).values.get(head.from)?.get(text)
  return isKnown(value) ? [value] : []
}

function isKnown(value: unknown): boolean {
  return value !== undefined && typeof value !== 'symbol'
}

export function membersOf(value: unknown): string[] {
  if (Array.isArray(value)) return [...Object.keys(value.slice(0, 20)), 'length']
  return typeof value === 'object' && value !== null ? Object.keys(value) : []
}

/** As JSON, cut short where it is long or deep. */
export function preview(value: unknown, room = 400, depth = 0): string {
  if (typeof value === 'symbol' || typeof value === 'function') return '…'
  if (typeof value === 'string')
    return JSON.stringify(value.length > room ? `${value.slice(0, room)}…` : value)
  if (value instanceof Date) return value.toJSON()
  if (typeof value !== 'object' || value === null) return String(value)
  const isList = Array.isArray(value)
  let text = ''

  for (const [key, member] of Object.entries(value)) {
    const isFull = text.length >= room || depth > 3
    const item = isFull
      ? '…'
      : (isList ? '' : `${key}: `) + preview(member, room - text.length, depth + 1)
    text += text ? `, ${item}` : item
    if (isFull) break
  }

  return isList ? `[${text}]` : `{${text}}`
}
