// Values cross as JSON. A string, a finite number, a boolean and `null` are themselves. Anything else
// is a list of its type and its parts, such as `['array', items]` and `['object', keys, values]`.

import {textOf} from '@emdd/util/values'
import {html, isFragment, type Markup, md, text} from '../../api/markup.js'

type Callable = (...values: unknown[]) => unknown

/** Copies values into and out of one sandbox. */
export class Wire {
  readonly #call: (index: number, values: unknown[]) => unknown
  readonly #indexes = new WeakMap<object, number>()
  /** The host's markup stays here, and the sandbox has its number. */
  readonly #lent: Markup[] = []

  constructor(call: (index: number, values: unknown[]) => unknown) {
    this.#call = call
  }

  /** What stands for one of the sandbox's functions on this side. */
  functionAt(index: number): Callable {
    const callable: Callable = (...values) => this.#call(index, values)
    this.#indexes.set(callable, index)
    return callable
  }

  /** The host's own functions never cross. */
  pack(value: unknown, outer: unknown[] = []): unknown {
    const type = typeof value
    if (value === null || type === 'string' || type === 'boolean' || Number.isFinite(value))
      return value
    if (type === 'number' || type === 'bigint') return [type, String(value)]
    if (typeof value === 'function' && this.#indexes.has(value))
      return ['function', this.#indexes.get(value)]
    if (typeof value !== 'object' || outer.includes(value)) return ['undefined']
    const all = (items: Iterable<unknown>) =>
      Array.from(items, (item) => this.pack(item, [...outer, value]))

    if (isFragment(value)) {
      if (!this.#indexes.has(value)) this.#indexes.set(value, this.#lent.push(value) - 1)
      return ['lent', this.#indexes.get(value), value.format]
    }

    if (value instanceof Date) return ['date', String(value.getTime())]
    if (value instanceof Map) return ['map', all(value.keys()), all(value.values())]
    if (value instanceof Set) return ['set', all(value)]
    return Array.isArray(value)
      ? ['array', all(value)]
      : ['object', Object.keys(value), all(Object.values(value))]
  }

  /** Whatever it is given, this makes only plain data and markup. */
  unpack(packed: unknown): unknown {
    if (!Array.isArray(packed)) return typeof packed === 'object' ? null : packed
    const [type, first, second] = packed
    const all = (items: unknown): unknown[] =>
      Array.isArray(items) ? items.map((item) => this.unpack(item)) : []
    const entries = () => {
      const values = all(second)
      return all(first).map((key, at) => [key, values[at]] as const)
    }
    const digits = typeof first === 'string' ? first : ''

    switch (type) {
      case 'number':
        return Number(digits)
      case 'bigint':
        return /^-?\d{1,10000}$/.test(digits) ? BigInt(digits) : digits
      case 'date':
        return new Date(Number(digits))
      case 'function':
        return () => undefined
      case 'promise':
        return new UnawaitedPromise()
      case 'lent':
        return typeof first === 'number' ? this.#lent[first] : undefined
      case 'array':
        return all(first)
      case 'set':
        return new Set(all(first))
      case 'map':
        return new Map(entries())
      case 'object':
        // The host would call a member such as `then` or `toJSON`.
        return Object.fromEntries(
          entries().filter(
            ([key, it]) =>
              typeof key === 'string' && key !== '__proto__' && typeof it !== 'function'
          )
        )
      case 'text':
        return text(all(first))
      case 'html':
      case 'markdown': {
        const strings = all(first).map(textOf)
        return (type === 'html' ? html : md)(Object.assign(strings, {raw: strings}), ...all(second))
      }
      default:
        return undefined
    }
  }
}

/** In place of a promise, so that a message can name what was given. */
class UnawaitedPromise {
  readonly [Symbol.toStringTag] = 'Promise'
}
