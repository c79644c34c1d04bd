import {quoteAll} from '@emdd/util/messages'
import {isRecord} from '@emdd/util/values'
import {isName} from 'micromark-extension-emdd/internal'

interface NamedTypes {
  string: string
  number: number
  boolean: boolean
  /** A string in which placeholders are never filled. */
  code: string
  /** A string of HTML, in which placeholders are filled with escaped values. */
  markup: string
  /** Any value of an expression, or the string in quotes. */
  any: unknown
}

export interface Parameter {
  /** A named type, or a list of choices. */
  type: keyof NamedTypes | readonly string[]
  /** One line, for editors and `emdd inspect`. */
  description?: string | undefined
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

const namedTypes = ['string', 'number', 'boolean', 'code', 'markup', 'any']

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
