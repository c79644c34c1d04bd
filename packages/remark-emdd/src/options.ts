import {defaultSchema} from '@emdd/html'
import {type Limits, readLimits} from '@emdd/limits'
import {didYouMean, quoteAll} from '@emdd/messages'
import {checkEncoding} from '@emdd/text'
import {describe, isRecord} from '@emdd/values'
import type {Schema} from 'hast-util-sanitize'
import type {Root} from 'mdast'
import {builtins} from './builtins/index.js'
import {checkPlugin, type PluginDefinition} from './plugin.js'
import type {PendingCall, Resolution} from './resolve/resolution.js'
import {checkRule, type Rule} from './rule.js'
import {isVariableName} from './script/compile.js'
import {type DeclaredTemplate, declareTemplate} from './templates.js'

export interface Template {
  body: string
  /** The names of its values, as in `@template(args="title lead?")`, or as a list. */
  args?: string | readonly string[] | undefined
  format?: 'html' | 'markdown' | undefined
}

export const trustLevels = ['full', 'sandbox', 'none'] as const

/** The key of the options that only emdd's own packages give. */
export const hooks = Symbol('hooks')

export interface Hooks {
  /** Runs before any call does. */
  beforeCalls?(resolution: Resolution): void
  /** Built-in plugins that a site's lists leave out, which is easily done by oversight. */
  unlisted?: readonly string[]
  /** Whether a call is to run at all. */
  runs?(pending: PendingCall): boolean
  /** Changes what an author wrote, after the rules and before any value is put in. */
  onProse?: ((tree: Root) => void) | undefined
  /** Runs as a call at the end of the document. */
  lastCall?: PluginDefinition
  /** Runs when all calls have, while their HTML is still in `html` nodes. */
  afterCalls?: ((resolution: Resolution) => void) | undefined
  /** Results stay in `html` nodes, as they were written. They may be a whole page, or XML. */
  resultsStayRaw?: boolean
  /** The host keeps raw HTML, though it may have no `allowDangerousHtml` to show it. */
  rawHtmlIsKept?: boolean
  /** The host sanitises the whole page, so results need not be. */
  hostSanitizes?: boolean
}

export interface Options {
  [hooks]?: Hooks
  /** Added to the built-in plugins. One with the same name replaces a built-in. */
  plugins?: readonly PluginDefinition[] | undefined
  /** Syntax of your own. */
  rules?: readonly Rule[] | undefined
  /** The names of the built-in plugins to keep. */
  builtins?: readonly string[] | undefined
  /** Shared by all calls. Without it, each document gets a new one. */
  context?: Record<string, unknown> | undefined
  /** Templates for every document, by name. */
  templates?: Readonly<Record<string, Template>> | undefined
  /** More variables for `js`. */
  scope?: Readonly<Record<string, unknown>> | undefined
  /** The folder that `include` may not leave. */
  root?: string | undefined
  /** `full`, the default, runs a document's code with the process's rights. Below it, HTML is sanitised. */
  trust?: (typeof trustLevels)[number] | undefined
  /** What sanitising allows. Each key replaces that of the default schema. */
  sanitize?: Schema | undefined
  limits?: {[Name in keyof Limits]?: number | undefined} | undefined
  /** That of files without a byte-order mark. By default it is detected. */
  encoding?: string | undefined
  /** `false` leaves the calls in the tree, and only reports what is wrong with how they are written. */
  resolve?: boolean | undefined
}

export interface Settings extends Pick<Options, 'context' | 'scope' | 'root' | 'encoding'> {
  trust: (typeof trustLevels)[number]
  /** Set unless trust is full. */
  schema: Schema | undefined
  limits: Limits
  /** The caller has set `maxCalls`. */
  countsAllCalls: boolean
  plugins: ReadonlyMap<string, PluginDefinition>
  templates: ReadonlyMap<string, DeclaredTemplate>
  rules: readonly Rule[]
  resolve: boolean
  hooks: Hooks
}

const kinds = {
  plugins: 'an array',
  rules: 'an array',
  builtins: 'an array',
  context: 'an object',
  templates: 'an object',
  scope: 'an object',
  root: 'a string',
  trust: 'a string',
  sanitize: 'an object',
  limits: 'an object',
  encoding: 'a string',
  resolve: 'a boolean'
} satisfies Record<keyof Options & string, string>

export const optionNames: readonly string[] = Object.keys(kinds)

export function readOptions(options: Options): Settings {
  // An option that is passed over in silence could be one that was meant to keep code from running.
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined) checkOption(name, value)
  }

  for (const name of Object.keys(options.scope ?? {})) {
    if (!isVariableName(name)) throw new TypeError(`\`${name}\` in \`scope\` is no variable name`)
  }

  if (options.encoding !== undefined) checkEncoding(options.encoding)
  const plugins = [...keptBuiltins(options.builtins), ...(options.plugins ?? [])]
  for (const plugin of plugins) checkPlugin(plugin)
  for (const rule of options.rules ?? []) checkRule(rule)

  return {
    trust: options.trust ?? 'full',
    schema: schemaOf(options),
    limits: readLimits(options.limits),
    countsAllCalls: options.limits?.maxCalls !== undefined,
    encoding: options.encoding,
    context: options.context,
    scope: options.scope,
    root: options.root,
    rules: options.rules ?? [],
    hooks: options[hooks] ?? {},
    resolve: options.resolve ?? true,
    plugins: new Map(plugins.map((plugin) => [plugin.name, plugin])),
    templates: new Map(Object.entries(options.templates ?? {}).map(readTemplate))
  }
}

/** What HTML is sanitised with, if it is. */
export function schemaOf({trust = 'full', sanitize}: Options): Schema | undefined {
  if (!trustLevels.includes(trust))
    throw new TypeError(
      `The option \`trust\` cannot be \`${trust}\`. It must be one of: ${trustLevels.join(', ')}.`
    )
  return trust === 'full' ? undefined : {...defaultSchema, ...sanitize}
}

function checkOption(name: string, value: unknown): void {
  const expected = Object.entries(kinds).find(([known]) => known === name)?.[1]

  if (!expected) {
    throw new TypeError(
      `Unknown option \`${name}\`.${didYouMean(name, optionNames)} The options are ${quoteAll(optionNames)}.`
    )
  }

  if (expected !== (isRecord(value) ? 'an object' : describe(value))) {
    throw new TypeError(`The option \`${name}\` must be ${expected}, not ${describe(value)}`)
  }
}

function keptBuiltins(names: readonly string[] | undefined): PluginDefinition[] {
  if (!names) return builtins
  const known = builtins.map((plugin) => plugin.name)
  const unknown = names.find((name) => !known.includes(name))

  if (unknown !== undefined) {
    throw new TypeError(`\`${unknown}\` is no built-in plugin. They are ${quoteAll(known)}.`)
  }

  return builtins.filter(
    ({name}) => names.includes(name) || (name === 'docType' && names.includes('docArgs'))
  )
}

function readTemplate([name, template]: [string, Template]): [string, DeclaredTemplate] {
  const format: string = template?.format ?? 'html'

  if (typeof template?.body !== 'string' || (format !== 'html' && format !== 'markdown')) {
    throw new TypeError(
      `The template \`${name}\` must be an object with a \`body\`, and optionally \`args\` and a \`format\` of \`html\` or \`markdown\``
    )
  }

  return [name, declareTemplate(name, template)]
}
