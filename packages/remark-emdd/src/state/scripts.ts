import type {Locator, SourceFile} from '@emdd/util/text'
import type {Point} from 'unist'

export interface Code {
  source: string
  lang: string | null
  file: SourceFile
  locate: Locator
}

export interface StaticImport {
  specifier: string
  attributes: Record<string, string>
  /** `imported` is `undefined` for the whole namespace. */
  bindings: Array<{local: string; imported: string | undefined}>
  start: Point
}

export interface Script {
  /** The name under which its frames appear in a stack. */
  id: string
  imports: StaticImport[]
  mayImport: boolean
  /** Takes the values of the scope's names, then of the imports' bindings, then the importer. */
  instantiate(...values: unknown[]): (...parameters: unknown[]) => unknown
}

export interface Scripts {
  bySource: Map<string, Script>
  /** In milliseconds. */
  timeOfChecks: number
  starting?: Promise<SandboxLink>
  /** Where each script last stood, to place the frames of a stack. */
  places: Map<string, {file: SourceFile; locate: Locator}>
}

/** The sandbox that a document's code runs in. */
export interface SandboxLink {
  /** `read` gives the JavaScript, and `names` are those of its scope. */
  compile(read: () => string, names: string[]): Script
  /** Bring the host's `context` and `docArgs` up to date, for it to read and change. */
  share(): undefined
}
