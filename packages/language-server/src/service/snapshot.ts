import type {Options} from '@emdd/core'
import {Analyzer, type Parsed, pluginsOf, readSettings} from '@emdd/core/internal'
import type {PluginDefinition} from 'remark-emdd'
import type {Names} from 'remark-emdd/internal'
import {VFile} from 'vfile'
import {afterTyping} from './after-typing.js'
import {type Checked, check, type ReadFile} from './check.js'
import {type Outline, outlineOf} from './outline.js'

/** The ways to other files. Each `src` is as a call writes it, and starts from the file `from`. */
export interface Files {
  /** The host's own variables, which a check takes as unknown. */
  variablesFor(path: string | undefined): Record<string, unknown>
  list(src: string, from: string): string[]
  read(src: string, from: string): string | undefined
  open(src: string, from: string): Snapshot | undefined
}

/** What the documents of one configuration share. */
export class Language {
  readonly plugins: ReadonlyMap<string, PluginDefinition>
  /** The names of the plugins that are not built in, which may be templates. */
  readonly addedCalls: ReadonlySet<string>
  readonly analyzer: Analyzer
  readonly files: (Files & {unsavedText: ReadFile}) | undefined

  constructor(options: Options, files?: Files & {unsavedText: ReadFile}) {
    const settings = readSettings({...options, from: 'markdown'})
    this.plugins = pluginsOf(settings)
    this.addedCalls = new Set(
      options.plugins?.flatMap((it) => (/^(?:ref|math)$/.test(it.name) ? [] : it.name))
    )
    this.analyzer = new Analyzer(options)
    this.files = files
  }
}

interface Reading {
  text: string
  outline: Outline
  names: Names
}

/** One version of a document. Each thing about it is worked out when it is first asked for. */
export class Snapshot {
  readonly text: string
  readonly path: string | undefined
  readonly language: Language
  /** What is known of an earlier version, which is good enough for a list of names. */
  #lastChecked: Checked | undefined
  #lastRead: Reading | undefined
  #reading: Reading | undefined
  /** Until a check uses it up. */
  #parsed: Parsed | undefined
  #checked: Promise<Checked> | undefined

  constructor(text: string, language: Language, path?: string, earlier?: Snapshot) {
    this.text = text
    this.language = language
    this.path = path
    if (earlier?.language !== language) return
    this.#lastChecked = earlier.#lastChecked
    this.#lastRead = earlier.#lastRead
  }

  get outline(): Outline {
    return this.#read().outline
  }

  get names(): Names {
    return this.#read().names
  }

  /** For completion, which must not wait for a parse while a line is being typed. */
  get draft(): Snapshot {
    const {text, language, path} = this
    const last = this.#reading ? undefined : this.#lastRead
    const moved = last && afterTyping(last, text)
    if (!moved) return this
    const draft = new Snapshot(text, language, path, this)
    draft.#reading = {text, ...moved}
    draft.check = () => this.check()
    draft.recentCheck = async () => this.#lastChecked ?? this.check()
    return draft
  }

  check(): Promise<Checked> {
    this.#checked ??= this.#check()
    return this.#checked
  }

  /** For a draft, that of an earlier version. */
  recentCheck(): Promise<Checked> {
    return this.check()
  }

  #read(): Reading {
    if (this.#reading) return this.#reading
    const {text, path, language} = this
    const parsed = language.analyzer.parse(
      new VFile(path === undefined ? text : {path, value: text})
    )
    this.#parsed = parsed
    this.#reading = {
      text,
      outline: outlineOf(parsed.tree),
      names: language.analyzer.namesIn(parsed)
    }
    this.#lastRead = this.#reading
    return this.#reading
  }

  async #check(): Promise<Checked> {
    const {analyzer, files} = this.language
    this.#read()
    const parsed = this.#parsed as Parsed
    this.#parsed = undefined
    this.#lastChecked = await check(parsed, analyzer, files?.unsavedText)
    return this.#lastChecked
  }
}
