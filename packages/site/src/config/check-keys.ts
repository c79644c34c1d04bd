import {optionNames} from '@emdd/core/internal'
import {didYouMean} from '@emdd/messages'
import {describe, holdsMembers, isRecord, plainOptions} from '@emdd/values'
import {type Schema, siteProperties} from './schema.js'

/** A fault in one key, whose path leads to its line. */
export class KeyError extends Error {
  readonly path: string

  constructor(path: string, reason: string) {
    super(reason)
    this.path = path
  }
}

const types = {
  array: {name: 'a list', test: Array.isArray},
  boolean: {name: '`true` or `false`', test: (it: unknown) => typeof it === 'boolean'},
  integer: {
    name: 'a whole number above 0',
    test: (it: unknown) => Number.isInteger(it) && Number(it) > 0
  },
  object: {name: 'an object', test: holdsMembers},
  string: {name: 'a string', test: (it: unknown) => typeof it === 'string'}
}

/** Check the site's own keys, and that the others are options of the processor. Gives a plain copy. */
export function checkKeys<Given extends object>(configuration: Given): Given {
  const others = Object.fromEntries(
    [...optionNames, 'configurationFile', 'test'].map((name) => [name, {}])
  )
  return check(
    configuration,
    {type: 'object', properties: {...siteProperties, ...others}},
    ''
  ) as Given
}

function check(value: unknown, schema: Schema, path: string): unknown {
  const {type, enum: choices, items, properties} = schema
  const shown = ['string', 'number'].includes(typeof value) ? `\`${value}\`` : describe(value)
  const subject = path ? `\`${path}\`` : 'The configuration'

  if (type && !types[type].test(value)) {
    const hint = type === 'array' && typeof value === 'string' ? ` Write \`["${value}"]\`.` : ''
    const kind = typeof value === 'string' && !hint ? 'the string ' : ''
    throw new KeyError(path, `${subject} must be ${types[type].name}, not ${kind}${shown}.${hint}`)
  }

  if (choices && !choices.includes(value as string)) {
    throw new KeyError(
      path,
      `${subject} cannot be ${shown}.${didYouMean(String(value), choices)} It must be one of: ${choices.join(', ')}.`
    )
  }

  if (items && Array.isArray(value))
    for (const [index, item] of value.entries()) check(item, items, `${path}[${index}]`)

  if (!properties || !isRecord(value)) return value
  const members = plainOptions(value, Object.keys(properties))

  for (const [key, member] of Object.entries(members)) {
    const inner = path ? `${path}.${key}` : key
    const known = Object.hasOwn(properties, key) ? properties[key] : undefined

    if (!known) {
      const siblings = Object.keys(properties).filter((it) => it !== 'configurationFile')
      throw new KeyError(inner, `Unknown key \`${inner}\`.${advise(key, siblings)}`)
    }

    // Configurations for emdd 0.10 leave keys empty with `null`.
    if (member !== undefined && member !== null) members[key] = check(member, known, inner)
  }

  return members
}

function advise(key: string, siblings: string[]): string {
  const homes = Object.entries(siteProperties).flatMap(([name, {properties = {}}]) =>
    Object.hasOwn(properties, key) ? `\`${name}.${key}\`` : []
  )
  if (Object.hasOwn(siteProperties, key)) return ' It belongs at the top level.'
  if (homes.length > 0) return ` Did you mean ${homes.join(' or ')}?`

  const lower = key.toLowerCase()
  const longer = siblings.find((it) => lower.length > 2 && it.toLowerCase().startsWith(lower))
  return (
    didYouMean(key, siblings) ||
    (longer ? ` Did you mean \`${longer}\`?` : ` The keys are: ${siblings.toSorted().join(', ')}.`)
  )
}

/** The line on which a key stands, found by looking for each part of its path in turn. */
export function lineOfKey(text: string, path: string): number | undefined {
  let offset = 0

  for (const key of path.replace(/\[\d+\]/g, '').split('.')) {
    const pattern = new RegExp(`(?<![\\w$])${key.replace(/\W/g, '\\$&')}["']?\\s*:`)
    const found = text.slice(offset).search(pattern)
    if (found === -1) return undefined
    offset += found
  }

  return text.slice(0, offset).split('\n').length
}
