import type {Root} from 'mdast'
import type {LoadGrammar} from '../features/shiki.js'

/** The part of `satteri` that is used. Its own types would add MDX's nodes to mdast and hast. */
export interface Addon {
  markdownToMdast(source: string, options: {features: {gfm: boolean; frontmatter: boolean}}): Root
}

type Later<Module> = Module | Promise<Module>

/** The heavy libraries, which load only when they are used. Node needs no waiting for that, and a browser does. */
export interface Modules {
  /** Gives a promise if nothing can be loaded until that settles. */
  ready(): Promise<unknown> | undefined
  /** Throws where it is not installed, or cannot run. */
  satteri(): Addon
  katex(): Later<typeof import('rehype-katex')>
  shiki(): Later<typeof import('../features/shiki.js')>
  grammar: LoadGrammar
}
