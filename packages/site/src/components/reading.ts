import type {Nodes} from 'mdast'
import type {Doc} from 'remark-emdd'
import type {Element, Generator} from '../config/generator.js'
import type {Notice} from '../sources/notice.js'

/** What the components of one page are read with. */
export interface Reading {
  generator: Generator
  allowsHtml: boolean
  /** An expression that cannot be read is text, as the page may be meant as plain Markdown. */
  keepsUnread: boolean
  hasTemplate(name: string): boolean
  /** An imported path as a call in the page has to write it. */
  pathOf(specifier: string): string
  note(kind: Notice['kind'], position: Nodes['position'], name?: string): void
}

/** What can be built only where its call runs, as it needs the variables there. */
export interface Deferred {
  element: Omit<Element, 'children'>
  /** The source of each prop that is no literal. */
  expressions: Record<string, string>
  /** The path of each prop that is the text of a file. */
  files: Record<string, string>
  /** What the page's own `export const` lines declare. */
  constants: Record<string, unknown>
  reading: Reading
  /** `content` is the children as they were written, and `markup` makes a result of some. */
  build(
    props: Element['props'],
    content: Nodes[],
    doc: Doc,
    markup: (nodes: Nodes[]) => unknown
  ): unknown
}
