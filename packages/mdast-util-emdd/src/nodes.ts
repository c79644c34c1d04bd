import type {BlockContent, Data, DefinitionContent, Node, Nodes, Parent} from 'mdast'
import type {Point, Position} from 'unist'

/** Where an argument stands. That of its value is without the quotes or braces, and a flag has none. */
export interface ArgumentPosition {
  name: Position
  value?: Position
}

/** How a call was written. Serialising and parsing again need not keep it. */
export interface EmddData extends Data {
  form?: 'terminated' | 'fenced' | 'braced' | 'short' | 'container'
  /** Where the first line of the body starts. */
  bodyStart?: Point
  /** Where each value starts, after its quote or its brace. */
  valueStarts?: Record<string, Point>
  argumentPositions?: Record<string, ArgumentPosition>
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

/** `@user.name;` in prose, with the option `placeholders`. It is phrasing content. */
export interface EmddPlaceholder extends Node {
  type: 'emddPlaceholder'
  /** A variable's name, then the keys that lead into its value. */
  path: string[]
  /** It is written with `?`. */
  optional: boolean
  /** It is written with `|raw`. */
  raw: boolean
}

export type Call = EmddBlock | EmddContainer | EmddInline

declare module 'mdast' {
  interface RootData {
    /** Its placeholders in prose are nodes, so text that has the form of one was escaped. */
    emddPlaceholders?: boolean
  }

  interface BlockContentMap {
    emddBlock: EmddBlock
    emddContainer: EmddContainer
  }

  interface PhrasingContentMap {
    emddInline: EmddInline
    emddPlaceholder: EmddPlaceholder
  }

  interface RootContentMap {
    emddBlock: EmddBlock
    emddContainer: EmddContainer
    emddInline: EmddInline
    emddPlaceholder: EmddPlaceholder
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
