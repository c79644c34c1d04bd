import {copySpellings} from '@emdd/util/values'
import {isFragment} from '../api/markup.js'

/**
 * A value that can be changed without changing the given one. `copies` has those that were made
 * before, so that what was one object stays one.
 */
export function ownCopyOf<Value>(given: Value, copies: Map<unknown, unknown>): Value {
  // Data may nest more deeply than the stack allows.
  const unfinished: object[] = []

  function copyOf(value: unknown): unknown {
    if (typeof value !== 'object' || value === null || isFragment(value)) return value
    if (copies.has(value)) return copies.get(value)
    const shallow = shallowCopyOf(value)
    const copy = copySpellings(value, shallow ?? viewOf(value, copies))
    copies.set(value, copy).set(copy, copy)
    if (shallow) unfinished.push(shallow)
    return copy
  }

  const whole = copyOf(given)

  for (let next = unfinished.pop(); next; next = unfinished.pop()) {
    if (next instanceof Map) for (const [key, item] of next) next.set(key, copyOf(item))
    else if (next instanceof Set)
      for (const item of [...next]) next.delete(item) && next.add(copyOf(item))
    else if (!ArrayBuffer.isView(next))
      for (const [key, item] of Object.entries(next)) Reflect.set(next, key, copyOf(item))
  }

  return whole as Value
}

function shallowCopyOf(value: object): object | undefined {
  if (Array.isArray(value)) return value.slice()
  const prototype = Object.getPrototypeOf(value)
  if (prototype === Object.prototype) return {...value}
  if (prototype === null) return Object.assign(Object.create(null), value)
  if (prototype === Map.prototype) return new Map(value as Map<unknown, unknown>)
  if (prototype === Set.prototype) return new Set(value as Set<unknown>)
  if (prototype === Date.prototype) return new Date(value as Date)
  if (prototype === URL.prototype) return new URL(value as URL)
  return ArrayBuffer.isView(value) && 'map' in value
    ? Uint8Array.prototype.slice.call(value)
    : undefined
}

/** An instance cannot be copied, as it may have private members. What is written to it is kept beside it. */
function viewOf(instance: object, copies: Map<unknown, unknown>): object {
  if (Object.prototype.toString.call(instance) !== '[object Object]') return instance
  const written = Object.create(Object.getPrototypeOf(instance))

  for (const key of Object.keys(instance)) {
    const value = ownCopyOf.bind(undefined, Reflect.get(instance, key), copies)
    Object.defineProperty(written, key, {get: value, enumerable: true, configurable: true})
  }

  return new Proxy(written, {
    get(own, key) {
      if (Object.hasOwn(own, key)) return own[key]
      const member: unknown = Reflect.get(instance, key)
      const isMethod =
        typeof member === 'function' &&
        key !== 'constructor' &&
        !(member === Reflect.get(Object.prototype, key))
      return isMethod ? member.bind(instance) : ownCopyOf(member, copies)
    },
    set: (own, key, value) =>
      Reflect.defineProperty(own, key, {
        value,
        writable: true,
        enumerable: true,
        configurable: true
      })
  })
}
