import type {ElementContent, Root as HastRoot} from 'hast'
import type {Definition, Html, Image, Link, Nodes, Parents} from 'mdast'
import type {State} from 'mdast-util-to-hast'
import type {Markup, Options as RemarkOptions} from 'remark-emdd'
import type {Pluggable, PluggableList} from 'unified'
import type {VFile} from 'vfile'
import type {Engine} from './engines.js'
import type {Preset, Switchable} from './features.js'

export const formatNames = [
  'html',
  'html5',
  'page',
  'jsx',
  'markdown',
  'expanded',
  'text',
  'mdast',
  'hast',
  'jsonml'
] as const

type Awaitable<Value> = Value | Promise<Value>
type Rendered = ElementContent | ElementContent[] | undefined

/** A format of your own: one that starts from the HTML, or a unified compiler for hast. */
export type Format =
  | {transform(html: string, docArgs: Record<string, unknown>): Awaitable<string>}
  | ((tree: HastRoot, file: VFile) => unknown)
  | Pluggable

/** A handler of `mdast-util-to-hast` that is also given the default. It may return HTML. */
export type Handler<Node> = (
  state: State,
  node: Node,
  parent: Parents | undefined,
  renderDefault: (node?: Node) => Rendered
) => Rendered | Markup | string

export interface Options extends Omit<RemarkOptions, 'resolve' | 'placeholders'> {
  /** `auto`, the default, parses natively whenever the tree is sure to be micromark's. */
  engine?: Engine | undefined
  /** What the source is. `mdast` is a tree as JSON. */
  from?: 'markdown' | 'mdast' | undefined
  /** `html`, the default, is a fragment. `html5` is a whole page, and `page` a styled one that needs no other file. */
  to?: (typeof formatNames)[number] | Format | undefined
  /** `gfm`, the default, is GitHub's Markdown with front matter. */
  preset?: Preset | undefined
  /** Features and constructs to add to the preset's. */
  enable?: readonly Switchable[] | undefined
  /** Features and constructs to take from the preset's. */
  disable?: readonly Switchable[] | undefined
  /** `false` shows the author's raw HTML as text, and empties script URLs. It does not stop code. */
  html?: boolean | undefined
  /** Write `<br />` for `<br>`. */
  xhtmlOut?: boolean | undefined
  /** Each line end in a paragraph is a line break. */
  breaks?: boolean | undefined
  /** Make links of addresses, bare domains too. */
  linkify?: boolean | undefined
  /** What comes before the language in a code block's class. */
  langPrefix?: string | undefined
  /** The `target` of links. */
  linkTarget?: string | undefined
  /** Curl quotes, and make dashes, ellipses and signs. */
  typographer?: boolean | undefined
  /** The opening and closing double quote, then the single ones. */
  quotes?: string | readonly [string, string, string, string] | undefined
  /** `true` uses Shiki. A function gives the HTML of the code, or nothing to leave it plain. */
  highlight?:
    | boolean
    | ((code: string, lang: string) => Awaitable<string | Markup | null | undefined>)
    | undefined
  /** Give headings the ids that GitHub would. */
  headingIds?: boolean | undefined
  /** Gives the URL to use, or nothing to keep it. */
  transformUrl?:
    | ((url: string, node: Definition | Html | Image | Link) => string | null | undefined)
    | undefined
  /** How each type of mdast node is rendered. */
  handlers?: {[Type in Nodes['type']]?: Handler<Extract<Nodes, {type: Type}>>} | undefined
  /** With `to: 'jsx'`: give plain JavaScript for this library, such as `react` or `preact`. */
  jsxImportSource?: string | undefined
  /** These run on the Markdown tree, after its calls are resolved. */
  remarkPlugins?: PluggableList | undefined
  /** These run on the HTML tree, in which raw HTML has become elements too. */
  rehypePlugins?: PluggableList | undefined
}
