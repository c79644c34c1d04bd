import {describe, holdsMembers, refusePromise, withInherited} from '@emdd/util/values'
import type {FragmentOptions, Hole, Part} from '../../api/markup.js'
import {splitBody, valueAt} from '../../state/declared-template.js'
import type {Placeholder} from '../../state/placeholder-syntax.js'
import {reportAtCall} from '../../state/report.js'
import type {PendingCall} from '../../state/resolution.js'
import {show, spellingOfArgument, spellingOfKey} from '../spelling.js'

/** The same values twice: with typed character references decoded, and without, for `|raw`. */
export interface Values<Shape = unknown> {
  decoded: Shape
  asTyped: Shape
}

/** What a piece of a template weighs against `maxResultSize`, beside its text. */
const pieceCost = 16

/** Make a hole of each placeholder. `explainMissing` words the warning for one that has no value. */
export function toParts(
  pieces: Array<Part | Placeholder>,
  values: Values,
  pending: PendingCall,
  explainMissing: (path: string[]) => string
): Part[] {
  const {budget} = pending.frame.resolution
  // Before they are made: many items times many placeholders would not fit in memory.
  budget.countSize(pieces.length * pieceCost)

  function holeOf({written, path, raw, optional, escaped}: Placeholder): Hole {
    // Read late: a placeholder in code is never filled, and so is never missing.
    function read(asTyped = false): unknown {
      if (escaped) return written.slice(1)
      const value = valueAt(raw || asTyped ? values.asTyped : values.decoded, path)
      if ((value === undefined || value === null) && !optional)
        reportAtCall(pending, 'missing-value', explainMissing(path))
      budget.countValue(value)
      if (typeof value === 'string' || Array.isArray(value)) return value
      const spellingOf = path.length > 1 ? spellingOfKey : spellingOfArgument
      return show(pending, spellingOf(pending, path.at(-1) ?? '', value))
    }

    return {written, raw, read}
  }

  return pieces.map((it) => (typeof it === 'string' || 'read' in it ? it : holeOf(it)))
}

/** Fill the placeholders that `given` names. They hide those of a template around the call. */
export function fillPlaceholders(
  parts: Part[],
  given: object,
  pending: PendingCall
): {parts: Part[]} & FragmentOptions {
  const values = membersOf('values', given)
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
    args: outer === unknownValues ? outer : {...outer, ...values}
  }
}

/** The members of a plugin's option, as they are now. */
export function membersOf(option: string, given: object): Record<string, unknown> {
  refusePromise(given)
  if (!holdsMembers(given))
    throw new TypeError(`\`${option}\` must be an object, not ${describe(given)}`)
  if (Object.getPrototypeOf(given) === Object.prototype) return {...given}
  return {...withInherited(given, (_, {value}) => typeof value !== 'function')}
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
  return copy
}
