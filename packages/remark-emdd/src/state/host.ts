import type {Root} from 'mdast'
import type {VFile} from 'vfile'

/** What the resolver needs of the processor that it runs in. */
export interface Host {
  /** Parse with the host's own extensions. */
  parse(markdown: string, isGenerated: boolean): Root
  /** Whether `html` nodes reach the output. */
  allowsRawHtml: boolean
  /** Whether the elements of MDX reach the output. */
  takesJsx: boolean
  /** Have this file's results finished once its tree is hast. */
  expectResults(file: VFile): void
  addExtension(field: `${'micromark' | 'fromMarkdown' | 'toMarkdown'}Extensions`, it: object): void
}
