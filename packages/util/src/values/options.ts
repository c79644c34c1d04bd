import {likelyMeant} from '../messages/index.js'
import {describe, isRecord} from './values.js'

/**
 * Options in a form that spreading and `Object.entries` see whole, however they were passed. One that
 * is passed over in silence could be the one that was meant to keep code from running.
 */
export function plainOptions<Given extends object>(
  given: Given | null | undefined,
  known: readonly string[],
  subject = 'The options'
): Partial<Given> {
  if (given === undefined || given === null) return {}
  if (!holdsMembers(given))
    throw new TypeError(`${subject} must be an object, not ${describe(given)}`)

  // A class may have members of its own, so only those that are nearly options count as typos.
  const isMeant = (name: string, {enumerable, value}: PropertyDescriptor) =>
    (enumerable && typeof value !== 'function') ||
    known.includes(name) ||
    likelyMeant(
      name,
      known.filter((it) => !(it in given))
    ) !== undefined
  const plain: Record<string, unknown> = {...withInherited(given, isMeant)}

  // A proxy may answer for names that it does not list.
  for (const name of known)
    if (!Object.hasOwn(plain, name) && given[name] !== undefined) plain[name] = given[name]

  return plain as Partial<Given>
}

/** Whether a value is an object whose content is its members, as that of a map or a promise is not. */
export function holdsMembers(value: unknown): value is Record<string, unknown> {
  return (
    isRecord(value) && !(value instanceof Map || value instanceof Set || value instanceof Promise)
  )
}

/** The object itself, or a view of it whose own members are also those that it inherits or hides. */
export function withInherited<Given>(
  given: Given,
  accepts: (name: string, descriptor: PropertyDescriptor) => boolean = () => true
): Given {
  if (!holdsMembers(given)) return given
  const own = Object.keys(given)
  const more = new Map<string, PropertyDescriptor>()

  for (const holder of holdersOf(given)) {
    for (const name of Object.getOwnPropertyNames(holder)) {
      if (name === 'constructor' || name === '__esModule' || more.has(name)) continue
      if (Object.prototype.propertyIsEnumerable.call(given, name)) continue
      const descriptor = Object.getOwnPropertyDescriptor(holder, name) ?? {}
      if (accepts(name, descriptor)) more.set(name, descriptor)
    }
  }

  if (more.size === 0) return given
  const view = {...given}

  for (const name of [...own, ...more.keys()]) {
    const {value, enumerable} = more.get(name) ?? {}
    const method = typeof value === 'function' && !enumerable ? value.bind(given) : undefined
    Object.defineProperty(view, name, {enumerable: true, get: () => method ?? given[name]})
  }

  return view
}

/** An object and its prototypes, short of the one that all objects of some realm share. */
function holdersOf(object: object): object[] {
  const prototype: object | null = Object.getPrototypeOf(object)
  if (!prototype) return Object.hasOwn(object, 'isPrototypeOf') ? [] : [object]
  return [object, ...holdersOf(prototype)]
}
