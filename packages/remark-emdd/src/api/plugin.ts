import {describe, isRecord} from '@emdd/values'
import {isName} from 'micromark-extension-emdd/internal'
import type {Call, Doc} from './doc.js'
import {type ArgumentsOf, checkParameters, type Parameters} from './parameters.js'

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
  phase?: Phase | undefined
  transform(call: Call<Args>, doc: Doc): unknown
  /** What `emdd check` runs in place of `transform`. There, `doc` compiles code and runs none. */
  check?(call: Call<Args>, doc: Doc): unknown
}

/** Check a plugin, and give `args` the types that its parameters declare. */
export function definePlugin<const Declared extends Parameters | undefined = undefined>(
  plugin: PluginDefinition<ArgumentsOf<Declared>> & {parameters?: Declared}
): PluginDefinition<ArgumentsOf<Declared>> {
  checkPlugin(plugin)
  return plugin
}

export function checkPlugin(plugin: unknown): asserts plugin is PluginDefinition {
  if (!isRecord(plugin)) {
    throw new TypeError(`Expected a plugin, as \`definePlugin\` gives, not ${describe(plugin)}`)
  }

  const {name, transform, parameters, phase = 'content', body = 'string'} = plugin

  if (!isName(name)) {
    throw new TypeError(
      `A plugin's name has letters, digits, \`_\` and \`-\`, and starts with a letter or \`_\`; got \`${String(name)}\``
    )
  }

  if (typeof transform !== 'function') {
    throw new TypeError(`The plugin \`${name}\` needs a \`transform\` function`)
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
