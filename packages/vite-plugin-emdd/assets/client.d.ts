declare module '*.emdd' {
  export const html: string
  export const docArgs: Record<string, unknown>
  export const headings: Array<{depth: number; text: string; id: string | undefined}>
}

declare module '*.emdd?jsx' {
  export const docArgs: Record<string, unknown>
  // With Preact there may be no types of React, and then any element will do.
  // @ts-ignore
  type Element = import('react').JSX.Element
  export default function Content(props: {components?: Record<string, unknown>}): Element
}
