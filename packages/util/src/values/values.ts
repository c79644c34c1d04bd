import {Fault} from '../messages/index.js'
import {isThenable} from '../tasks/index.js'
import {copySpellings} from './spellings.js'

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** The text that a value stands for when it is woven or interpolated. */
export function textOf(value: unknown): string {
  if (typeof value === 'string') return value
  if (value === undefined || value === null) return ''
  refusePromise(value)
  if (Array.isArray(value)) return value.map(textOf).join('')
  if (
    isRecord(value) &&
    value.toString === Object.prototype.toString &&
    (Symbol.iterator in value || Symbol.asyncIterator in value)
  ) {
    const reason = `The items of ${describe(value)} cannot go on a page as they are. Make an array of them, as \`[...items]\` does.`
    throw new Fault('invalid-result', reason)
  }

  // Data may have no `toString`, or a member of that name.
  const isPlain =
    isRecord(value) &&
    (typeof value.toString !== 'function' || value.toString === Object.prototype.toString)
  return isPlain ? JSON.stringify(value, withoutPromises) : String(value)
}

function withoutPromises(_key: string, member: unknown): unknown {
  refusePromise(member)
  return member
}

/** A promise would be written as `{}`. One from a sandbox has only the tag of a promise. */
export function refusePromise(value: unknown): void {
  if (typeof value !== 'object' || value === null) return
  const items: unknown[] = Array.isArray(value) ? value : [value]
  if (!items.some(isPromise)) return
  // Nothing will wait for them now, and a rejection that nothing handles ends the process.
  for (const item of items) if (item instanceof Promise) item.catch(() => {})

  throw new Fault(
    'invalid-result',
    'A promise cannot go on a page. Write `await` before it, or `await Promise.all(…)` around a list of them.'
  )
}

function isPromise(value: unknown): boolean {
  return (
    isThenable(value) || (isRecord(value) && Reflect.get(value, Symbol.toStringTag) === 'Promise')
  )
}

/** Name a value's kind for a message. */
export function describe(value: unknown): string {
  if (value === undefined || value === null) return String(value)
  if (Array.isArray(value)) return 'an array'
  const kind = typeof value === 'object' ? value.constructor?.name : typeof value
  const noun = !kind || kind === 'Object' ? 'object' : kind
  return `${/^[aeiou]/i.test(noun) ? 'an' : 'a'} ${noun}`
}

/** Copy parsed data, with each string value and each key replaced. */
export function mapStrings(
  data: unknown,
  mapValue: (text: string) => unknown,
  mapKey: (key: string) => string = (key) => key
): unknown {
  if (typeof data === 'string') return mapValue(data)
  if (Array.isArray(data))
    return copySpellings(
      data,
      data.map((item) => mapStrings(item, mapValue, mapKey))
    )
  if (!isRecord(data) || Object.getPrototypeOf(data) !== Object.prototype) return data

  const copy: Record<string, unknown> = {}

  for (const key of Object.keys(data)) {
    const name = mapKey(key)
    const value = mapStrings(data[key], mapValue, mapKey)
    // An assignment to `__proto__` would make no key, and one to a frozen prototype's key throws.
    if (name in copy)
      Object.defineProperty(copy, name, {
        value,
        enumerable: true,
        writable: true,
        configurable: true
      })
    else copy[name] = value
  }

  return copySpellings(data, copy)
}

/** The strings in some data, which may hold itself, and the keys that may hold a call or a tag. */
export function stringsIn(data: unknown, seen = new Set<unknown>()): string[] {
  if (typeof data === 'string') return [data]
  if (typeof data !== 'object' || data === null || seen.has(data)) return []
  seen.add(data)
  const keys = Array.isArray(data) ? [] : Object.keys(data).filter((it) => /[@<]/.test(it))
  return [...keys, ...Object.values(data).flatMap((member) => stringsIn(member, seen))]
}
