import type {Root} from 'mdast'
import type {VFile} from 'vfile'

/** A heading's text, cut where code starts and ends. */
export type Spans = Array<{text: string; isCode: boolean}>

/** A heading that `doc.headings` has listed. */
export interface ListedHeading {
  id: string
  label: string
  spans?: Spans | undefined
  /** emdd made its id, and only so that a call could link to it. */
  isMade: boolean
  /** What its node says by now. */
  now(): {id?: string | undefined; label?: string | undefined; spans?: Spans | undefined}
}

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
  /** Have the links that calls made follow these headings through the later plugins. */
  followHeadings(file: VFile, headings: ListedHeading[]): void
}
