import type {Root} from 'mdast'
import type {NameTests} from 'micromark-extension-emdd/internal'
import type {Extension} from 'micromark-util-types'
import type {Pattern} from './dialects/pattern.js'

/** The Markdown that a set of micromark extensions reads, and how Sätteri comes closest to it. */
export interface Dialect {
  gfm: boolean
  frontmatter: boolean
  mdx?: boolean
  /** `false` if HTML is text. Sätteri reads it anyway, so what holds some needs micromark. */
  html?: boolean
  /** The syntax that only micromark reads. */
  patterns?: Pattern[]
  /** Whose `:::` containers are read. */
  containers?: 'own' | 'directive' | undefined
  /** The names that open a call, if calls are read. */
  names?: NameTests | undefined
  /** A deeper document is left to micromark, whose guard refuses it. */
  maxNesting?: number | undefined
}

/** Parses a piece of a document with micromark and the dialect's extensions, and one more. */
export type Fallback = (source: string, extension: Extension) => Root

/** All of the document needs micromark. The message says why. */
export class NeedsMicromark {
  readonly reason: string

  constructor(reason: string) {
    this.reason = reason
  }
}
