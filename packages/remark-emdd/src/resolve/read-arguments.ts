import {didYouMean, Fault, likelyMeant, quoteAll} from '@emdd/util/messages'
import {describe} from '@emdd/util/values'
import type {Parameter} from '../api/parameters.js'
import type {PluginDefinition} from '../api/plugin.js'
import {unknown} from '../state/scope.js'

/** Turn a call's arguments, and the `values` of its expressions, into what its plugin declared. */
export function readArguments(
  {name: plugin, parameters, otherArguments}: PluginDefinition,
  written: Record<string, string>,
  values: ReadonlyMap<string, unknown>
): Record<string, unknown> {
  const given = () => ({...written, ...Object.fromEntries(values)})
  if (!parameters) return given()
  const names = [...Object.keys(written), ...values.keys()]
  const known = Object.keys(parameters)
  const other = otherArguments ? undefined : names.find((name) => !known.includes(name))

  if (other !== undefined) {
    const takes = known.length > 0 ? quoteAll(known) : 'no arguments'
    throw new Fault(
      'invalid-argument',
      `\`@${plugin}\` has no argument \`${other}\`.${didYouMean(other, known)} It takes ${takes}.`
    )
  }

  const args: Record<string, unknown> = otherArguments ? given() : {}

  for (const name of known) {
    const parameter = parameters[name] as Parameter

    const value = values.get(name)
    // Nothing is as good as no argument, unless any value will do.
    const isLeftOut = parameter.type !== 'any' && !parameter.required && (value ?? null) === null

    if (values.has(name) && !isLeftOut) args[name] = checked(plugin, name, parameter, value)
    else if (Object.hasOwn(written, name))
      args[name] = convert(plugin, name, parameter, written[name] ?? '')
    else if (parameter.required) {
      const typo = likelyMeant(
        name,
        names.filter((it) => !known.includes(it))
      )
      if (typo)
        throw new Fault(
          'invalid-argument',
          `\`@${plugin}\` needs \`${name}\`, and is given \`${typo}\`. Write \`${name}\` in its place.`
        )
      const example = parameter.type === 'any' ? '{…}' : '"…"'
      throw new Fault(
        'invalid-argument',
        `\`@${plugin}\` needs an argument: add \`${name}=${example}\`.`
      )
    } else if (values.has(name) && otherArguments) args[name] = parameter.default
    else if (parameter.default !== undefined) args[name] = parameter.default
  }

  return args
}

function checked(plugin: string, name: string, {type}: Parameter, value: unknown): unknown {
  if (value === unknown || type === 'any') return value
  if (typeof value === type && (type !== 'number' || Number.isFinite(value))) return value
  const expected =
    typeof type !== 'string'
      ? `one of ${quoteAll(type)}`
      : type === 'markup'
        ? 'a string'
        : `a ${type}`
  const isScalar = ['string', 'number', 'boolean'].includes(typeof value)
  const found = isScalar ? `the ${typeof value} \`${value}\`` : describe(value)
  const advice = isScalar
    ? ` A value in quotes is converted: \`${name}="…"\`, or \`${name}="@variable;"\`.`
    : ''

  throw new Fault(
    'invalid-argument',
    `The argument \`${name}\` of \`@${plugin}\` must be ${expected}, not ${found}.${advice}`
  )
}

function convert(plugin: string, name: string, {type}: Parameter, written: string): unknown {
  function refuse(expected: string): never {
    throw new Fault(
      'invalid-argument',
      `The argument \`${name}\` of \`@${plugin}\` must be ${expected}, not \`${written}\`.`
    )
  }

  if (type === 'number') {
    return written.trim() && Number.isFinite(Number(written)) ? Number(written) : refuse('a number')
  }

  const choices = type === 'boolean' ? ['true', 'false'] : type
  if (typeof choices === 'string') return written
  if (!choices.includes(written)) refuse(`one of ${quoteAll(choices)}`)
  return type === 'boolean' ? written === 'true' : written
}
