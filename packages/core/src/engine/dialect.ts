import type {Root} from 'mdast'
import type {NameTests} from 'micromark-extension-emdd/internal'
import type {Extension} from 'micromark-util-types'

/** The Markdown that a set of micromark extensions reads, where Sätteri can read it too. */
export interface Dialect {
  gfm: boolean
  frontmatter: boolean
  /** `false` if HTML is text. Sätteri reads it anyway, so what holds some needs micromark. */
  html?: boolean
  /** The features that only micromark reads. What holds one of their markers needs micromark. */
  features?: ReadonlySet<string>
  /** The names that open a call, if calls are read. */
  names?: NameTests | undefined
  /** A deeper document is left to micromark, whose guard refuses it. */
  maxNesting?: number | undefined
}

/** Parses with micromark and the dialect's extensions, and one more. */
export type Fallback = (source: string, extension: Extension) => Root
