import type {Root} from 'mdast'
import type {EmddBlock} from 'mdast-util-emdd'
import type {VFile} from 'vfile'
import {readFrontMatter} from '../builtins/doc-args.js'
import {failIfErrors} from '../diagnostics/reporter.js'
import type {Host} from '../host.js'
import {toElements} from '../html/to-elements.js'
import type {Settings} from '../options.js'
import {type PluginDefinition, phases} from '../plugin.js'
import type {Task} from '../task.js'
import {adopt, createSite, type Passage} from './adopt.js'
import {Resolution} from './resolution.js'
import {checkCall, reportFailure} from './run-call.js'
import {resolveChildren} from './walk.js'

export function* resolveDocument(
  tree: Root,
  file: VFile,
  settings: Settings,
  host: Host
): Task<undefined> {
  const earlierMessages = file.messages.length
  const resolution = new Resolution(tree, file, settings, host)
  const passage = passageOf(resolution)
  settings.hooks.beforeCalls?.(resolution)
  // What calls gave may be data that looks like a call, so a saved tree is never searched again.
  const isResolved = tree.data?.emdd !== undefined
  const sites = isResolved ? [] : adopt(tree, passage)

  file.data.docArgs = resolution.docArgs
  if (isResolved) host.expectResults(file)
  else readFrontMatter(passage.frame)
  if (settings.hooks.lastCall) appendCall(settings.hooks.lastCall, passage)

  for (const phase of phases) {
    resolution.phase = phase
    if (resolution.busyPhases.has(phase)) yield* resolveChildren(tree, resolution)
  }

  settings.hooks.afterCalls?.(resolution)

  for (const definition of resolution.definitions.hoisted) tree.children.push(definition)
  if (sites.length > 0 && !settings.hooks.resultsStayRaw) toElements(tree, resolution)

  file.data.dependencies = [
    ...new Set([...(file.data.dependencies ?? []), ...resolution.dependencies])
  ]
  failIfErrors(file, earlierMessages)
}

/** Report what is wrong with how calls are written, and leave the tree as it is. */
// biome-ignore lint/correctness/useYield: a task, like `resolveDocument`, that never has to wait
export function* checkDocument(
  tree: Root,
  file: VFile,
  settings: Settings,
  host: Host
): Task<undefined> {
  for (const site of adopt(tree, passageOf(new Resolution(tree, file, settings, host)))) {
    try {
      checkCall(site)
    } catch (error) {
      reportFailure(site, error)
    }
  }
}

function appendCall(plugin: PluginDefinition, passage: Passage): void {
  const {sites, tree} = passage.frame.resolution
  const node: EmddBlock = {type: 'emddBlock', name: plugin.name, args: {}, value: null, lang: null}
  sites.set(node, {...createSite(node, passage, 'content'), plugin})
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
