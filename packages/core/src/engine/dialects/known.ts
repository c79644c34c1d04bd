import type {Pattern} from './pattern.js'

/** Syntax that is known by what its extensions declare, and by how they read a probe. */
export interface Known {
  /** Each construct's hook and character, such as `text ~`. One with no character is tried at any. */
  constructs: string[]
  /** The constructs that it switches off. */
  disables?: string[]
  /** Tokens that its extension for mdast handles, and micromark's own among them. */
  tokens: string[]
  /** A document with none of these reads the same with any options, and needs no probe. */
  signs: RegExp
  /** With the outline of its tree. Options are hidden in closures, so they have to be seen at work. */
  probe: [source: string, outline: string]
  /** Where Sätteri differs if the probe reads so. Nothing, if it reads the same. */
  patterns?: Pattern[]
  /** Where it differs if the probe does not, or if Sätteri has this syntax and the pipeline lacks it. */
  otherwise?: Pattern[]
}
