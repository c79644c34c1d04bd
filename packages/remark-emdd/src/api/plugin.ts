import {describe, isRecord} from '@emdd/util/values'
import {isName} from 'micromark-extension-emdd/internal'
import type {Call, Doc} from './doc.js'
import {type ArgumentsOf, checkParameters, type Parameters} from './parameters.js'
import type {Template} from './template.js'

export const phases = ['pre', 'content', 'post'] as const
const bodyTypes = ['string', 'markup', 'code', 'none'] as const

export type Phase = (typeof phases)[number]

export interface PluginDefinition<Args = never> {
  name: string
  /** One line, for editors and `emdd inspect`. */
  description?: string | undefined
  /** Validates the arguments and types `args`. Without it, any argument is taken as a string. */
  parameters?: Parameters | undefined
  /** Take arguments that `parameters` does not declare too, as strings. */
  otherArguments?: boolean | undefined
  /** How a template's placeholders are filled in the body. `none` refuses a body. */
  body?: (typeof bodyTypes)[number] | undefined
  /** It may be written as a container, and then gets `call.children`. With `only`, other forms stay text. */
  children?: boolean | 'only' | undefined
  /** Other languages have this name too, so what only looks like its call stays text, with no warning. A function says which calls are in its own form. */
  commonName?: boolean | ((node: Call['node']) => boolean) | undefined
  /** The names of the variables that a call declares, from how it is written. `doc.declare` gives the values. */
  declares?(node: Call['node']): readonly string[]
  phase?: Phase | undefined
  transform(call: Call<Args>, doc: Doc): unknown
  /** What `emdd check` runs in place of `transform`. There, `doc` compiles code and runs none. */
  check?(call: Call<Args>, doc: Doc): unknown
}

/** A template as a call of its own name. */
export interface TemplatePlugin extends Pick<PluginDefinition, 'name' | 'description'> {
  template: Template
}

/** Check a plugin, and give `args` the types that its parameters declare. */
export function definePlugin(plugin: TemplatePlugin & {transform?: undefined}): TemplatePlugin
export function definePlugin<const Declared extends Parameters | undefined = undefined>(
  plugin: PluginDefinition<ArgumentsOf<Declared>> & {parameters?: Declared}
): PluginDefinition<ArgumentsOf<Declared>>
export function definePlugin(plugin: unknown): unknown {
  checkPlugin(plugin)
  return plugin
}

export function isTemplatePlugin(plugin: object): plugin is TemplatePlugin {
  return Reflect.get(plugin, 'transform') === undefined && 'template' in plugin
}

export function checkPlugin(plugin: unknown): asserts plugin is PluginDefinition | TemplatePlugin {
  if (!isRecord(plugin)) {
    throw new TypeError(`Expected a plugin, as \`definePlugin\` gives, not ${describe(plugin)}`)
  }

  const {name, transform, parameters, phase = 'content', body = 'string'} = plugin

  if (!isName(name)) {
    throw new TypeError(
      `A plugin's name has letters, digits, \`_\` and \`-\`, and starts with a letter or \`_\`; got \`${String(name)}\``
    )
  }

  if (typeof transform !== 'function' && !isTemplatePlugin(plugin)) {
    throw new TypeError(`The plugin \`${name}\` needs a \`transform\` function, or a \`template\``)
  }

  for (const [key, value, valid] of [
    ['phase', phase, phases],
    ['body', body, bodyTypes]
  ] as const) {
    if (!valid.some((choice) => choice === value)) {
      throw new TypeError(
        `The \`${key}\` of the plugin \`${name}\` must be one of: ${valid.join(', ')}`
      )
    }
  }

  if (parameters !== undefined) checkParameters(name, parameters)
}
