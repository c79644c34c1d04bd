import {likelyMeant, quoteAll} from '@emdd/util/messages'
import type {Parameter} from '../api/parameters.js'
import type {PluginDefinition} from '../api/plugin.js'
import type {Rule} from '../api/rule.js'
import {reportAtCall} from '../state/report.js'
import type {PendingCall} from '../state/resolution.js'

/** Each key of a definition, with what other tools call it. */
type Keys<Definition = Record<string, unknown>> = Record<keyof Definition, string[]>

const pluginKeys: Keys<PluginDefinition> = {
  name: [],
  description: ['desc'],
  parameters: ['args', 'arguments', 'attributes', 'options', 'params', 'props'],
  otherArguments: ['otherArgs'],
  body: [],
  children: ['container'],
  commonName: [],
  declares: [],
  phase: ['stage'],
  transform: ['render', 'run'],
  check: ['validate']
}

const parameterKeys: Keys<Parameter> = {
  type: ['choices', 'enum'],
  description: ['desc'],
  required: ['optional'],
  default: ['defaultValue']
}

const ruleKeys: Keys<Rule> = {
  name: [],
  match: ['pattern', 'regex'],
  block: ['inline'],
  render: ['transform']
}

/** Warn at a document's first call of a plugin or a rule. A key that is passed over is often a typo. */
export function warnOfUnknownKeys(pending: PendingCall, plugin: PluginDefinition): void {
  const {rule, frame} = pending
  const {usedDefinitions, settings} = frame.resolution
  if (usedDefinitions.has(rule ?? plugin) || (!rule && settings.builtinNames.has(plugin.name)))
    return
  usedDefinitions.add(rule ?? plugin)

  function check(subject: string, definition: object, keys: Keys): void {
    for (const reason of complaintsAbout(subject, definition, keys))
      reportAtCall(pending, 'unknown-key', reason)
  }

  if (rule) check(`The rule \`${rule.name}\``, rule, ruleKeys)
  else check(`The plugin \`${plugin.name}\``, plugin, pluginKeys)

  for (const [name, parameter] of Object.entries(plugin.parameters ?? {}))
    check(`The parameter \`${name}\` of the plugin \`${plugin.name}\``, parameter, parameterKeys)
}

function complaintsAbout(subject: string, definition: object, keys: Keys): string[] {
  const known = Object.keys(keys)
  // An instance keeps its own state in fields, and any definition may have methods of its own.
  const isInstance = (definition.constructor?.name ?? 'Object') !== 'Object'

  return Object.keys(definition).flatMap((key) => {
    if (known.includes(key)) return []
    const meant = likelyMeant(key, known) ?? known.find((it) => keys[it]?.includes(key))
    const isMissing = meant !== undefined && !(meant in definition)
    if ((isInstance || typeof Reflect.get(definition, key) === 'function') && !isMissing) return []
    const advice = isMissing ? `Did you mean \`${meant}\`?` : `The keys are ${quoteAll(known)}.`
    return `${subject} has the unknown key \`${key}\`, which is ignored. ${advice}`
  })
}
