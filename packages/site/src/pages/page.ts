import type {Point} from 'unist'
import type {Finding} from '../findings.js'

/** What is known of a page before any code has run. */
export interface Summary {
  title: string
  docArgs: Record<string, unknown>
  /** It may change with a file of data, so it is not kept between builds. */
  readsFiles?: boolean
}

export interface Page extends Summary {
  /** Within the source folder, and within the output folder. */
  path: string
  output: string
  /** It has an `outputFile`, and is written as it comes, as a feed is. */
  isBare: boolean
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
  /** It read `site.pages`, or has the theme's navigation. */
  lists: Array<'pages' | 'navigation'>
  /** It ran code, which may have read anything, and is not to be cached. */
  isVolatile: boolean
}
