import {rebase} from '@emdd/html'
import {type Details, Fault} from '@emdd/messages'
import {runTask} from '@emdd/tasks'
import {describe, isRecord} from '@emdd/values'
import type {CodeOptions, Doc, MessageOptions} from '../api/doc.js'
import {addMessage} from '../state/report.js'
import type {PendingCall} from '../state/resolution.js'
import type {CallTexts} from './call-texts.js'
import {type Code, codeOf} from './code/code.js'
import {runCode, toFunction} from './code/run.js'
import {parseDataText} from './data/body.js'
import {addDocArgs} from './doc-args.js'
import {readFile} from './files/read.js'
import {headingsFor} from './headings.js'
import {nestedMarkdown} from './nested-markdown.js'
import {templatesFor} from './templates/templates.js'

/** The `doc` of one call. Its functions need no `this`, so a plugin may take it apart. */
export function createDoc(texts: CallTexts): Doc {
  const {pending} = texts
  const {frame, node} = pending
  const {resolution} = frame
  const {file, tree, context, docArgs, settings} = resolution

  function toCode(method: string, code: string, options: CodeOptions | undefined): Code {
    texts.otherValues.add(frame.args)
    return codeOf(texts, checkString(method, code), options ?? {})
  }

  const doc: Doc = {
    file,
    tree,
    context,
    docArgs,
    trust: settings.trust,
    templates: templatesFor(texts),
    warn(reason, options) {
      const rule = {ruleId: options?.ruleId ?? 'plugin-warning', fatal: false}
      addMessage(frame, rule, reason, detailsOf(pending, options))
    },
    fail(reason, options) {
      throw Fault.under(options?.ruleId ?? 'plugin-error', reason, detailsOf(pending, options))
    },
    parse: (markdown, options) => nestedMarkdown(texts, String(markdown ?? ''), options ?? {}),
    parseData: (text, lang) => parseDataText(texts, checkString('parseData', text), lang ?? null),
    readFile: (path, part) => readFile(texts, checkString('readFile', path), part ?? {}),
    resolveUrl: (url) => rebase(checkString('resolveUrl', url), frame.file.folderUrl),
    run: (code, options) =>
      runTask(runCode(typeof code === 'function' ? code : toCode('run', code, options), pending)),
    compile: (code, options) => runTask(toFunction(toCode('compile', code, options), pending)),
    headings: () => headingsFor(pending),
    addDocArgs(members) {
      if (!isRecord(members))
        throw new TypeError(`\`doc.addDocArgs\` takes an object, not ${describe(members)}`)
      addDocArgs(resolution, members, node.position?.start)
    }
  }

  // Copying takes time, so it waits until a plugin asks.
  for (const [name, value] of settings.trust === 'sandbox'
    ? Object.entries({context, docArgs})
    : [])
    Object.defineProperty(doc, name, {get: () => resolution.sandbox?.share() ?? value})

  return doc
}

function detailsOf({node}: PendingCall, options: MessageOptions | undefined): Details {
  const {argument, place, cause} = options ?? {}
  const start = Object.entries(node.data?.valueStarts ?? {}).find(
    ([name]) => name === argument
  )?.[1]
  return {place: place ?? start ?? node.position, cause}
}

function checkString(method: string, value: unknown): string {
  if (typeof value === 'string') return value
  throw new TypeError(`\`doc.${method}\` takes a string, not ${describe(value)}`)
}
