import type {Root} from 'mdast'
import type {VFile} from 'vfile'

/** What the resolver needs of the processor that it runs in. */
export interface Host {
  /** Parse with the host's own extensions. */
  parse(markdown: string, isGenerated: boolean): Root
  /** Whether `html` nodes reach the output. */
  allowsRawHtml: boolean
  /** What becomes of the elements of MDX: they are passed on to hast, or can be written as MDX. */
  jsx(): 'passed' | 'written' | undefined
  /** Have this file's results finished once its tree is hast. */
  expectResults(file: VFile): void
}
