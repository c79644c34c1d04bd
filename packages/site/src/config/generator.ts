// What the site has to know of another generator, to build a folder that was written for it.

import type {Options} from '@emdd/core'
import type {Nodes, Root} from 'mdast'
import type {Point} from 'unist'
import type {SiteConfiguration} from './configuration.js'
import type {Item} from './navigation.js'

type DocArgs = Record<string, unknown>

export interface Generator {
  name: Exclude<SiteConfiguration['compat'], false | undefined>
  label: string
  /** Its own file in a project's folder, if that has one. */
  find(project: string): string | undefined
  /** What its configuration says, where that is data. `file` is what `find` gave. */
  configure(project: string, file: string | undefined): Configured
  /** Which pages are MDX. With `all`, a `.md` file that is not valid as that is Markdown. */
  mdx?: 'mdx' | 'all'
  /** Changes a page's text before it is parsed. */
  rewrite?(lines: Line[], page: PageText): Line[]
  /** Changes a text for the parser of MDX, and keeps its length. */
  mask?(text: string): string
  /** Changes a tree that has just been parsed, whose positions are in `source`. `ownIds` is its `slugify`, if the site uses that. */
  transform?(tree: Root, source: string, ownIds: Options['slugify']): void
  components?: Readonly<Record<string, Component>>
  /** The modules that its components are imported from. */
  ownModules?: RegExp
  /** The layouts that its theme has. */
  layouts?: readonly string[]
  /** The arguments of a page that mean something to it, and nothing to emdd. */
  unreadArguments?: readonly string[]
  /** The files that it makes pages of in a way that emdd does not, and what to do about them. */
  unreadFiles?: {pattern: RegExp; reason: string}
  /** Code that it runs in a page's text and tags. */
  unreadCode?: RegExp
  /** A URL or an imported path, with its aliases replaced by ways from the source folder, which start with `/`. */
  plainUrl?(url: string, toProject: string): string
  /** Where it publishes a page, without a slash at either end. Relative URLs may start from there. */
  addressOf?(stem: string, docArgs: DocArgs): string
  /** A hero's texts may hold HTML. */
  hasHtmlInHero?: boolean
  /** Folders that are named for a language hold translations. */
  hasLanguageFolders?: boolean
  conventions?: Conventions
}

/** What is read in every site, whichever generator it was written for. */
export interface Conventions {
  /** What a page's arguments say of its place in the site. */
  describe?(docArgs: DocArgs): PageDescription
  /** Syntax that gets a warning unless `compat` names this generator, with what one of it is called. */
  syntax?: Array<{pattern: RegExp; noun: string; within: Array<'paragraph' | 'code' | 'html'>}>
}

export interface PageDescription {
  label?: unknown
  position?: unknown
  /** It is left out of the navigation. */
  isHidden?: boolean
  isSearched?: boolean
  /** `null` is for no link. */
  editUrl?: unknown
  /** More names by which links find it. */
  names?: unknown[]
}

export interface Configured {
  /** The folder of the pages, and one whose files are copied to the root, from the project's. */
  pages?: string
  static?: string
  /** Every file beside the pages is published. */
  copiesAll?: boolean
  /** Changes a page's text after the generator's own `rewrite`. */
  rewrite?(lines: Line[]): Line[]
  /** Keys that emdd's own configuration overrules. Their paths start from the folder of the pages. */
  keys?: SiteConfiguration
  options?: Pick<Options, 'enable' | 'remarkPlugins' | 'rules' | 'slugify'>
  /** What it asks for that emdd does not do. */
  warnings?: string[]
  /** For `rewrite`: the folders in which includes are looked for, and the files that end each page. */
  includes?: {folders: string[]; appended: string[]}
}

/** A generator, as one site uses it. */
export interface Compat extends Pick<Configured, 'includes' | 'rewrite'> {
  generator: Generator
  project: string
  /** Its own file, if there is one. */
  file: string | undefined
  /** It was chosen by that file. The site may have been published without it, so its old addresses are kept. */
  wasFound: boolean
  /** The folder of the pages, with its slash, if the source folder was narrowed to it. */
  narrowedBy: string
  /** A folder whose files are copied to the root, from the source folder and with its slash. */
  static: string | undefined
  copiesAll: boolean
  options: NonNullable<Configured['options']>
  warnings: string[]
}

/** A line of a page, with the place that it came from. */
export interface Line {
  text: string
  /** An absolute path. */
  file: string
  number: number
}

export interface PageText {
  /** The absolute path of the source folder. */
  source: string
  includes: Configured['includes']
  /** A file's lines. If it is missing or may not be read, that is reported at `at`, unless it `isOptional`. */
  read(path: string, at: Line, isOptional?: boolean): Line[] | undefined
  warn(at: Line, ruleId: string, reason: string): void
  /** Arguments that the page gets, unless its front matter has them. */
  docArgs: DocArgs
}

/** A use of a component. */
export interface Element {
  name: string
  props: Record<string, unknown>
  children: Nodes[]
  /** It stands within a line of text. */
  isInline: boolean
  position?: {start: Point; end: Point} | undefined
}

export interface Component {
  (element: Element): Nodes[]
  /** It has no use for the values that a bundler would give it. */
  ignoresProps?: boolean
}

/** A list of pages that a file of the site holds. */
export interface Listing {
  title: string | undefined
  items: Item[]
}
