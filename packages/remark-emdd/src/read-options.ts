import {readLimits} from '@emdd/limits'
import {defaultSchema, isComponentName} from '@emdd/util/html'
import {didYouMean, quoteAll} from '@emdd/util/messages'
import {checkEncoding} from '@emdd/util/text'
import {describe, holdsMembers, isRecord, plainOptions, withInherited} from '@emdd/util/values'
import type {Schema} from 'hast-util-sanitize'
import {isName} from 'micromark-extension-emdd/internal'
import type {Options} from './api/options.js'
import {checkPlugin, isTemplatePlugin, type PluginDefinition} from './api/plugin.js'
import {checkRule} from './api/rule.js'
import {trustLevels} from './api/trust.js'
import {callOfComponent} from './builtins/component.js'
import {builtins, companions} from './builtins/index.js'
import {callOfTemplate} from './builtins/weave.js'
import {isVariableName} from './services/code/names.js'
import {declareTemplate} from './state/declared-template.js'
import type {Hooks, RunOptions} from './state/resolution.js'
import type {Settings} from './state/settings.js'

/** The key of the options that only emdd's own packages give. */
export const hooks = Symbol('hooks')

export type Hooked<Given> = Given & {[hooks]?: Hooks}

const kinds = {
  plugins: 'an array',
  rules: 'an array',
  builtins: 'an array',
  context: 'an object',
  templates: 'an object',
  variables: 'an object',
  strictVariables: 'a boolean',
  tolerant: 'a boolean',
  functions: 'an object',
  components: 'an array',
  scope: 'an object',
  slugify: '`github`, `vitepress` or a function',
  root: 'a string',
  trust: 'a string',
  sanitize: 'an object',
  limits: 'an object',
  encoding: 'a string',
  resolve: 'a boolean',
  placeholders: 'a boolean'
} satisfies Record<keyof Options & string, string>

export const optionNames: readonly string[] = Object.keys(kinds)

export function readOptions(given: Options | null | undefined): Settings {
  const options = plainOptions(given, optionNames)

  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined) checkOption(name, value)
  }

  for (const name of Object.keys(options.scope ?? {})) {
    if (!isVariableName(name)) throw new TypeError(`\`${name}\` in \`scope\` is no variable name`)
  }

  if (options.placeholders && options.resolve !== false)
    throw new TypeError(
      'The option `placeholders` needs `resolve: false`, as a tree that is resolved has no placeholders left'
    )

  if (options.encoding !== undefined) checkEncoding(options.encoding)
  for (const plugin of options.plugins ?? []) checkPlugin(plugin)
  for (const rule of options.rules ?? []) checkRule(rule)

  const {templates: byName = {}} = options
  const templates = new Map(
    Object.entries(withInherited(byName, (name) => isRecord(byName[name]))).map(
      ([name, template]) => [name, declareTemplate(name, template)]
    )
  )
  const plugins = new Map(keptBuiltins(options.builtins).map((plugin) => [plugin.name, plugin]))

  const codeFreeNames = new Set(options.components)

  for (const name of codeFreeNames) {
    if (!isComponentName(name))
      throw new TypeError(
        `\`${String(name)}\` in \`components\` is no component's name. One has a capital from A to Z and then letters, digits or \`_\`.`
      )
    plugins.set(name, callOfComponent(name))
  }

  for (const plugin of options.plugins ?? []) {
    const {name, description} = plugin

    if (isTemplatePlugin(plugin)) {
      const {origin} = Reflect.get(plugin, hooks) ?? {}
      templates.set(name, declareTemplate(name, plugin.template, origin))
      plugins.set(name, callOfTemplate(name, description))
      codeFreeNames.add(name)
    } else {
      plugins.set(name, plugin)
      codeFreeNames.delete(name)
    }
  }

  const {trust = 'full'} = options
  const functions = readFunctions(options.functions)
  const namesOf = (some: PluginDefinition[]) => new Set(some.map(({name}) => name))
  const all = [...plugins.values()]
  const leftOut = builtins.filter(({name}) => !plugins.has(name))

  return {
    trust,
    schema: schemaOf(options),
    limits: readLimits(options.limits, trust === 'full'),
    givenLimits: options.limits ?? {},
    encoding: options.encoding,
    context: options.context,
    scope: withInherited(options.scope, isVariableName),
    components: new Set(options.components),
    slugify: options.slugify,
    root: options.root,
    rules: options.rules ?? [],
    resolve: options.resolve ?? true,
    placeholders: options.placeholders ?? false,
    strictVariables: options.strictVariables ?? false,
    tolerant: options.tolerant ?? false,
    plugins,
    commonNames: namesOf([...all, ...leftOut].filter((it) => it.commonName)),
    codeFreeNames,
    builtinNames: namesOf(builtins.filter((it) => plugins.get(it.name) === it)),
    onlyContainers: namesOf(all.filter((it) => it.children === 'only')),
    variables: readVariables(options.variables),
    functions,
    functionNames: new Set(Object.keys(functions)),
    templates
  }
}

