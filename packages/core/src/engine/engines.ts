import type {NameTests} from 'micromark-extension-emdd/internal'

export const engines = ['auto', 'micromark', 'native'] as const

export type Engine = (typeof engines)[number]

/** The Markdown that a set of micromark extensions reads, where Sätteri can read it too. */
export interface Dialect {
  gfm: boolean
  frontmatter: boolean
  /** `false` if HTML is text. Sätteri reads it anyway, so only a document without any will do. */
  html?: boolean
  /** The names that open a call, if calls are read. */
  names?: NameTests | undefined
  /** A deeper document is left to micromark, whose guard refuses it. */
  maxNesting?: number | undefined
}
