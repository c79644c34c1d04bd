import {optionNames} from '@emdd/core/internal'
import {didYouMean} from '@emdd/util/messages'
import {describe, holdsMembers, isRecord, plainOptions} from '@emdd/util/values'
import {type Faults, KeyError} from './faults.js'
import {navigationEntry, type Schema, siteProperties} from './schema.js'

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

/**
 * Check the site's own keys, and that the others are options of the processor. Gives a plain copy,
 * without what is at fault.
 */
export function checkKeys<Given extends object>(configuration: Given, faults: Faults): Given {
  const others = Object.fromEntries(
    [...optionNames, 'configurationFile', 'test'].map((name) => [name, {}])
  )
  const schema: Schema = {type: 'object', properties: {...siteProperties, ...others}}
  return (check(configuration, schema, '', faults) ?? {}) as Given
}

function check(value: unknown, given: Schema, path: string, faults: Faults): unknown {
  const {anyOf = [given]} = given.$ref ? navigationEntry : given
  const schema = anyOf.find(({type}) => !type || types[type].test(value))
  const reason = schema ? choiceFault(value, schema, path) : typeFault(value, anyOf, path)
  if (reason || !schema) return faults.add(new KeyError(path, reason))
  const {items, properties, additionalProperties} = schema

  if (items && Array.isArray(value))
    return value.flatMap((item, index) => check(item, items, `${path}[${index}]`, faults) ?? [])

  if (!(properties ?? additionalProperties) || !isRecord(value)) return value
  const names = Object.keys(properties ?? value)
  const members = plainOptions(value, names)

  for (const [key, member] of Object.entries(members)) {
    const inner = path ? `${path}.${key}` : key
    const known = additionalProperties || (names.includes(key) && properties?.[key])

    if (!known) {
      const siblings = names.filter((it) => it !== 'configurationFile')
      faults.add(
        new KeyError(inner, `Unknown key \`${inner}\`.${advise(key, siblings, /[.[]/.test(path))}`)
      )
      delete members[key]
    } else if (member !== undefined && member !== null) {
      // Configurations for emdd 0.10 leave keys empty with `null`.
      members[key] = check(member, known, inner, faults)
    }
  }

  return members
}

function typeFault(value: unknown, schemas: Schema[], path: string): string {
  const expected = schemas.flatMap(({type}) => (type ? types[type].name : [])).join(' or ')
  const isForList = schemas.some(({type}) => type === 'array') && typeof value === 'string'
  const kind = typeof value === 'string' && !isForList ? 'the string ' : ''
  const subject = path ? `\`${path}\`` : 'The configuration'
  return `${subject} must be ${expected}, not ${kind}${show(value)}.${isForList ? ` Write \`["${value}"]\`.` : ''}`
}

function choiceFault(value: unknown, {enum: choices}: Schema, path: string): string {
  if (!choices || choices.includes(value as string)) return ''
  return `\`${path}\` cannot be ${show(value)}.${didYouMean(String(value), choices)} It must be one of: ${choices.join(', ')}.`
}

function show(value: unknown): string {
  return ['string', 'number'].includes(typeof value) ? `\`${value}\`` : describe(value)
}

function advise(key: string, siblings: string[], isDeep: boolean): string {
  const nestedKeys = Object.entries(siteProperties).flatMap(([name, {properties = {}}]) =>
    Object.hasOwn(properties, key) ? `\`${name}.${key}\`` : []
  )
  if (!isDeep && Object.hasOwn(siteProperties, key)) return ' It belongs at the top level.'
  if (!isDeep && nestedKeys.length > 0) return ` Did you mean ${nestedKeys.join(' or ')}?`

  const lower = key.toLowerCase()
  const longer = siblings.find((it) => lower.length > 2 && it.toLowerCase().startsWith(lower))
  return (
    didYouMean(key, siblings) ||
    (longer ? ` Did you mean \`${longer}\`?` : ` The keys are: ${siblings.toSorted().join(', ')}.`)
  )
}
