import type * as Sucrase from 'sucrase'

/** How code is run in Node or in a browser. The import condition of `#runtime` picks one. */
export interface Runtime {
  /** Run a function, and end it from outside if it takes longer. Gives whether it ended by itself. */
  runWithin?(milliseconds: number, run: () => void): boolean
  loadSucrase(): typeof Sucrase | Promise<typeof Sucrase>
  /** `new Function`, whose frames appear in a stack under `id`, with the body from line 3 on. */
  compileFunction(body: string, parameters: string[], id: string): (...values: unknown[]) => unknown
  /** The URL of a document, for its `import.meta`. */
  urlOf(cwd: string, path: string | undefined): string
  /** Find a module as an `import` in the file at `parentUrl` would. */
  resolveModule(specifier: string, parentUrl: string): Promise<{url: string; path?: string}>
  importModule(
    url: string,
    options: ImportCallOptions | undefined
  ): Promise<Record<string, unknown>>
}
