import type {Root} from 'mdast'
import type {LoadGrammar} from '../features/shiki.js'
import type {Syntax} from '../features/syntax.js'

/** The part of `satteri` that is used. Its own types would add MDX's nodes to mdast and hast. */
export type Addon = Record<
  'markdownToMdast' | 'mdxToMdast',
  (source: string, options: {features: {gfm: boolean; frontmatter: boolean}}) => Root
>

type Later<Module> = Module | Promise<Module>

/**
 * The libraries that only some options need. Node loads each when it is first used, with `require`. A
 * browser bundle has the small ones in it, and waits for the large ones.
 */
export interface Modules {
  /** Gives a promise if nothing can be loaded until that settles. */
  ready(): Promise<unknown> | undefined
  cjkEmphasis(): typeof import('../features/cjk-emphasis.js')
  container(): typeof import('../features/container.js')
  definitionList(): typeof import('../features/definition-list.js')
  linkify(): typeof import('../features/linkify.js')
  math(): typeof import('../features/math.js')
  mdx(): {mdx: Syntax}
  jsxRuntime(): typeof import('hast-util-to-jsx-runtime')
  raw(): typeof import('rehype-raw')
  /** Throws where it is not installed, or cannot run. */
  satteri(): Addon
  katex(): Later<typeof import('rehype-katex')>
  tex(): Later<Pick<typeof import('katex'), 'renderToString'>>
  plot(): Later<typeof import('../features/plot.js')>
  /** The text of a file that comes with emdd, or of `mermaid` if that is installed near a folder or near emdd. */
  asset(name: 'prose.css' | 'page.css' | 'diagrams.js'): string
  mermaid(folder: string): string | undefined
  shiki(): Later<typeof import('../features/shiki.js')>
  grammar: LoadGrammar
}
