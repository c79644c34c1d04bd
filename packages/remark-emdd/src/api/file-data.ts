import type {} from 'mdast'
import type {} from 'vfile'

declare module 'vfile' {
  interface DataMap {
    /** The document's arguments. */
    docArgs: Record<string, unknown>
    /** The absolute paths of the files that the document read. */
    dependencies: string[]
    /** For a parser: this is nested Markdown, which an author wrote or which code generated. */
    emddNested: 'written' | 'generated'
  }
}

declare module 'mdast' {
  interface RootData {
    /** Set on a tree that was saved with its calls resolved. */
    emdd?: {
      version: number
      docArgs: Record<string, unknown>
      features?: string[]
      urlsAreTransformed: boolean
    }
  }
}
