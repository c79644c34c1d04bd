import {Fault, summarise} from '@emdd/messages'
import {type Task, wait} from '@emdd/tasks'
import type {Locator} from '@emdd/text'
import {isRecord} from '@emdd/values'
import {platform} from '#platform'
import {html, md, text} from '../../api/markup.js'
import type {PendingCall} from '../../state/resolution.js'
import type {Script} from '../../state/scripts.js'
import {Sandbox} from '../sandbox/sandbox.js'
import {addedLines, compile} from './compile.js'
import {createImporter, importBindings} from './imports.js'

export interface Code {
  source: string
  lang: string | null
  locate: Locator
}

/** Put code between `before` and `after`, and keep its places. */
export function wrap(code: Code, before: string, after: string): Code {
  const lines = code.source.split('\n')
  const end = {line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1}

  return {
    lang: code.lang,
    // The line end closes a trailing comment.
    source: `${before}${code.source}\n${after}`,
    locate({line, column}) {
      if (line > end.line) return code.locate(end)
      return code.locate({line, column: line === 1 ? Math.max(1, column - before.length) : column})
    }
  }
}

/** Make a function of a call's code, with the scope of `js` and its imports loaded. */
export function* toFunction(
  code: Code,
  pending: PendingCall
): Task<(...parameters: unknown[]) => unknown> {
  const {resolution, file: sourceFile} = pending.frame
  const script = yield* compileCode(code, pending)
  const importer = script.mayImport ? createImporter(pending.frame) : undefined
  const bindings =
    importer && script.imports.length > 0
      ? yield* wait(importBindings(script, importer, code.locate))
      : []

  resolution.scripts.places.set(script.id, {file: sourceFile, locate: code.locate})
  return script.instantiate(...Object.values(scopeOf(pending)), ...bindings, importer)
}

/** Run document code. What it throws is reported at the line where it happened. */
export function* runCode(run: () => unknown, {frame}: PendingCall): Task<unknown> {
  try {
    return yield* wait(run())
  } catch (cause) {
    if (
      cause instanceof Fault ||
      frame.resolution.file.messages.some((message) => message === cause)
    )
      throw cause
    const stack = cause instanceof Error ? String(cause.stack) : ''
    const reason = cause instanceof Error ? summarise(cause) : `The code threw ${summarise(cause)}`

    for (const [, id = '', line, column] of stack.matchAll(/(emdd-script-\d+):(\d+):(\d+)/g)) {
      const script = frame.resolution.scripts.places.get(id)
      const place = script?.locate({line: Number(line) - addedLines, column: Number(column)})
      if (script) throw new Fault('js-error', reason, {cause, place, file: script.file})
    }

    throw new Fault('js-error', reason, {cause})
  }
}

function scopeOf({frame: {resolution, args}}: PendingCall): Record<string, unknown> {
  const {context, docArgs, file, settings} = resolution
  // Where the document lies is the host's business.
  const about =
    settings.trust === 'full'
      ? file
      : {basename: file.basename, stem: file.stem, extname: file.extname}
  return {...settings.scope, context, docArgs, args, file: about, html, md, text}
}

export function checkMayRun({frame}: PendingCall): void {
  if (frame.resolution.settings.trust !== 'none') return
  throw new Fault(
    'not-trusted',
    'With the trust `none` no code runs. The trust `sandbox` runs it apart from the host.'
  )
}

export function* compileCode({source, lang, locate}: Code, pending: PendingCall): Task<Script> {
  const {resolution} = pending.frame
  checkMayRun(pending)
  const isTypeScript = /^(?:m?ts|typescript)$/i.test(lang ?? '')
  const {line, column} = pending.node.position?.start ?? {}
  // Equal code in two places is two scripts, so that each one's frames lead to its own place.
  const key = `${line}:${column}:${isTypeScript}:${source}`
  const {bySource} = resolution.scripts
  const known = bySource.get(key)
  if (known) return known
  const sucrase = isTypeScript ? yield* wait(platform.loadSucrase()) : undefined
  if (resolution.settings.trust === 'sandbox')
    resolution.sandbox ??= yield* wait(Sandbox.start(resolution))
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
    const names = Object.keys(scopeOf(pending))
    const script = resolution.sandbox
      ? resolution.sandbox.compile(read, names)
      : compile(read(), names)
    bySource.set(key, script)
    return script
  } catch (cause) {
    if (cause instanceof Fault) throw cause
    const at = isRecord(cause) && isRecord(cause.loc) ? cause.loc : {line: 1, column: columnBase}
    const place = locate({line: Number(at.line), column: Number(at.column) + 1 - columnBase})
    throw new Fault('js-error', summarise(cause).replace(/ \(\d+:\d+\)$/, ''), {cause, place})
  }
}
