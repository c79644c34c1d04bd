import type {
  Definition,
  FootnoteDefinition,
  ImageReference,
  LinkReference,
  Nodes,
  Parents
} from 'mdast'
import type {Dialect} from './dialect.js'

/** Where a block stands in the addon's tree. */
export interface Place {
  source: string
  dialect: Dialect
  /** The nodes that refer to a definition, and the definitions, so far. */
  links: Array<Definition | FootnoteDefinition | ImageReference | LinkReference>
  mostNesting: number
  parent: Parents
  previous: Nodes | undefined
  /** How many lists, quotes and footnotes are around it. */
  depth: number
  inQuote: boolean
}
