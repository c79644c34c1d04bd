import {
  asWritten,
  copySpellings,
  describe,
  holdsMembers,
  refusePromise,
  withInherited
} from '@emdd/util/values'
import type {Placeholder} from 'micromark-extension-emdd/internal'
import type {FragmentOptions, Interpolation, Part} from '../../api/markup.js'
import {splitBody} from '../../state/declared-template.js'
import {reportAtCall} from '../../state/report.js'
import type {PendingCall} from '../../state/resolution.js'
import {speltMember, withArgumentSpellings} from '../spelling.js'

/** The same values twice: with typed character references decoded, and without, for `|raw`. */
export interface Values<Shape = unknown> {
  decoded: Shape
  asTyped: Shape
}

/** What a piece of a template weighs against `maxResultSize`, beside its text. */
const pieceCost = 16

/** Make an interpolation of each placeholder. `explainMissing` words the warning for one that has no value. */
export function toParts(
  pieces: Array<Part | Placeholder>,
  values: Values,
  pending: PendingCall,
  explainMissing: (path: string[]) => string
): Part[] {
  const {budget} = pending.frame.resolution
  // Before they are made: many items times many placeholders would not fit in memory.
  budget.countSize(pieces.length * pieceCost)

  function interpolationOf({written, path, raw, optional, escaped}: Placeholder): Interpolation {
    // Read late: a placeholder in code is never filled, and so is never missing.
    function read(asTyped = false): unknown {
      if (escaped) return written.slice(1)
      const spelt = speltMember(raw || asTyped ? values.asTyped : values.decoded, path)
      const {value} = spelt
      if ((value === undefined || value === null) && !optional)
        reportAtCall(pending, 'missing-value', explainMissing(path))
      budget.countValue(value)
      // A list may be passed on to another template, which needs its numbers.
      return Array.isArray(value) ? value : asWritten(spelt)
    }

    return {written, raw, read}
  }

  return pieces.map((it) => (typeof it === 'string' || 'read' in it ? it : interpolationOf(it)))
}

/** Fill the placeholders that `given` names. They hide those of a template around the call. */
export function fillPlaceholders(
  parts: Part[],
  given: object,
  pending: PendingCall
): {parts: Part[]} & FragmentOptions {
  const values = membersOf('values', given, pending)
  const optionalByName = new Map(Object.keys(values).map((name) => [name, false]))
  const pieces = parts.flatMap((part): Array<Part | Placeholder> => {
    if (typeof part === 'string') return splitBody(part, optionalByName)
    // One that the plugin got as its value is a placeholder no more.
    if (!part.isUnfilled) return [{...part, written: undefined}]
    const [, own] = splitBody(part.written ?? '', optionalByName)
    return [own ?? part]
  })

  // The plugin may change its data before the result is placed. What cannot be reached is not copied.
  const hasCode = parts.some((it) => typeof it === 'string' && /\b(?:args|vars)\b|=\s*\{/.test(it))
  const named = pieces.flatMap((it) =>
    typeof it === 'object' && 'path' in it ? (it.path[0] ?? []) : []
  )
  const copies = new Map<unknown, unknown>()
  for (const name of new Set(hasCode ? Object.keys(values) : named))
    values[name] = copyOf(values[name], copies)

  const explainMissing = (path: string[]) =>
    `\`@${pending.node.name}\` has no value for \`${path.join('.')}\`.`
  const outer = pending.frame.args
  return {
    parts: toParts(pieces, {decoded: values, asTyped: values}, pending, explainMissing),
    argNames: optionalByName,
    args: outer === unknownValues ? outer : merged(outer, values)
  }
}

/** The members of a plugin's option, as they are now. */
export function membersOf(
  option: string,
  given: object,
  pending: PendingCall
): Record<string, unknown> {
  refusePromise(given)
  if (!holdsMembers(given))
    throw new TypeError(`\`${option}\` must be an object, not ${describe(given)}`)
  const isPlain = Object.getPrototypeOf(given) === Object.prototype
  const members = isPlain
    ? given
    : withInherited(given, (_, {value}) => typeof value !== 'function')
  return withArgumentSpellings(copySpellings(given, {...members}), pending)
}

/** `top`'s members over `base`'s. */
export function merged(base: object, top: object): Record<string, unknown> {
  return copySpellings(top, copySpellings(base, {...base, ...top}))
}

/** In a check, the `args` of a template whose values only a run would give. */
export const unknownValues: Record<string, unknown> = Object.freeze({})

/** Arrays and plain objects are copied, and may hold themselves. */
export function copyOf(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  if (typeof value !== 'object' || value === null) return value
  const isArray = Array.isArray(value)
  if (!isArray && ![Object.prototype, null].includes(Object.getPrototypeOf(value))) return value
  if (copies.has(value)) return copies.get(value)
  const copy = (isArray ? [...value] : {...value}) as Record<string, unknown>
  copies.set(value, copy)
  for (const key of Object.keys(copy)) copy[key] = copyOf(copy[key], copies)
  return copySpellings(value, copy)
}
