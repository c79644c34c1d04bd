import {didYouMean} from '@emdd/util/messages'
import {describe, holdsMembers, isRecord, plainOptions, withInherited} from '@emdd/util/values'
import type {Options as RemarkOptions} from 'remark-emdd'
import {type Hooked, optionNames as namesForCalls} from 'remark-emdd/internal'
import {engines} from './engines.js'
import {activeFeatures, type Feature, presets} from './features.js'
import {formatNames, type Options} from './options.js'

type OwnName = Exclude<keyof Options, keyof RemarkOptions>

/** Checked options, with the features that they add up to. */
export interface Settings extends Pick<Options, OwnName> {
  features: ReadonlySet<Feature>
  /** The options that are `remark-emdd`'s. */
  forCalls: Hooked<RemarkOptions>
  /** No block syntax is read, and no paragraph written. */
  inline: boolean
}

interface Kind {
  expected: string
  test(value: unknown): boolean
}

const ofType = (type: string): Kind => ({expected: `a ${type}`, test: (it) => typeof it === type})
const boolean = ofType('boolean')
const string = ofType('string')
const list: Kind = {expected: 'an array', test: Array.isArray}
const isFunction = (value: unknown) => typeof value === 'function'

function oneOf(choices: readonly string[]): Kind {
  return {
    expected: `one of: ${choices.join(', ')}`,
    test: (value) => choices.some((it) => it === value)
  }
}

const kinds: Record<OwnName, Kind> = {
  engine: oneOf(engines),
  from: oneOf(['markdown', 'mdast']),
  to: {
    expected: `${oneOf(formatNames).expected}, or a format of your own`,
    test: (value) =>
      oneOf(formatNames).test(value) ||
      isFunction([value].flat()[0]) ||
      (isRecord(value) && (isFunction(value.transform) || Array.isArray(value.plugins)))
  },
  preset: oneOf(Object.keys(presets)),
  enable: list,
  disable: list,
  html: boolean,
  xhtmlOut: boolean,
  breaks: boolean,
  linkify: boolean,
  langPrefix: string,
  linkTarget: string,
  typographer: boolean,
  quotes: {
    expected: 'four quotes, as a string such as “”‘’ or an array',
    test: (value) =>
      (typeof value === 'string' || Array.isArray(value)) &&
      [...value].length === 4 &&
      [...value].every(string.test)
  },
  highlight: {
    expected: 'a boolean or a function',
    test: (it) => boolean.test(it) || isFunction(it)
  },
  headingIds: boolean,
  transformUrl: ofType('function'),
  handlers: {
    expected: 'an object of functions',
    test: (it) => holdsMembers(it) && Object.values(it).every(isFunction)
  },
  jsxImportSource: string,
  remarkPlugins: list,
  rehypePlugins: list
}

// No format has a form for a call that is left unresolved.
export const optionNames = [...Object.keys(kinds), ...namesForCalls].filter(
  (name) => name !== 'resolve' && name !== 'placeholders'
)

/** Check the processor's own options. `remark-emdd` checks the values of the rest. */
export function readSettings(given: Hooked<Options> | null | undefined, inline = false): Settings {
  const options = plainOptions(given, optionNames)
  const own: Record<string, unknown> = {}
  const forCalls: Record<string, unknown> = {...options}

  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined) checkOption(name, value)
    if (!Object.hasOwn(kinds, name)) continue
    own[name] = name === 'handlers' ? withInherited(value, isHandler) : value
    delete forCalls[name]
  }

  return {...own, forCalls, inline, features: activeFeatures(options)}
}

function isHandler(_name: string, {value, get}: PropertyDescriptor): boolean {
  return isFunction(value) || get !== undefined
}

function checkOption(name: string, value: unknown): void {
  if (!optionNames.includes(name)) {
    throw new TypeError(
      `Unknown option \`${name}\`.${didYouMean(name, optionNames)} The options are: ${optionNames.join(', ')}.`
    )
  }

  const kind: Kind | undefined = kinds[name as OwnName]
  if (!kind || kind.test(value)) return
  const shown = typeof value === 'string' ? `\`${value}\`` : describe(value)
  throw new TypeError(`The option \`${name}\` cannot be ${shown}. It must be ${kind.expected}.`)
}
