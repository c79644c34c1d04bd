import {Fault, failWith} from '@emdd/util/messages'
import {runTask, type Task} from '@emdd/util/tasks'
import {decode} from '@emdd/util/text'
import {describe} from '@emdd/util/values'
import type {Expression} from 'estree'
import type {Root} from 'mdast'
import {
  type Analysis,
  check,
  estreeOf,
  type Hooks,
  type Names,
  Sources,
  setupOf,
  survey
} from 'remark-emdd/internal'
import type {Processor} from 'unified'
import {VFile} from 'vfile'
import type {Options} from '../settings/options.js'
import {readSettings, type Settings} from '../settings/settings.js'
import {copyFile, copyOf, type Parsed} from './prepare.js'
import {optionsForCalls, readerOf} from './processor.js'
import {asFile, type Source, toFile} from './source.js'

type Message = VFile['messages'][number]

/** Looks at documents under one set of options, and runs none of their code. */
export class Analyzer {
  readonly settings: Settings
  readonly #reader: Processor

  constructor(options: Options | null | undefined) {
    const settings = readSettings(options)
    this.settings = {...settings, from: 'markdown', forCalls: optionsForCalls(settings)}
    // They may add syntax. Their transformers never run.
    this.#reader = readerOf(this.settings)
      .use(settings.remarkPlugins ?? [])
      .freeze()
  }

  /** Where the parser refuses a document, the file has the message, and is as if empty. */
  parse(file: VFile): Parsed {
    try {
      return {file, tree: this.#reader.parse(toFile(file, this.settings.forCalls)) as Root}
    } catch (error) {
      if (typeof Object(error).reason !== 'string') throw error
      const message = error as Message
      if (!file.messages.includes(message))
        file.messages.push(Object.assign(message, {fatal: true}))
      file.value = ''
      return {file, tree: {type: 'root', children: []}}
    }
  }

  /** The names in the document itself. */
  namesIn(parsed: Parsed): Names {
    const {file, tree} = copyOf(parsed)
    return new Sources(tree, file, setupOf(this.#reader)).document.names
  }

  /** Give the file its messages. This uses the tree up. */
  check({file, tree}: Parsed, hooks?: Hooks): Task<void> {
    return check(tree, file, setupOf(this.#reader), hooks)
  }

  /** All but the messages. `content` is what the file held before it was parsed. */
  survey(parsed: Parsed, content: VFile['value']): Omit<Analysis, 'messages'> {
    const {file, tree} = copyOf(parsed)
    const {exact} = decode(file.value ? content : '', this.settings.forCalls.encoding)
    return survey(tree, file, exact, setupOf(this.#reader))
  }
}

/** What a document calls, uses and reads, in every branch. It runs no code, and faults are `messages`. */
export function analyze(source: Source, options?: Options | null): Analysis {
  const analyzer = new Analyzer(options)
  const file = copyFile(asFile(source))
  const content = file.value
  const parsed = analyzer.parse(file)
  const found = analyzer.survey(parsed, content)
  runTask(analyzer.check(parsed, {neverWaits: true}))
  return {...found, messages: file.messages.toSorted(byPlace)}
}

function byPlace(a: Message, b: Message): number {
  const {file = '', line = 0, column = 0} = a
  return file.localeCompare(b.file ?? '') || line - (b.line ?? 0) || column - (b.column ?? 0)
}

/** The ESTree of what stands between an argument's braces. Throws the message `invalid-expression`. */
export function parseExpression(source: string): Expression {
  if (typeof source !== 'string')
    throw new TypeError(`\`parseExpression\` takes a string, not ${describe(source)}`)

  try {
    return estreeOf(source, (point) => point) as Expression
  } catch (error) {
    if (!(error instanceof Fault)) throw error
    return failWith(new VFile(source), error)
  }
}
