import {checkShape, checkUnguarded, withinLimits, withoutOverflow} from '@emdd/limits'
import {Fault, failIfErrors} from '@emdd/messages'
import type {Task} from '@emdd/tasks'
import type {Root} from 'mdast'
import type {EmddBlock} from 'mdast-util-emdd'
import type {VFile} from 'vfile'
import {readFrontMatter} from '../builtins/doc-args.js'
import {report} from '../diagnostics/reporter.js'
import type {Host} from '../host.js'
import {toElements} from '../html/to-elements.js'
import type {Settings} from '../options.js'
import {type PluginDefinition, phases} from '../plugin.js'
import {nodesOf, sanitizeDocument} from '../sanitize/document.js'
import {adopt, createPending, type Passage} from './adopt.js'
import {Resolution} from './resolution.js'
import {checkCall, reportFailure} from './run-call.js'
import {resolveChildren} from './walk.js'

export function* resolveDocument(
  tree: Root,
  file: VFile,
  settings: Settings,
  host: Host
): Task<undefined> {
  const {hooks, limits, schema} = settings
  const earlierMessages = file.messages.length
  withinLimits(file, () => checkUnguarded(tree, file, limits))
  const resolution = new Resolution(tree, file, settings, host)
  const passage = passageOf(resolution)
  const written = schema && !hooks.hostSanitizes ? nodesOf(tree) : undefined
  hooks.beforeCalls?.(resolution)
  // What calls gave may be data that looks like a call, so a saved tree is never searched again.
  const isResolved = tree.data?.emdd !== undefined
  const pendingCalls = isResolved ? [] : adopt(tree, passage)

  file.data.docArgs = resolution.docArgs
  if (!settings.countsAllCalls) resolution.budget.extraCalls = pendingCalls.length
  if (isResolved) host.expectResults(file)
  else readFrontMatter(passage.frame)
  if (hooks.lastCall) appendCall(hooks.lastCall, passage)

  try {
    yield* runPhases(resolution)
    hooks.afterCalls?.(resolution)
    for (const definition of resolution.definitions.hoisted) tree.children.push(definition)
    if (pendingCalls.length > 0 && !hooks.resultsStayRaw) toElements(tree, resolution)
    if (schema) sanitizeDocument(resolution, schema, written)
  } catch (cause) {
    const error = withoutOverflow(cause)
    if (!(error instanceof Fault)) throw error
    if (!resolution.isStopped)
      report(passage.frame, error.ruleId, error.message, {
        place: error.details.place ?? {line: 1, column: 1}
      })
  }

  file.data.dependencies = [
    ...new Set([...(file.data.dependencies ?? []), ...resolution.dependencies])
  ]
  failIfErrors(file, earlierMessages)
}

function* runPhases(resolution: Resolution): Task<void> {
  const {tree, settings} = resolution

  for (const phase of phases) {
    resolution.phase = phase
    if (resolution.busyPhases.has(phase)) yield* resolveChildren(tree, resolution)
  }

  resolution.sandbox?.share()
  if (resolution.hasGrown) checkShape(tree, settings.limits)
}

/** Report what is wrong with how calls are written, and leave the tree as it is. */
export function checkDocument(tree: Root, file: VFile, settings: Settings, host: Host): undefined {
  withinLimits(file, () => checkUnguarded(tree, file, settings.limits))

  for (const pending of adopt(tree, passageOf(new Resolution(tree, file, settings, host)))) {
    try {
      checkCall(pending)
    } catch (error) {
      reportFailure(pending, error)
    }
  }
}

function appendCall(plugin: PluginDefinition, passage: Passage): void {
  const {pendingCalls, tree} = passage.frame.resolution
  const node: EmddBlock = {type: 'emddBlock', name: plugin.name, args: {}, value: null, lang: null}
  pendingCalls.set(node, {...createPending(node, passage, 'content'), plugin})
  tree.children.push(node)
}

function passageOf(resolution: Resolution): Passage {
  const file = resolution.document

  return {
    frame: {resolution, file, depth: 0, isGenerated: false, args: {}, includes: []},
    lines: file.lines,
    locate: (point) => point
  }
}
