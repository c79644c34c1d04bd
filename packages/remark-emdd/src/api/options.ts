import type {Limits} from '@emdd/limits'
import type {Schema} from 'hast-util-sanitize'
import type {PluginDefinition, TemplatePlugin} from './plugin.js'
import type {Rule} from './rule.js'
import type {Template} from './template.js'
import type {Trust} from './trust.js'

/** The last six are only in emdd's own processor or in a site. */
type BuiltinName =
  | 'data'
  | 'docArgs'
  | 'docType'
  | 'each'
  | 'else'
  | 'if'
  | 'include'
  | 'js'
  | 'let'
  | 'lit'
  | 'print'
  | 'slot'
  | 'template'
  | 'toc'
  | 'weave'
  | 'chart'
  | 'figure'
  | 'links'
  | 'math'
  | 'ref'
  | 'table'

type Place = `${'' | 1 | 2}${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}`

/** Names that are written in place are checked. A list that is computed is checked when it is used. */
type BuiltinNames = readonly string[] & {readonly [It in Place]?: BuiltinName}

export interface Options {
  /** Added to the built-in plugins. One with the same name replaces a built-in. */
  plugins?: ReadonlyArray<PluginDefinition | TemplatePlugin> | undefined
  /** Syntax of your own. */
  rules?: readonly Rule[] | undefined
  /** The names of the built-in plugins to keep. */
  builtins?: BuiltinNames | undefined
  /** Shared by all calls. Without it, each document gets a new one. */
  context?: Record<string, unknown> | undefined
  /** Templates for every document, by name. */
  templates?: Readonly<Record<string, Template>> | undefined
  /** For placeholders and expressions, everywhere. */
  variables?: object | undefined
  /** Makes an error of an undeclared name and of a missing value. */
  strictVariables?: boolean | undefined
  /** A fault of the document becomes a warning, and the rest is rendered. Limits still refuse. */
  tolerant?: boolean | undefined
  /** More functions for expressions. */
  functions?: Readonly<Record<string, (...values: never[]) => unknown>> | undefined
  /** The names of a framework's components, each of which becomes a call. */
  components?: readonly string[] | undefined
  /** More variables for `js`. */
  scope?: Readonly<Record<string, unknown>> | undefined
  /** How a heading's id is made from its text. The default is `github`. */
  slugify?: 'github' | 'vitepress' | ((text: string) => string) | undefined
  /** The folder that `include` may not leave. */
  root?: string | undefined
  /** `full`, the default, runs a document's code with the process's rights. Below it, HTML is sanitised. */
  trust?: Trust | undefined
  /** What sanitising allows. Each key replaces that of the default schema. */
  sanitize?: Schema | undefined
  limits?: {[Name in keyof Limits]?: number | undefined} | undefined
  /** That of files without a byte-order mark. By default it is detected. */
  encoding?: string | undefined
  /** `false` leaves the calls in the tree, and only reports what is wrong with how they are written. */
  resolve?: boolean | undefined
  /** With `resolve: false`, makes a node of each placeholder in prose. */
  placeholders?: boolean | undefined
}
