import type {Example, Expected, Language} from '../example.js'
import type {TestOptions} from '../options.js'

/** Runs one language. */
export interface Runner extends Language {
  /** Called once for each document that has examples in it. */
  start(document: Document): Interpreter
  /** Work that can be done for an example while earlier ones run. */
  prepare?(example: Example): unknown
  /** These examples of one document as a script. */
  emit?(examples: Example[], document: Document): {extension: string; text: string}
}

export interface Document {
  /** Absolute. */
  path: string
  /** It is a module, whose exports are in scope. */
  isModule: boolean
  options: TestOptions
}

export interface Interpreter {
  run(example: Example, turn: Turn): Outcome | Promise<Outcome>
  /** Whether the expression of a `skipif` holds. Without this, it is read as JavaScript. */
  holds?(expression: string, turn: Turn): Promise<boolean>
  close?(): void | Promise<void>
  /** It makes the fixtures of the configuration itself, as their values cannot be sent to it. */
  makesFixtures?: boolean
  /** It may be given examples before the earlier ones have ended, and runs them in turn. */
  queues?: boolean
}

export interface Turn {
  /**
   * Whose variables the example has and leaves. Those of `setup` reach all others. `fresh` starts from
   * them, `last` goes on from the example before, and `session` from the earlier sessions.
   */
  state: 'setup' | 'fresh' | 'last' | 'session'
  /** In milliseconds. */
  timeout: number
  /** The values of globals and fixtures. */
  variables: Record<string, unknown>
  /** The names of the fixtures that an interpreter which makes its own is to add. */
  fixtures: string[]
  /** Another example goes on from this one. */
  isContinued: boolean
}

export interface Outcome {
  /** Standard output. */
  output: string
  errorOutput?: string | undefined
  /** What ended it early. */
  error?: {reason: string; line?: number | undefined; frames?: string[] | undefined} | undefined
  /** What came, for each thing that it expects. */
  checks?: Check[] | undefined
  /** The names that it used without importing them. */
  implied?: string[] | undefined
  /** All variables are lost, so `setup` has to run again. */
  hasCrashed?: boolean | undefined
}

export interface Check {
  expected: Expected
  actual: string
  /** Where a failure is shown, and what it says. */
  line?: number | undefined
  reason?: string | undefined
  /** The runner has found it right in another way. */
  isEqual?: boolean | undefined
  /** Pairs of expected and actual text to compare instead. One that matches will do. */
  readings?: Array<[string, string]> | undefined
  /** The same for errors, each as its name, a colon and its message. */
  errorReadings?: Array<[string, string]> | undefined
  advice?: string | undefined
  canUpdate?: boolean | undefined
  /** How a comment is marked as a claim: by `=>` or `throws`, in another way, or not at all. */
  form?: 'arrow' | 'lead' | 'bare' | undefined
  /** Unless it matches, the comment describes the result and does not state it. */
  isProse?: boolean | undefined
  isUnreached?: boolean | undefined
}

export function timeoutReason(timeout: number): string {
  return `It did not end within ${timeout} ms. Raise the limit with \`timeout:MS\`.`
}
