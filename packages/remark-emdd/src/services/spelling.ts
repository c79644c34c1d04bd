import {asWritten, noteSpelling, type Spelt, speltAt} from '@emdd/util/values'
import {valueAt} from '../state/declared-template.js'
import {reportAtCall} from '../state/report.js'
import type {Frame, PendingCall, Resolution} from '../state/resolution.js'
import type {Variable} from '../state/scope.js'

/** The data that a document has parsed, for plugins that name a number by its key. */
interface ParsedData {
  /** Few plugins ever ask, so it is searched only then. */
  unread: unknown[]
  /** The ways in which each `key:number` is written. */
  spellings: Map<string, Set<string>>
}

const parsedData = new WeakMap<Resolution, ParsedData>()

export function noteData<Data>(resolution: Resolution, data: Data): Data {
  const known: ParsedData = parsedData.get(resolution) ?? {unread: [], spellings: new Map()}
  parsedData.set(resolution, known)
  known.unread.push(data)
  return data
}

export function speltVariable({frame}: PendingCall, name: string, variable: Variable): Spelt {
  return speltAt(variable.holder ?? frame.args, name, currentValue(variable, frame))
}

/** Code changes a copy, which is the variable's value from then on. */
export function currentValue(variable: Variable, {resolution: {copies}}: Frame): unknown {
  const value = variable.read()
  return copies.size > 0 ? (copies.get(value) ?? value) : value
}

/** What a placeholder's path leads to. */
export function speltMember(whole: unknown, path: readonly string[]): Spelt {
  const holder = valueAt(whole, path.slice(0, -1))
  const key = path.at(-1) ?? ''
  return speltAt(holder, key, valueAt(holder, [key]))
}

/** For a plugin's copy of its arguments: one that it passes on under its own name keeps its spelling. */
export function withArgumentSpellings<Values extends Record<string, unknown>>(
  values: Values,
  {spellings}: PendingCall
): Values {
  for (const [name, argument] of spellings ?? [])
    if (argument.spelling && Object.hasOwn(values, name) && values[name] === argument.value)
      if (!speltAt(values, name, argument.value).spelling) noteSpelling(values, name, argument)
  return values
}

/** `doc.spell`. */
export function spell(pending: PendingCall, value: unknown, key: string | undefined): unknown {
  if (typeof value !== 'number') return asWritten({value})

  if (key === undefined) {
    // A whole number may as well be a count that the plugin has made.
    const given = Number.isSafeInteger(value) ? [] : [...(pending.spellings?.values() ?? [])]
    const [only, other] = given.filter((it) => it.value === value)
    return (other ? undefined : only?.spelling) ?? value
  }

  const argument = pending.spellings?.get(key)
  if (argument?.value === value) return argument.spelling ?? value

  const [first, second] = spellingsUnder(key, value, pending.frame.resolution)
  if (second === undefined) return first === String(value) ? value : (first ?? value)
  const reason = `The data has \`${key}\` as both \`${first}\` and \`${second}\`, which are one number and print as \`${value}\`. To keep them as written, put them in quotes.`
  reportAtCall(pending, 'lost-spelling', reason)
  return value
}

function spellingsUnder(key: string, value: number, resolution: Resolution): Iterable<string> {
  const data = parsedData.get(resolution)
  if (!data) return []
  const holders = new Set(data.unread.splice(0))

  // A set's loop also visits what is added on the way, and each holder once.
  for (const holder of holders) {
    if (typeof holder !== 'object' || holder === null) continue

    for (const [name, member] of Object.entries(holder)) {
      if (typeof member === 'object') holders.add(member)
      if (typeof member !== 'number' || Array.isArray(holder)) continue
      const entry = `${name}:${member}`
      const written = speltAt(holder, name, member).spelling ?? String(member)
      data.spellings.set(entry, (data.spellings.get(entry) ?? new Set<string>()).add(written))
    }
  }

  return data.spellings.get(`${key}:${value}`) ?? []
}
