import type {Schema} from 'hast-util-sanitize'
import type {Root, RootContent} from 'mdast'
import type {EmddBlock, EmddContainer, EmddInline} from 'mdast-util-emdd'
import type {Point} from 'unist'
import type {VFile} from 'vfile'
import type {Markup} from './markup.js'
import type {Template} from './template.js'
import type {Trust} from './trust.js'

/** One use of a plugin in a document. */
export interface Call<Args = Record<string, string>> {
  name: string
  args: Args
  /** `null` for a terminated call. */
  body: string | null
  /** The language of the body's fence. */
  lang: string | null
  inline: boolean
  node: EmddBlock | EmddContainer | EmddInline
  /** What stands in a container, unresolved. Other calls have none. */
  children?: RootContent[] | undefined
  /** The `else` containers that follow a container, if there are any. */
  otherwise?: RootContent[] | undefined
  /** That of the file in which the call is written, as messages show it. */
  path?: string | undefined
  /** It is reached through a file that another call read. */
  included?: boolean | undefined
}

/**
 * The document that a call stands in. Text that `parse`, `parseData`, `run` and `compile` are given is
 * traced back to the call's body, its arguments and the files that it read, and messages point there.
 */
export interface Doc {
  file: VFile
  tree: Root
  context: Record<string, unknown>
  docArgs: Record<string, unknown>
  /** Those that are visible at the call. */
  readonly variables: Readonly<Record<string, unknown>>
  trust: Trust
  templates: Templates
  /** Report a warning. */
  warn(reason: string, options?: MessageOptions): void
  /** Report an error, and end this call by throwing. */
  fail(reason: string, options?: MessageOptions): never
  /** Nested Markdown, to put into the result. Its calls are resolved there. */
  parse(markdown: string, options?: ParseOptions): Markup
  /** A container's children, to put into the result. Their calls run there, with `values` as more variables. */
  resolve(nodes: readonly RootContent[], options?: ResolveOptions): Markup
  /** Give values to the variables that the plugin's `declares` names. */
  declare(values: Record<string, unknown>): void
  /** Read JSON5, whose outer braces are optional, or YAML, CSV or TSV if `lang` names it. */
  parseData(text: string, lang?: string | null, options?: {types?: unknown}): unknown
  /** The value of an expression that sees only `values`, and emdd's functions in the document's language. */
  evaluate(expression: string, values?: Record<string, unknown>): unknown
  /** Have the sanitiser keep these elements and attributes in this document, whoever wrote them. */
  allow(more: Pick<Schema, 'attributes' | 'tagNames'>): void
  /** A number, a list or a date, as the data spells it. `key` names the argument that gave a number, or its key in the data. */
  spell(value: unknown, key?: string): unknown
  /** Read a text file, from the folder of the file that holds the call. The `path` given back is absolute. */
  readFile(path: string, part?: FilePart): {path: string; value: string}
  /** A URL that is relative to the file that holds the call, as the document has to write it. */
  resolveUrl(url: string): string
  /** Run code as `js` does, or a function with the same errors. Gives a promise only if it has to wait. */
  run(code: string | (() => unknown), options?: CodeOptions): unknown
  /** Make a function of code, for `run` or for other code to call. */
  compile(code: string, options?: CodeOptions): CompiledCode | Promise<CompiledCode>
  /** The headings that the document has so far. Each gets an id if it has none. One with code has its text in `spans` too. */
  headings(): Array<{
    depth: number
    text: string
    id: string
    spans?: Array<{text: string; isCode: boolean}>
  }>
  /** Add to `docArgs`, so that a message about one of them points at this call. */
  addDocArgs(members: Record<string, unknown>): void
}

export interface MessageOptions {
  /** By default `plugin-warning` or `plugin-error`. */
  ruleId?: string | undefined
  /** The name of the argument to point at. */
  argument?: string | undefined
  /** Another place in the file that holds the call. */
  place?: Point | undefined
  cause?: unknown
}

export interface ParseOptions {
  /** Fills placeholders, as in a template. */
  values?: object | undefined
  /** `false` is for Markdown that is data: it is not traced, and its calls stay text. */
  calls?: boolean | undefined
  /** More variables, beside those that are visible at the call. */
  variables?: object | undefined
  /** Lowers its headings by this many levels. */
  shift?: number | undefined
  /** A list at its start or its end joins one beside the call. */
  join?: boolean | undefined
}

export interface ResolveOptions {
  values?: object | undefined
  /** How the numbers among `values` print, by name, as `doc.spell` gave them. */
  spellings?: Readonly<Record<string, unknown>> | undefined
}

/** As the arguments of `include`. */
export interface FilePart {
  lines?: string | undefined
  region?: string | undefined
}

export interface CodeOptions {
  /** `ts` has its types removed. For the call's body, the default is the language of its fence. */
  lang?: string | null | undefined
  /** A function's `body` by default. `data` is an array, or an object whose braces are optional. */
  form?: 'body' | 'expression' | 'data' | undefined
}

export type CompiledCode = (...parameters: unknown[]) => unknown

export interface Templates {
  has(name: string): boolean
  /** Fails with `unknown-template` if there is none. */
  get(name: string): Template
  declare(name: string, template: Template): void
  /** The template, once for an object and once for each of a list's. The values are taken at once. */
  fill(name: string, values?: object): Markup[]
  /** The same with what an author gives a call: its `args`, and `values` or else the data in its `body`. */
  weave(name: string, call: Pick<Call<object>, 'args' | 'body' | 'lang'>, values?: object): Markup[]
  /** For a plugin's `check`: the template with its values unknown, to put into the result. */
  check(name: string): Markup[]
}
