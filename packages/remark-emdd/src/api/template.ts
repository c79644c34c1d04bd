export interface Template {
  body: string
  /** The names of its values, as in `@template(args="title lead?")`, or as a list. */
  args?: string | readonly string[] | undefined
  format?: 'html' | 'markdown' | undefined
}
