import {allowIn, rebase} from '@emdd/util/html'
import {type Details, didYouMean, Fault, likelyMeant, quoteAll} from '@emdd/util/messages'
import {runTask, type Task} from '@emdd/util/tasks'
import {describe, isRecord, plainOptions, refusePromise} from '@emdd/util/values'
import type {CodeOptions, CompiledCode, Doc, MessageOptions} from '../api/doc.js'
import {addMessage} from '../state/report.js'
import type {PendingCall} from '../state/resolution.js'
import type {Code} from '../state/scripts.js'
import type {CallTexts} from './call-texts.js'
import {codeOf} from './code/code.js'
import {runCode, toFunction} from './code/run.js'
import {contentOf} from './content.js'
import {parseDataText} from './data/body.js'
import {addDocArgs} from './doc-args.js'
import {evaluateForPlugin} from './evaluate-at-call.js'
import {readFile} from './files/read.js'
import {headingsFor} from './headings.js'
import {nestedMarkdown} from './nested-markdown.js'
import {ownCopyOf} from './own-copy.js'
import {spell, withArgumentSpellings} from './spelling.js'
import {templatesFor} from './templates/templates.js'
import {declareVariables, variablesAt} from './variables.js'

const messageOptions = ['ruleId', 'argument', 'place', 'cause']
const parseOptions = ['values', 'calls', 'variables', 'shift', 'join']

// A getter of its own would keep each `doc`, and with it the document, through every minor collection.
class DocBase {
  readonly #texts: CallTexts

  constructor(texts: CallTexts) {
    this.#texts = texts
  }

  get variables(): Doc['variables'] {
    return variablesAt(this.#texts.pending, (value) => {
      this.#texts.noteValue(value)
      return value
    })
  }
}

/** The `doc` of one call. Its functions need no `this`, so a plugin may take it apart. */
export function createDoc(texts: CallTexts): Doc {
  const {pending} = texts
  const {frame, node} = pending
  const {resolution} = frame
  const {file, tree, context, docArgs, settings} = resolution

  function toCode(method: string, code: string, options: CodeOptions | undefined): Code {
    if (frame.caller) texts.noteValue(frame.args)
    return codeOf(texts, checkString(method, code), checked(method, options, ['lang', 'form']))
  }

  const holder = {holdsShared: false}

  const members: Omit<Doc, 'variables'> = {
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
    parse: (markdown, options) =>
      nestedMarkdown(texts, toMarkdown(markdown), checked('parse', options, parseOptions)),
    resolve: (nodes, options) =>
      contentOf(pending, nodes, checked('resolve', options, ['values', 'spellings'])),
    declare: (values) => declareVariables(pending, values),
    parseData: (text, lang, options) =>
      parseDataText(
        texts,
        checkString('parseData', text),
        lang ?? null,
        checked('parseData', options, ['types']).types
      ),
    evaluate: (source, values) =>
      evaluateForPlugin(pending, checkString('evaluate', source), {...values}),
    allow: (more) => allowIn(file, more),
    spell: (value, key) => spell(pending, value, typeof key === 'string' ? key : undefined),
    readFile: (path, part) =>
      readFile(
        texts,
        checkString('readFile', path),
        checked('readFile', part, ['lines', 'region'])
      ),
    resolveUrl: (url) => rebase(checkString('resolveUrl', url), frame.file.folderUrl),
    run: (code, options) =>
      runTask(
        run(typeof code === 'function' ? code : toCode('run', code, options), pending, holder)
      ),
    compile: (code, options) => runTask(toFunction(toCode('compile', code, options), pending)),
    headings: () => headingsFor(pending),
    addDocArgs(members) {
      if (!isRecord(members))
        throw new TypeError(`\`doc.addDocArgs\` takes an object, not ${describe(members)}`)
      // Code may change them, and an expression may have given the caller's objects.
      const own = node.expressions ? ownCopyOf(members, resolution.copies) : members
      addDocArgs(resolution, withArgumentSpellings(own, pending), node.position?.start)
    }
  }

  const doc = Object.assign(new DocBase(texts), members)

  // Copying takes time, so it waits until a plugin asks.
  for (const [name, value] of settings.trust === 'sandbox'
    ? Object.entries({context, docArgs})
    : [])
    Object.defineProperty(doc, name, {
      get() {
        holder.holdsShared = true
        return resolution.sandbox?.share() ?? value
      }
    })

  return doc
}

/** A plugin that holds `context` or `docArgs` sees what its code did to them in the sandbox. */
function* run(
  code: Code | CompiledCode,
  pending: PendingCall,
  holder: {holdsShared: boolean}
): Task<unknown> {
  const result = yield* runCode(code, pending)
  if (holder.holdsShared) pending.frame.resolution.sandbox?.share()
  return result
}

function detailsOf({node}: PendingCall, options: MessageOptions | undefined): Details {
  const {argument, place, cause} = options ?? {}

  // Only a likely typo is refused, as a plugin may pass an object of its own here.
  for (const key in options) {
    const meant = likelyMeant(key, messageOptions)
    if (meant && !(meant in options))
      throw new TypeError(`A message has no option \`${key}\`. Did you mean \`${meant}\`?`)
  }

  const start = Object.entries(node.data?.valueStarts ?? {}).find(
    ([name]) => name === argument
  )?.[1]
  return {place: place ?? start ?? node.position, cause}
}

/** `map` passes an index here. */
function checked<Given extends object>(
  method: string,
  given: Given | undefined,
  known: string[]
): Partial<Given> {
  if (typeof given !== 'object' || given === null) return {}
  const isPlain = Object.getPrototypeOf(given) === Object.prototype
  const options = isPlain ? given : plainOptions(given, known, `The options of \`doc.${method}\``)

  for (const name in options) {
    if (known.includes(name)) continue
    throw new TypeError(
      `\`doc.${method}\` has no option \`${name}\`.${didYouMean(name, known)} It takes ${quoteAll(known)}.`
    )
  }

  return options
}

function toMarkdown(given: unknown): string {
  refusePromise(given)
  return isRecord(given) ? checkString('parse', given) : String(given ?? '')
}

function checkString(method: string, value: unknown): string {
  if (typeof value === 'string') return value
  throw new TypeError(`\`doc.${method}\` takes a string, not ${describe(value)}`)
}
