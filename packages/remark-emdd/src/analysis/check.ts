import {failIfErrors, tolerateErrors} from '@emdd/util/messages'
import {runTask, type Task} from '@emdd/util/tasks'
import {hasSentinels} from '@emdd/util/text'
import type {Root} from 'mdast'
import type {VFile} from 'vfile'
import type {PluginDefinition} from '../api/index.js'
import {resolveDocument} from '../resolve/document.js'
import {checkAll} from '../resolve/run-call.js'
import {unknownValues} from '../services/templates/placeholders.js'
import {withUnknownValues} from '../services/templates/templates.js'
import type {Hooks, PendingCall, Resolution, Setup} from '../state/resolution.js'
import {type Scope, unknown} from '../state/scope.js'

/**
 * Report every fault that needs no code, and use the tree up. It is the real resolver, so it
 * follows includes and fills templates, but each plugin's `check` runs in place of its `transform`.
 */
export function* check(tree: Root, file: VFile, setup: Setup, more: Hooks = {}): Task<void> {
  const names = Object.keys(setup.hooks.variables ?? {})

  const hooks: Hooks = {
    ...setup.hooks,
    ...more,
    isCheck: true,
    onProse: undefined,
    variables: Object.fromEntries(names.map((name) => [name, unknown])),
    runs: (pending) => more.runs?.(pending) !== false && isKnown(pending),
    lastCall: unwovenTemplates,
    beforeCalls(resolution) {
      more.beforeCalls?.(resolution)
      setup.hooks.beforeCalls?.(resolution)
    }
  }

  try {
    yield* resolveDocument(tree, file, {...setup, hooks, settings: {...setup.settings, rules: []}})
  } catch (error) {
    if (!file.messages.some((message) => message === error)) throw error
  }
}

const everyName: Scope = {
  parent: undefined,
  own: () => ({kind: 'option', read: () => unknown}),
  ownNames: () => []
}

/** Throw the first error that holds whatever the variables, the files and the user's plugins give. */
export function checkSource(tree: Root, file: VFile, setup: Setup): void {
  const {builtinNames, codeFreeNames, plugins} = setup.settings
  const text = String(file)
  const others = [...plugins.keys()].filter((it) => !builtinNames.has(it) && !codeFreeNames.has(it))
  // A file, a plugin or a branch that is not taken here may declare more.
  const mayLackTemplates = ['include', 'if', 'each', ...others].some(
    (it) => !text || text.includes(`@${it}(`)
  )

  function runs(pending: PendingCall): boolean {
    const {name, args, expressions} = pending.node
    const takesFile =
      Boolean(plugins.get(name)?.parameters?.src) && 'src' in {...args, ...expressions}
    const isKnown =
      pending.plugin !== undefined || builtinNames.has(name) || codeFreeNames.has(name)
    if (isKnown && !takesFile) return true
    checkAll([pending])
    return false
  }

  runTask(check(tree, file, setup, {globals: everyName, neverWaits: true, runs}))
  if (mayLackTemplates)
    file.messages = file.messages.filter((it) => it.ruleId !== 'unknown-template')
  if (setup.settings.tolerant) tolerateErrors(file)
  failIfErrors(file)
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
