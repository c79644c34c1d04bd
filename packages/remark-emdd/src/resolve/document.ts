import {checkShape, checkUnguarded, checkWeight, withinLimits, withoutOverflow} from '@emdd/limits'
import {visitType} from '@emdd/util/mdast'
import {Fault, failIfErrors, tolerateErrors} from '@emdd/util/messages'
import type {Task} from '@emdd/util/tasks'
import type {Root} from 'mdast'
import type {EmddBlock} from 'mdast-util-emdd'
import type {VFile} from 'vfile'
import {type PluginDefinition, phases} from '../api/plugin.js'
import {readFrontMatter} from '../services/doc-args.js'
import {fillArguments} from '../services/fill-text.js'
import {listedHeadings} from '../services/headings.js'
import {reportFault} from '../state/report.js'
import {type ParsedText, Resolution, type RunOptions, type Setup} from '../state/resolution.js'
import {adopt} from './find/adopt.js'
import {createPending} from './find/create-pending.js'
import {expectDefinitions, revertUndefined} from './find/expect-definitions.js'
import {joinPieces} from './find/logic-in-code.js'
import {rejoinCells} from './find/raw-in-cells.js'
import {refuseUnreadCalls} from './find/unread-calls.js'
import {nodesOf, sanitizeDocument} from './finish/sanitize.js'
import {toElements} from './finish/to-elements.js'
import {keepSource} from './keep-source.js'
import {resolveChildren} from './recursion/walk.js'
import {checkAll} from './run-call.js'

export function* resolveDocument(
  tree: Root,
  file: VFile,
  setup: Setup,
  run?: RunOptions
): Task<undefined> {
  const {settings, host, hooks} = setup
  const {limits, schema} = settings
  const earlierMessages = file.messages.length
  const isFromElsewhere = withinLimits(file, () => checkUnguarded(tree, file, limits))
  const resolution = new Resolution(tree, file, setup, run)
  const parsedText = textOfDocument(resolution)
  const written = schema && !hooks.hostSanitizes ? nodesOf(tree) : undefined
  hooks.beforeCalls?.(resolution)
  // What calls gave may be data that looks like a call, so a saved tree is never searched again.
  const isResolved = tree.data?.emdd !== undefined
  if (isFromElsewhere && !isResolved) withinLimits(file, () => refuseUnreadCalls(tree, parsedText))
  const expectsDefinitions = isResolved ? undefined : expectDefinitions(parsedText)
  const pendingCalls = isResolved ? [] : withinLimits(file, () => adopt(tree, parsedText))

  file.data.docArgs = resolution.docArgs
  resolution.budget.writtenCalls = pendingCalls.length
  if (isResolved) host.expectResults(file)
  else readFrontMatter(parsedText.frame)
  const fillAgain = hooks.filledArguments && fillArguments(hooks.filledArguments, parsedText)
  if (hooks.lastCall) appendCall(hooks.lastCall(resolution), parsedText)

  try {
    yield* runPhases(resolution, expectsDefinitions)
    fillAgain?.()
    hooks.afterCalls?.(resolution)
    for (const definition of resolution.definitions.hoisted) tree.children.push(definition)
    if (pendingCalls.length > 0 && !hooks.resultsStayRaw) toElements(tree, resolution)
    if (resolution.meter && !resolution.isStopped)
      checkWeight(tree, resolution.meter, !hooks.rawHtmlIsKept)
    if (schema) sanitizeDocument(resolution, schema, written)
  } catch (cause) {
    const error = withoutOverflow(cause)
    if (!(error instanceof Fault)) throw error
    if (!resolution.isStopped) reportFault(parsedText.frame, error, {line: 1, column: 1})
  }

  file.data.dependencies = [
    ...new Set([...(file.data.dependencies ?? []), ...resolution.dependencies])
  ]
  if (settings.tolerant) tolerateErrors(file, earlierMessages)
  failIfErrors(file, earlierMessages)
}

function* runPhases(resolution: Resolution, expectsDefinitions?: () => boolean): Task<void> {
  const {tree, settings} = resolution

  for (const phase of phases) {
    resolution.phase = phase
    if (phase === 'post' && expectsDefinitions?.()) revertUndefined(tree, resolution)
    if (resolution.busyPhases.has(phase)) yield* resolveChildren(tree, resolution)
  }

  for (const fence of resolution.fencesInPieces) joinPieces(fence)
  const {heldBack} = resolution.definitions
  if (heldBack.size > 0) revertUndefined(tree, resolution, heldBack)
  if (resolution.headings)
    resolution.host.followHeadings(resolution.file, listedHeadings(resolution))
  resolution.sandbox?.share()
  if (resolution.hasGrown) checkShape(tree, settings.limits)
}

/** Report what is wrong with how calls are written, and leave the tree as it is. */
export function checkDocument(tree: Root, file: VFile, setup: Setup): undefined {
  withinLimits(file, () => {
    checkUnguarded(tree, file, setup.settings.limits)
    const parsedText = textOfDocument(new Resolution(tree, file, setup))
    checkAll(adopt(tree, parsedText))
    if (parsedText.lines.text.includes('|raw;'))
      visitType(tree, 'tableRow', (row) => rejoinCells(row, parsedText))
    if (parsedText.lines.text.includes('@')) keepSource(tree, parsedText)
  })
}

function appendCall(plugin: PluginDefinition, parsedText: ParsedText): void {
  const {pendingCalls, tree} = parsedText.frame.resolution
  const node: EmddBlock = {type: 'emddBlock', name: plugin.name, args: {}, value: null, lang: null}
  pendingCalls.set(node, {...createPending(node, parsedText, 'content'), plugin})
  tree.children.push(node)
}

export function textOfDocument(resolution: Resolution): ParsedText {
  const file = resolution.document

  return {
    frame: {
      resolution,
      file,
      depth: 0,
      isGenerated: false,
      args: {},
      isTemplate: false,
      scope: resolution.globals,
      includes: []
    },
    lines: file.lines,
    locate: (point) => point
  }
}
