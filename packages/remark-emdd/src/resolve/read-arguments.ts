import {didYouMean, Fault, quoteAll} from '@emdd/messages'
import type {Parameter} from '../api/parameters.js'
import type {PluginDefinition} from '../api/plugin.js'

/** Turn a call's arguments into the typed values that its plugin declared. */
export function readArguments(
  {name: plugin, parameters, otherArguments}: PluginDefinition,
  given: Record<string, string>
): Record<string, unknown> {
  if (!parameters) return {...given}
  const known = Object.keys(parameters)
  const unknown = otherArguments
    ? undefined
    : Object.keys(given).find((name) => !known.includes(name))

  if (unknown !== undefined) {
    const takes = known.length > 0 ? quoteAll(known) : 'no arguments'
    throw new Fault(
      'invalid-argument',
      `\`@${plugin}\` has no argument \`${unknown}\`.${didYouMean(unknown, known)} It takes ${takes}.`
    )
  }

  const args: Record<string, unknown> = otherArguments ? {...given} : {}

  for (const name of known) {
    const parameter = parameters[name] as Parameter

    if (Object.hasOwn(given, name)) args[name] = convert(plugin, name, parameter, given[name] ?? '')
    else if (parameter.required) {
      throw new Fault('invalid-argument', `\`@${plugin}\` needs an argument: add \`${name}="…"\`.`)
    } else if (parameter.default !== undefined) args[name] = parameter.default
  }

  return args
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
