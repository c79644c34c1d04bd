import {runTask, type Task} from '@emdd/tasks'
import {Fragment} from '../api/markup.js'
import type {PluginDefinition} from '../api/plugin.js'
import {checkSources, codeOf, js} from '../builtins/js.js'
import {checkValueSources, codeOfValues, findTemplate, weave} from '../builtins/weave.js'
import {siteOf} from '../resolve/run-call.js'
import {checkMayRun, compileCode} from '../services/code/run.js'
import {parseDataBody} from '../services/data/body.js'
import type {DeclaredTemplate} from '../state/declared-template.js'
import type {Frame, Resolution} from '../state/resolution.js'

const unknownValues = Object.freeze({})
const wovenTemplates = new WeakMap<Resolution, Set<DeclaredTemplate>>()

export function hasUnknownValues(frame: Frame): boolean {
  return frame.args === unknownValues
}

export const checkJs: typeof js = {
  ...js,
  transform(call, doc) {
    checkMayRun(siteOf(doc))
    checkSources(call)
    if (call.args.call !== undefined) return undefined
    return runTask(giveAfter(compileCode(codeOf(call, doc), siteOf(doc)), undefined))
  }
}

export const checkWeave: typeof weave = {
  ...weave,
  transform(call, doc) {
    const {args, lang} = call
    const pending = siteOf(doc)
    const template = findTemplate(args.name, pending)
    checkValueSources(call)

    if (args.argsType === 'js') {
      const blank = weaveBlank(template, pending.frame.resolution)
      return runTask(giveAfter(compileCode(codeOfValues(pending, lang), pending), blank))
    }

    if (args.argsSource === undefined && !hasUnknownValues(pending.frame)) {
      wovenIn(pending.frame.resolution).add(template)
      return weave.transform(call, doc)
    }

    parseDataBody(pending)
    return weaveBlank(template, pending.frame.resolution)
  }
}

export const checkUnwovenTemplates: PluginDefinition = {
  name: 'template',
  transform(_, doc) {
    const {resolution} = siteOf(doc).frame
    // One that the caller gave stands in no file, so there is no place to report it at.
    const declared = [...resolution.templates.values()].filter(({origin}) => origin)
    return declared.map((template) => weaveBlank(template, resolution))
  }
}

function* giveAfter<Value>(task: Task<unknown>, value: Value): Task<Value> {
  yield* task
  return value
}

/** Weave a template without its values, and only once: values may be what ends its recursion. */
function weaveBlank(template: DeclaredTemplate, resolution: Resolution): Fragment | undefined {
  const woven = wovenIn(resolution)
  if (woven.has(template)) return undefined
  woven.add(template)

  const parts = template.pieces.map((piece) =>
    typeof piece === 'string' ? piece : {written: piece.written, read: () => ''}
  )
  const options = {runsCalls: true, origin: template.origin, args: unknownValues}
  return new Fragment(template.format, parts, options)
}

function wovenIn(resolution: Resolution): Set<DeclaredTemplate> {
  const woven = wovenTemplates.get(resolution) ?? new Set()
  wovenTemplates.set(resolution, woven)
  return woven
}
