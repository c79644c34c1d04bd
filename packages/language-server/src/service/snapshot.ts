import type {Options} from '@emdd/core'
import {pluginsOf, readSettings} from '@emdd/core/internal'
import type {PluginDefinition} from 'remark-emdd'
import {type Checked, createChecker, type ReadFile} from './check.js'
import type {Names} from './name-types.js'
import {namesIn} from './names.js'
import {afterTyping, type Outline, outlineOf} from './outline.js'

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
  readonly checker: ReturnType<typeof createChecker>
  readonly files: Files | undefined

  constructor(options: Options, files?: Files & {unsavedText: ReadFile}) {
    const settings = readSettings({...options, from: 'markdown'})
    this.plugins = pluginsOf(settings)
    this.addedCalls = new Set(
      options.plugins?.flatMap((it) => (/^(?:ref|math)$/.test(it.name) ? [] : it.name))
    )
    this.checker = createChecker(settings, files?.unsavedText)
    this.files = files
  }
}

/** One version of a document. Each thing about it is worked out when it is first asked for. */
export class Snapshot {
  readonly text: string
  readonly path: string | undefined
  readonly language: Language
  /** What is known of an earlier version, which is good enough for a list of names. */
  #lastChecked: Checked | undefined
  #lastParsed: {text: string; outline: Outline} | undefined
  #parsed: ReturnType<Language['checker']['parse']> | undefined
  #outline: Outline | undefined
  #names: Names | undefined
  #checked: Promise<Checked> | undefined

  constructor(text: string, language: Language, path?: string, earlier?: Snapshot) {
    this.text = text
    this.language = language
    this.path = path
    if (earlier?.language !== language) return
    this.#lastChecked = earlier.#lastChecked
    this.#lastParsed = earlier.#lastParsed
  }

  get outline(): Outline {
    if (this.#outline) return this.#outline
    this.#parsed = this.language.checker.parse(this.text, this.path)
    this.#outline = outlineOf(this.#parsed.tree)
    this.#lastParsed = {text: this.text, outline: this.#outline}
    return this.#outline
  }

  /** For completion, which must not wait for a parse while a line is being typed. */
  get draft(): Snapshot {
    const {text, language, path} = this
    const last = this.#outline ? undefined : this.#lastParsed
    const outline = last && afterTyping(last.outline, last.text, text)
    if (!outline) return this
    const draft = new Snapshot(text, language, path, this)
    draft.#outline = outline
    draft.check = () => this.check()
    draft.recentCheck = async () => this.#lastChecked ?? this.check()
    return draft
  }

  get names(): Names {
    this.#names ??= namesIn(this.text, this.outline, this.language.addedCalls)
    return this.#names
  }

  check(): Promise<Checked> {
    this.#checked ??= this.#check()
    return this.#checked
  }

  /** For a draft, that of an earlier version. */
  recentCheck(): Promise<Checked> {
    return this.check()
  }

  async #check(): Promise<Checked> {
    const {checker} = this.language
    const {file, tree} = (this.outline && this.#parsed) || checker.parse(this.text, this.path)
    this.#parsed = undefined
    this.#lastChecked = await checker.check(file, tree)
    return this.#lastChecked
  }
}
