import type {Nodes, Parents} from 'mdast'
import type {State} from 'mdast-util-to-markdown'
import type {VFile} from 'vfile'
import type {Origin} from './origins.js'
import type {Piece} from './pieces.js'

/** What the writing of one document shares. */
export interface Writing {
  state: State
  file: VFile
  isMdx: boolean
  /** Its lines have the margin of its origin, and none if it has no origin. */
  write(node: Nodes, parent: Parents | undefined, beside?: Beside): Piece[]
  /** What stands before and after the children of a node. Nothing, if that cannot be kept. */
  endsOf(node: Parents, origin: Origin): [Piece, Piece] | undefined
  /** Whether this Markdown is read as these nodes. */
  readsAs(markdown: string, block: Parents): boolean
}

/** The text on either side of some phrasing content. */
export interface Beside {
  before: string
  after: string
}

export const lineEdges: Beside = {before: '\n', after: '\n'}

/** With the serialiser alone, which keeps none of the author's bytes. */
export function serialise(
  node: Nodes,
  parent: Parents | undefined,
  {state}: Writing,
  beside = lineEdges
): Piece[] {
  return [
    {text: state.handle(node, parent, state, {...beside, now: {line: 1, column: 1}, lineShift: 0})}
  ]
}

export function within<Value>(
  {state}: Writing,
  name: State['stack'][number],
  work: () => Value
): Value {
  const exit = state.enter(name)
  const value = work()
  exit()
  return value
}
