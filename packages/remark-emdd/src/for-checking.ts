import {hasSentinels} from '@emdd/util/text'
import type {Options, PluginDefinition} from './api/index.js'
import {type Hooked, hooks} from './read-options.js'
import {unknownValues} from './services/templates/placeholders.js'
import {withUnknownValues} from './services/templates/templates.js'
import type {PendingCall, Resolution} from './state/resolution.js'
import {unknown} from './state/scope.js'

/**
 * Options with which a run finds every fault that needs no code. It is the real resolver, so it
 * follows includes and fills templates, but each plugin's `check` runs in place of its `transform`.
 */
export function forChecking(options: Hooked<Options>): Hooked<Options> {
  const own = {isCheck: true, onProse: undefined, runs: isKnown, lastCall: unwovenTemplates}
  const names = Object.keys(options[hooks]?.variables ?? {})
  const variables = Object.fromEntries(names.map((name) => [name, unknown]))
  return {...options, rules: [], [hooks]: {...options[hooks], ...own, variables}}
}

/** A call cannot be judged if an argument holds a value that only a run would give. */
function isKnown({frame, node}: PendingCall): boolean {
  if (frame.args !== unknownValues) return true
  const parameters = frame.resolution.settings.plugins.get(node.name)?.parameters ?? {}

  return Object.entries(node.args).every(([name, value]) => {
    const type = parameters[name]?.type
    return !hasSentinels(value) || type === undefined || type === 'code' || type === 'markup'
  })
}

function unwovenTemplates(resolution: Resolution): PluginDefinition {
  // One that the caller gave stands in no file, so there is no place to report it at.
  const check = () =>
    [...resolution.templates.values()].flatMap((it) =>
      it.origin ? withUnknownValues(it, resolution) : []
    )
  return {name: 'template', transform: check, check}
}
