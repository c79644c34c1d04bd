import type {Turn} from '../../api/runner.js'

/** Compiled code: a whole example, or one step of a session. */
export interface Piece {
  /** The body of an async function. Its lines are the document's, from `line` on. */
  body: string
  line: number
  imports: Import[]
  /** The variables that it declares. */
  names?: string[]
  isStrict?: boolean
  mayLoop: boolean
  /** Set in place of a body. */
  syntaxError?: {message: string; line: number} | undefined
  /** In a session: which step it is, and whether its value may be left out. */
  step?: {index: number; isQuiet: boolean} | undefined
}

export interface Import {
  specifier: string
  attributes: Record<string, string>
  /** `imported` is left out for the whole namespace. */
  bindings: Array<{local: string; imported?: string | undefined}>
  /** In TypeScript, a name that is missing may be a type's. */
  mayBeTypes: boolean
  line: number
}

export interface Request extends Turn {
  pieces: Piece[]
  claims: Array<{
    /** What it may stand for, if it is a value written out. */
    literals: string[]
    /** It is about what is printed. */
    isPrinting: boolean
    /** Its statement holds a callback that prints. */
    printsLater: boolean
    isBare: boolean
    /** It has no `=>`, and may give a promise's value for the promise. */
    isLoose: boolean
  }>
  /** The document shows what a failed `console.assert` prints. */
  showsAssertions?: boolean
  lastLine: number
  expectsOutput: boolean
}

export interface Opening {
  path: string
  isModule: boolean
  continuation?: boolean | undefined
  env?: Readonly<Record<string, string>> | undefined
  globals?: Readonly<Record<string, unknown>> | undefined
  configurationFile?: string | undefined
}

/** What the process is sent. `open` comes with a document's first request. */
export interface Message {
  open?: Opening | undefined
  run?: Request | undefined
}
