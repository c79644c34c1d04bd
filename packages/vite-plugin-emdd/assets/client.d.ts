declare module '*.emdd' {
  export const html: string
  export const docArgs: Record<string, unknown>
  export const headings: Array<{depth: number; text: string; id: string | undefined}>
}

declare module '*.emdd?jsx' {
  export const docArgs: Record<string, unknown>
  /** It gives an element of the JSX library in use. `never` fits that of any library. */
  export default function Content(props: {components?: Record<string, unknown>}): never
}
