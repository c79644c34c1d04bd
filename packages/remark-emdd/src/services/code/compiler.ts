import {Fault, summarise} from '@emdd/util/messages'
import {type Task, wait} from '@emdd/util/tasks'
import {isRecord} from '@emdd/util/values'
import {runtime} from '#runtime'
import type {CompiledCode} from '../../api/doc.js'
import type {PendingCall} from '../../state/resolution.js'
import type {Code, Script} from '../../state/scripts.js'
import {checkWithoutSandbox} from '../sandbox/read-code.js'
import {Sandbox} from '../sandbox/sandbox.js'
import {compile} from './compile.js'
import {createImporter, importBindings} from './imports.js'
import {namesIn, valueOfName} from './names.js'

export function* compiler(code: Code, pending: PendingCall): Task<CompiledCode> {
  const {resolution} = pending.frame
  const names = namesIn(code.source, resolution)
  const script = yield* compileCode(code, names, pending)
  // To import a module is to run it.
  if (!script || resolution.hooks.isCheck) return () => undefined
  const importer = script.mayImport ? createImporter(resolution, code.file) : undefined
  const bindings =
    importer && script.imports.length > 0 ? yield* wait(importBindings(script, importer, code)) : []

  resolution.scripts.places.set(script.id, code)
  const values = names.map((name) => valueOfName(name, code.source, pending))
  return script.instantiate(...values, ...bindings, importer)
}

function* compileCode(
  {source, lang, file, locate}: Code,
  names: string[],
  pending: PendingCall
): Task<Script | undefined> {
  const {resolution} = pending.frame
  const isTypeScript = /^(?:m?ts|typescript)$/i.test(lang ?? '')
  const {line, column} = pending.node.position?.start ?? {}
  // Equal code in two places is two scripts, so that each one's frames lead to its own place.
  const key = `${line}:${column}:${isTypeScript}:${source}`
  const {bySource} = resolution.scripts
  const known = bySource.get(key)
  if (known) return known
  const sucrase = isTypeScript ? yield* wait(runtime.loadSucrase()) : undefined

  const isSandboxed = resolution.settings.trust === 'sandbox'

  if (isSandboxed && !resolution.sandbox && !resolution.hooks.isCheck) {
    // A plugin may start two pieces of code at once, and they share one sandbox.
    resolution.scripts.starting ??= Sandbox.start(resolution)
    resolution.sandbox = yield* wait(resolution.scripts.starting)
  }

  let columnBase = 1

  function read(): string {
    const javaScript = sucrase?.transform(source, {
      transforms: ['typescript'],
      disableESTransforms: true
    })
    columnBase = 0
    return javaScript?.code ?? source
  }

  try {
    if (isSandboxed && !resolution.sandbox) return void checkWithoutSandbox(read, resolution)
    const script = resolution.sandbox
      ? resolution.sandbox.compile(read, names)
      : compile(read(), names)
    bySource.set(key, script)
    return script
  } catch (cause) {
    if (cause instanceof Fault) throw cause
    const at = isRecord(cause) && isRecord(cause.loc) ? cause.loc : {line: 1, column: columnBase}
    const place = locate({line: Number(at.line), column: Number(at.column) + 1 - columnBase})
    throw new Fault('js-error', summarise(cause).replace(/ \(\d+:\d+\)$/, ''), {cause, place, file})
  }
}
