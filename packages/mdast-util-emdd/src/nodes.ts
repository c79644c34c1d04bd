import type {BlockContent, Data, DefinitionContent, Node, Nodes, Parent} from 'mdast'
import type {Point} from 'unist'

/** How a call was written. Serialising and parsing again need not keep it. */
export interface EmddData extends Data {
  form?: 'terminated' | 'fenced' | 'braced' | 'short' | 'container'
  /** Where the first line of the body starts. */
  bodyStart?: Point
  /** Where each value starts, after its quote or its brace. */
  valueStarts?: Record<string, Point>
  /** What follows the language on the opening fence. */
  meta?: string
  /** The body or the children ran to the end of the list item, the quote or the file. */
  unclosed?: boolean
  /** For an unclosed container: the line of an `@end;` that did not close it, and what took that. */
  swallowedEnd?: {line: number; by: 'html' | 'list' | 'quote' | 'footnote' | 'code'}
  /** The arguments that were given more than once. `args` has the last value of each. */
  repeated?: string[]
}

/** A call that is flow content. */
export interface EmddBlock extends Node {
  type: 'emddBlock'
  name: string
  args: Record<string, string>
  /** The source of each `key={expression}`, without its braces. Present only if there is one. */
  expressions?: Record<string, string> | undefined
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
  expressions?: Record<string, string> | undefined
  data?: EmddData | undefined
}

/** A call around Markdown, from `@name(…):` to `@end;`. It is flow content. */
export interface EmddContainer extends Parent {
  type: 'emddContainer'
  name: string
  args: Record<string, string>
  expressions?: Record<string, string> | undefined
  children: Array<BlockContent | DefinitionContent>
  data?: EmddData | undefined
}

export type Call = EmddBlock | EmddContainer | EmddInline

declare module 'mdast' {
  interface BlockContentMap {
    emddBlock: EmddBlock
    emddContainer: EmddContainer
  }

  interface PhrasingContentMap {
    emddInline: EmddInline
  }

  interface RootContentMap {
    emddBlock: EmddBlock
    emddContainer: EmddContainer
    emddInline: EmddInline
  }
}

export function isCall(node: {type: string}): node is Call {
  return node.type === 'emddBlock' || node.type === 'emddInline' || node.type === 'emddContainer'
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
