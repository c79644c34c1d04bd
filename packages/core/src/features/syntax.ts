import type {Extension as FromMarkdown} from 'mdast-util-from-markdown'
import type {Handlers} from 'mdast-util-to-hast'
import type {Options as ToMarkdown} from 'mdast-util-to-markdown'
import type {Extension as Micromark} from 'micromark-util-types'

/** A piece of syntax, in each of the layers that it needs. */
export interface Syntax {
  micromark: Micromark
  fromMarkdown: FromMarkdown | FromMarkdown[]
  toMarkdown: ToMarkdown
  /** Only for nodes whose `data` does not say how they are rendered. */
  toHast?: Handlers
}