const runOptionNames = ['variables', 'context']

export function readRunOptions(
  given: Pick<Options, 'variables' | 'context'> | null | undefined
): RunOptions {
  const options = plainOptions(given, runOptionNames)

  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue
    if (runOptionNames.includes(name)) checkOption(name, value)
    else
      throw new TypeError(
        `A run has no option \`${name}\`.${didYouMean(name, runOptionNames)} It takes \`variables\` and \`context\`, and \`compile\` takes the others.`
      )
  }

  return {context: options.context, variables: readVariables(options.variables)}
}

function readVariables(given: Options['variables']): Settings['variables'] {
  const members = isRecord(given) ? given : {}
  const variables = withInherited(members, (_, {value}) => typeof value !== 'function')
  const wrong = Object.keys(variables).find((name) => !isName(name))
  if (wrong === undefined) return variables
  throw new TypeError(
    `\`${wrong}\` in \`variables\` is no variable name. A name has letters, digits, \`_\` and \`-\`, and starts with a letter or \`_\`.`
  )
}

function readFunctions(given: Options['functions']): Settings['functions'] {
  const functions = withInherited(given, isVariableName) ?? {}

  for (const [name, value] of Object.entries(functions)) {
    if (!isVariableName(name))
      throw new TypeError(`\`${name}\` in \`functions\` is no function name`)
    if (typeof value !== 'function')
      throw new TypeError(`\`${name}\` in \`functions\` must be a function, not ${describe(value)}`)
  }

  return functions
}

/** What HTML is sanitised with, if it is. */
export function schemaOf({trust = 'full', sanitize}: Options): Schema | undefined {
  if (!trustLevels.includes(trust))
    throw new TypeError(
      `The option \`trust\` cannot be \`${trust}\`. It must be one of: ${trustLevels.join(', ')}.`
    )
  return trust === 'full' ? undefined : {...defaultSchema, ...withInherited(sanitize)}
}

function checkOption(name: string, value: unknown): void {
  const expected = Object.entries(kinds).find(([known]) => known === name)?.[1]

  if (!expected) {
    throw new TypeError(
      `Unknown option \`${name}\`.${didYouMean(name, optionNames)} The options are ${quoteAll(optionNames)}.`
    )
  }

  // Code reaches `context` itself, so any object will do.
  const isObject = name === 'context' ? isRecord(value) : holdsMembers(value)
  const isRight =
    name === 'slugify'
      ? typeof value === 'function' || value === 'github' || value === 'vitepress'
      : expected === (isObject ? 'an object' : describe(value))
  if (isRight) return
  const shown = name === 'slugify' && typeof value === 'string' ? `\`${value}\`` : describe(value)
  throw new TypeError(`The option \`${name}\` must be ${expected}, not ${shown}`)
}

function keptBuiltins(names: readonly string[] | undefined): readonly PluginDefinition[] {
  if (!names) return builtins
  const known = builtins.map((plugin) => plugin.name)
  const unknown = names.find((name) => !known.includes(name))

  if (unknown !== undefined) {
    throw new TypeError(`\`${unknown}\` is no built-in plugin. They are ${quoteAll(known)}.`)
  }

  return builtins.filter(
    ({name}) => names.includes(name) || companions[name]?.some((it) => names.includes(it))
  )
}
