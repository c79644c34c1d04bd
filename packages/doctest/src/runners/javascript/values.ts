import {inspect, isDeepStrictEqual, types} from 'node:util'
import type {Sighting} from '../../claims/protocol.js'
import {outsideStrings} from '../../claims/spelling.js'

/** As the REPL does, and in full if that leaves something out. */
export function show(value: unknown): string[] {
  const short = inspect(value, {showProxy: true})
  if (!/\[[A-Z]|\.\.\. \d+ more|^Proxy/.test(short)) return [short]
  return [short, inspect(value, {depth: 20, maxArrayLength: 10_000})]
}

export function describeThrown(error: unknown): string[] {
  if (!types.isNativeError(error) && !(error instanceof Error))
    return [inspect(error), `Error: ${inspect(error)}`]
  const {name, message, constructor: own} = error
  const code = 'code' in error ? [`${name} [${error.code}]`] : []
  return [name, own.name, ...code].map((it) => (message ? `${it}: ${message}` : it))
}

/** All the ways to write a value, and whether it is what a claim's literals or its expression give. */
export function compareValue(
  value: unknown,
  literals: string[],
  expression: (() => unknown) | undefined
): Partial<Sighting> {
  const shown = attempt(() => show(value))?.[0] ?? ['[It cannot be shown]']
  if (literals.includes(shown[0] ?? '')) return {shown, isEqual: true}
  const computed = expression && attempt(expression)
  const wanted = [
    ...literals.flatMap((it) => attempt(new Function(`return (${it}\n)`) as () => unknown) ?? []),
    ...(computed ?? [])
  ]
  const isString = typeof value === 'string'
  const asText = isString ? value : attempt(() => ownStringOf(value))?.[0]
  const asStrings = isString || asText === undefined ? [] : [inspect(asText)]

  return {
    shown: [
      ...new Set([
        ...shown,
        ...shown.flatMap((it) => [withoutClasses(it), asOlderNode(it)]),
        ...asStrings,
        ...(isMatch(value) ? show([...value]) : [])
      ])
    ],
    asText,
    isEqual: wanted.some((it) => attempt(() => equals(value, it))?.[0]),
    isExpression: computed !== undefined,
    isLiteral: isString && literals.length > 0
  }
}

/** What a regular expression gives is written as a plain list. */
function isMatch(value: unknown): value is RegExpMatchArray {
  return Array.isArray(value) && 'index' in value && 'input' in value
}

function attempt<Value>(get: () => Value): [Value] | undefined {
  try {
    return [get()]
  } catch {
    return undefined
  }
}

/** That of a URL or a decimal, and not what every object or list has. */
function ownStringOf(value: unknown): string | undefined {
  if (typeof value !== 'object' || value === null) return undefined
  if (types.isDate(value)) return value.toISOString()
  const isInherited = [Object, Array].some((it) => it.prototype.toString === value.toString)
  return isInherited ? undefined : String(value)
}

/** Before Node 14 there was no size in `Set {1}`, and no name was `[Function]`. */
function asOlderNode(shown: string): string {
  return outsideStrings(shown, (it) =>
    it.replace(/(?<=\w)\(\d+\)(?= [[{])|(?<=\[Function)(?: \(anonymous\)|: [\w$]+)/g, '')
  )
}

function withoutClasses(shown: string): string {
  const name = /(?:\[Object: null prototype\]|\b[A-Z][\w$]*) (?=\{)|\b[A-Z][\w$]*\(\d+\) (?=\[)/g
  return outsideStrings(shown, (it) => it.replace(name, ''))
}

/** A literal cannot say which class an object has, so a copy without one counts too. */
function equals(value: unknown, wanted: unknown): boolean {
  if (Symbol.for('emdd.some') in Object(wanted))
    return Object.entries(Object(wanted)).every(
      ([key, it]) => key in Object(value) && equals(Object(value)[key], it)
    )
  if (isDeepStrictEqual(value, wanted) || equalsAsStrings(value, wanted)) return true
  const copy = structuredClone(value)
  return isDeepStrictEqual(copy, wanted) && !hasLost(value, copy, new Set())
}

/** Members too may be written as their strings. */
function equalsAsStrings(value: unknown, wanted: unknown): boolean {
  if (typeof wanted === 'string') return value === wanted || ownStringOf(value) === wanted
  if (typeof wanted === 'number' && typeof value === 'object')
    return ownStringOf(value) === String(wanted)
  const isPlain = Array.isArray(wanted) || Object(wanted).constructor === Object
  if (!wanted || !isPlain || !value || typeof value !== 'object')
    return isDeepStrictEqual(value, wanted)
  const members = Object.entries(wanted)
  return (
    Array.isArray(value) === Array.isArray(wanted) &&
    members.length > 0 &&
    members.length === (isMatch(value) ? value : Object.keys(value)).length &&
    members.every(
      ([key, it]) =>
        Object.hasOwn(value, key) &&
        (equalsAsStrings(Reflect.get(value, key), it) ||
          isDeepStrictEqual(Reflect.get(value, key), it))
    )
  )
}

/** A URL keeps all that it is where no copy can reach. */
function hasLost(value: unknown, copy: unknown, seen: Set<unknown>): boolean {
  if (typeof value !== 'object' || value === null || seen.has(value)) return false
  seen.add(value)
  const isOpaque = inspect.custom in value || Symbol.toStringTag in value
  if (isOpaque && inspect(copy) === '{}') return true
  return Object.entries(value).some(([key, it]) =>
    hasLost(it, Reflect.get(Object(copy), key), seen)
  )
}
