import type {Data, Node, Nodes} from 'mdast'
import type {Point} from 'unist'

/** How a call was written. Serialising and parsing again need not keep it. */
export interface EmddData extends Data {
  form?: 'terminated' | 'fenced' | 'braced' | 'short'
  /** Where the first line of the body starts. */
  bodyStart?: Point
  /** Where each quoted value starts, after its quote. */
  valueStarts?: Record<string, Point>
  /** What follows the language on the opening fence. */
  meta?: string
  /** The body ran to the end of its container. */
  unclosed?: boolean
  /** The arguments that were given more than once. `args` has the last value of each. */
  repeated?: string[]
}

/** A call that is flow content. */
export interface EmddBlock extends Node {
  type: 'emddBlock'
  name: string
  args: Record<string, string>
  /** The body, or `null` for a terminated call. */
  value: string | null
  /** The language of the fence. */
  lang: string | null
  data?: EmddData | undefined
}

/** A call that is phrasing content. */
export interface EmddInline extends Node {
  type: 'emddInline'
  name: string
  args: Record<string, string>
  data?: EmddData | undefined
}

export type Call = EmddBlock | EmddInline

declare module 'mdast' {
  interface BlockContentMap {
    emddBlock: EmddBlock
  }

  interface PhrasingContentMap {
    emddInline: EmddInline
  }

  interface RootContentMap {
    emddBlock: EmddBlock
    emddInline: EmddInline
  }
}

export function isCall(node: {type: string}): node is Call {
  return node.type === 'emddBlock' || node.type === 'emddInline'
}

/** Whether `node` is a terminated block call with `next` on the very next line. */
export function continuesOnNextLine(node: Nodes, next: Nodes): boolean {
  return (
    node.type === 'emddBlock' &&
    node.value === null &&
    node.position !== undefined &&
    node.position.end.line + 1 === next.position?.start.line
  )
}
