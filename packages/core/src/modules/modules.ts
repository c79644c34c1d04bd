import type {Root} from 'mdast'
import type {LoadGrammar} from '../features/shiki.js'

/** The part of `satteri` that is used. Its own types would add MDX's nodes to mdast and hast. */
export interface Addon {
  markdownToMdast(source: string, options: {features: {gfm: boolean; frontmatter: boolean}}): Root
}

type Later<Module> = Module | Promise<Module>

/**
 * What is loaded only when an option asks for it. Node loads all of it at once, with `require`. A
 * browser bundle has the small modules in it, and waits for the large ones.
 */
export interface Modules {
  /** Gives a promise if nothing can be loaded until that settles. */
  ready(): Promise<unknown> | undefined
  abbreviation(): typeof import('../features/abbreviation.js')
  breaks(): typeof import('remark-breaks')
  cjkEmphasis(): typeof import('../features/cjk-emphasis.js')
  container(): typeof import('../features/container.js')
  definitionList(): typeof import('../features/definition-list.js')
  jsonml(): typeof import('../formats/jsonml.js')
  jsx(): typeof import('../formats/jsx.js')
  linkify(): typeof import('../features/linkify.js')
  math(): typeof import('../features/math.js')
  raw(): typeof import('../steps/raw.js')
  shortCall(): typeof import('../features/short-call.js')
  spans(): typeof import('../features/spans.js')
  text(): typeof import('../formats/text.js')
  typographer(): typeof import('../features/typographer.js')
  /** Throws where it is not installed, or cannot run. */
  satteri(): Addon
  katex(): Later<typeof import('rehype-katex')>
  shiki(): Later<typeof import('../features/shiki.js')>
  grammar: LoadGrammar
}
