import type {Analyzer, Parsed} from '@emdd/core/internal'
import {runTask} from '@emdd/util/tasks'
import {type Hooks, identifyHeadings, type Resolution} from 'remark-emdd/internal'
import type {Position} from 'unist'
import type {VFile} from 'vfile'

type PendingCall = Parameters<NonNullable<Hooks['runs']>>[0]

export interface TemplateFacts {
  name: string
  /** As they are declared: `title`, `lead?`. */
  args: string[]
  format: string
  /** The file that declares it, if one does. */
  path: string | undefined
}

/** What `emdd check` finds out about a document. None of its code has run. */
export interface Checked {
  messages: VFile['messages']
  dependencies: string[]
  templates: TemplateFacts[]
  globals: Map<string, unknown>
  /** By the offset of the call that declares them. */
  values: Map<number, ReadonlyMap<string, unknown>>
  /** For each other file that has calls, the document's own call that leads there. */
  entries: Map<string, Position>
  headings: Array<{id: string; label: string}>
}

export type ReadFile = (path: string) => string | undefined

/** This uses the tree up. */
export async function check(
  parsed: Parsed,
  analyzer: Analyzer,
  unsavedText: ReadFile | undefined
): Promise<Checked> {
  const {file} = parsed
  const calls: PendingCall[] = []
  const run: {resolution?: Resolution} = {}

  const hooks: Hooks = {
    unsavedText,
    beforeCalls: (resolution) => Object.assign(run, {resolution}),
    runs: (pending) => calls.push(pending) > 0
  }

  try {
    await runTask(analyzer.check(parsed, hooks))
  } catch (error) {
    report(error, file)
  }

  const {resolution} = run

  return {
    messages: file.messages,
    dependencies: file.data.dependencies ?? [],
    templates: Array.from(resolution?.templates.values() ?? [], (it) => ({
      name: it.name,
      args: [...it.optionalByName].flatMap(([name, isOptional]) =>
        name === 'children' ? [] : name + (isOptional ? '?' : '')
      ),
      format: it.format,
      path: it.origin?.file.path
    })),
    globals: globalsOf(resolution),
    values: new Map(calls.flatMap(valuesOf)),
    entries: new Map(calls.flatMap(entryOf)),
    headings: headingsOf(resolution)
  }
}

function report(error: unknown, file: VFile): void {
  const reason = `Cannot check this document: ${error instanceof Error ? error.message : error}`
  file.message(reason, {source: 'emdd', ruleId: 'plugin-error'}).fatal = true
}

function globalsOf(resolution: Resolution | undefined): Checked['globals'] {
  const globals = new Map<string, unknown>()

  for (let scope = resolution?.globals; scope; scope = scope.parent)
    for (const name of scope.ownNames())
      if (!globals.has(name)) globals.set(name, scope.own(name)?.read())

  return globals
}

function valuesOf({frame, node, declaration}: PendingCall): Array<[number, Map<string, unknown>]> {
  const offset = node.position?.start.offset
  const isOwn = frame.file === frame.resolution.document && !frame.isGenerated
  return declaration && isOwn && offset !== undefined ? [[offset, declaration.values]] : []
}

function entryOf(pending: PendingCall): Array<[string, Position]> {
  const {file, resolution} = pending.frame
  let call: PendingCall | undefined = pending
  while (call && call.frame.file !== resolution.document) call = call.frame.caller
  return call !== pending && file.path && call?.node.position
    ? [[file.path, call.node.position]]
    : []
}

function headingsOf(resolution: Resolution | undefined): Checked['headings'] {
  try {
    return resolution ? identifyHeadings(resolution).map(({id = '', label}) => ({id, label})) : []
  } catch {
    // A limit has been passed, which a message says.
    return []
  }
}
