import type Papa from 'papaparse'
import type * as QuickJs from 'quickjs-emscripten'
import type * as Sucrase from 'sucrase'
import type * as Yaml from 'yaml'

/** What differs between Node and a browser. The import condition of `#platform` picks one. */
export interface Platform {
  /** Absent where there is no file system. */
  files?: Files
  /** Run a function, and end it from outside if it takes longer. Gives whether it ended by itself. */
  runWithin?(milliseconds: number, run: () => void): boolean
  loadQuickJs(): typeof QuickJs | Promise<typeof QuickJs>
  loadCsv(): typeof Papa
  loadYaml(): typeof Yaml
  loadSucrase(): typeof Sucrase | Promise<typeof Sucrase>
  /** `new Function`, whose frames appear in a stack under `id`, with the body from line 3 on. */
  compileFunction(body: string, parameters: string[], id: string): (...values: unknown[]) => unknown
  /** The URL of a document, for its `import.meta`. */
  urlOf(cwd: string, path: string | undefined): string
  /** Find a module as an `import` in the file at `parentUrl` would. */
  resolveModule(specifier: string, parentUrl: string): Promise<{url: string; path?: string}>
}

export interface Files {
  resolve(...paths: string[]): string
  /** The way from one path to another, with forward slashes. */
  relative(from: string, to: string): string
  isInside(folder: string, path: string): boolean
  /** The path with symbolic links followed, or as it is if it does not exist. */
  realPath(path: string): string
  /** Throws for a device or a pipe, which may never end. */
  sizeOf(path: string): number
  /** The names in a folder, or none if it cannot be read. */
  list(path: string): string[]
  read(path: string): Uint8Array
}
