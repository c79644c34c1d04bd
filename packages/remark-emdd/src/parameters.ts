import {didYouMean, Fault, quoteAll} from '@emdd/messages'
import {isRecord} from '@emdd/values'
import {isName} from 'micromark-extension-emdd/internal'
import type {PluginDefinition} from './plugin.js'

interface NamedTypes {
  string: string
  number: number
  boolean: boolean
  /** A string in which placeholders are never filled. */
  code: string
  /** A string of HTML, in which placeholders are filled with escaped values. */
  markup: string
}

export interface Parameter {
  /** A named type, or a list of choices. */
  type: keyof NamedTypes | readonly string[]
  required?: boolean | undefined
  default?: string | number | boolean | undefined
}

export type Parameters = Readonly<Record<string, Parameter>>

type ValueOf<Type> = Type extends keyof NamedTypes
  ? NamedTypes[Type]
  : Type extends readonly (infer Choice)[]
    ? Choice
    : never

type IsAlwaysGiven = {required: true} | {default: string | number | boolean}

export type ArgumentsOf<Declared> = Declared extends Parameters
  ? {
      -readonly [Name in keyof Declared]:
        | ValueOf<Declared[Name]['type']>
        | (Declared[Name] extends IsAlwaysGiven ? never : undefined)
    }
  : Record<string, string>

const namedTypes = ['string', 'number', 'boolean', 'code', 'markup']

export function checkParameters(plugin: string, parameters: unknown): void {
  if (!isRecord(parameters)) {
    throw new TypeError(`The \`parameters\` of the plugin \`${plugin}\` must be an object`)
  }

  for (const [name, parameter] of Object.entries(parameters)) {
    const subject = `The parameter \`${name}\` of the plugin \`${plugin}\``
    if (!isName(name)) throw new TypeError(`${subject} has a name that no call can write`)
    const type = isRecord(parameter) ? parameter.type : undefined
    const isValid = Array.isArray(type)
      ? type.length > 0 && type.every((choice) => typeof choice === 'string')
      : namedTypes.some((named) => named === type)

    if (!isValid) {
      throw new TypeError(
        `${subject} must be an object whose \`type\` is ${quoteAll(namedTypes)} or a list of choices`
      )
    }
  }
}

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
