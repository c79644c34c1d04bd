import type {Point} from 'unist'

/** Something that many pages may have, and that gets one warning for the whole site. */
export interface Notice {
  file: string
  place: Point
  kind:
    | 'argument'
    | 'component'
    | 'expression'
    | 'file'
    | 'import'
    | 'jsx'
    | 'layout'
    | 'liquid'
    | 'mdx'
    | 'mdxComment'
    | 'script'
    | 'style'
    | 'syntax'
  /** Of the component, the layout or the argument. For `syntax`, what it is called. */
  name?: string | undefined
  /** For `syntax`, the value of `compat` that reads it. */
  readBy?: string | undefined
}
