export const missingMermaid =
  'This diagram is shown as code. To have it drawn, install the package `mermaid`: `npm install mermaid`.'

/** The library, and what draws a page's diagrams with it. */
export function diagramScript(library: string, starter: string): string {
  return `${library.replace(/^\/\/# sourceMappingURL=.*/m, '')};\n${starter}`
}
