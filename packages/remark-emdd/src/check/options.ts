import {hasMarks} from '@emdd/text'
import type {Options} from '../api/options.js'
import type {PluginDefinition} from '../api/plugin.js'
import {builtins} from '../builtins/index.js'
import {js} from '../builtins/js.js'
import {weave} from '../builtins/weave.js'
import {type Hooked, hooks, readOptions} from '../read-options.js'
import type {PendingCall} from '../state/resolution.js'
import {checkJs, checkUnwovenTemplates, checkWeave, hasUnknownValues} from './plugins.js'

const replacements = new Map([
  [js, checkJs],
  [weave, checkWeave]
] as Array<[PluginDefinition, PluginDefinition]>)

/**
 * Options with which a run finds every fault that needs no code. It is the real resolver, so it
 * follows includes and fills templates, but code is only compiled and added plugins do nothing.
 */
export function forChecking(options: Hooked<Options>): Hooked<Options> {
  const plugins = [...readOptions(options).plugins.values()].map((plugin) =>
    builtins.includes(plugin) ? (replacements.get(plugin) ?? plugin) : {...plugin, transform() {}}
  )

  return {
    ...options,
    plugins,
    rules: [],
    [hooks]: {...options[hooks], onProse: undefined, runs: isKnown, lastCall: checkUnwovenTemplates}
  }
}

/** A call cannot be judged if an argument holds a value that only a run would give. */
function isKnown({frame, node}: PendingCall): boolean {
  if (!hasUnknownValues(frame)) return true
  const parameters = frame.resolution.settings.plugins.get(node.name)?.parameters ?? {}

  return Object.entries(node.args).every(([name, value]) => {
    const type = parameters[name]?.type
    return !hasMarks(value) || type === undefined || type === 'code' || type === 'markup'
  })
}
