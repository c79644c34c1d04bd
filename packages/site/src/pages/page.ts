import type {Point} from 'unist'
import type {Finding} from '../sources/findings.js'
import type {Notice} from '../sources/notice.js'

/** What a page's title is chosen from. */
export interface Opening {
  /** Its argument `title`, if it has one. */
  given: string
  /** The first two. */
  headings: string[]
  /** Its file's name. */
  stem: string
}

/** What is known of a page before any code has run. */
export interface Summary {
  opening: Opening
  docArgs: Record<string, unknown>
  /** It may change with a file of data, so it is not kept between builds. */
  readsFiles?: boolean
}

export interface Page {
  title: string
  docArgs: Record<string, unknown>
  /** Within the source folder, and within the output folder. */
  path: string
  output: string
  /** It has an `outputFile`, and is written as it comes, as a feed is. */
  isBare: boolean
  /** For one of the pages that a source makes with `forEach`. */
  item?: ItemOfList | undefined
}

/** An item by its place, which another thread can look up in its own copy of the data. */
export interface ItemOfList {
  of: string
  as: string
  index: number
}

/** Where a URL leads. */
export interface Target {
  /** Within the output folder. It starts with `..` if it lies outside. */
  path: string
  anchor: string
}

export interface Place {
  file: string
  place: Point
}

export interface Link extends Target {
  written: string
  places: Place[]
}

/** A call of `ref`, whose text is known only when all pages have been rendered. */
export interface Reference extends Target {
  /** The text if the target is missing. */
  written: string
}

/** All that is kept of a page once it is rendered. */
export interface Rendering {
  /** The hash of its HTML. */
  digest: string
  title: string
  opening: Opening
  /** Set if the theme goes around it. */
  body?: {excerpt: string; isHome: boolean; isBlank: boolean} | undefined
  /** Where its first `mermaid` fence is. */
  diagram?: Place | undefined
  /** With `llmsTxt`, its expanded source. */
  markdown?: string | undefined
  notices: Notice[]
  /** Each id, with the text that a reference to it takes, if it has one. */
  anchors: Map<string, string>
  links: Link[]
  references: Reference[]
  findings: Finding[]
  uses: Uses
}

export interface Uses {
  files: string[]
  modules: string[]
  templates: string[]
  /** The names that it looked for among the routes. */
  routes: string[]
  /** It read `site.pages`. */
  listsPages: boolean
  /** It ran code, which may have read anything, and is not to be cached. */
  isVolatile: boolean
}
