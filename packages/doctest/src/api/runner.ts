// The options name runners and a runner is given the options, so both are declared here.

import type {Example} from '../examples/example.js'
import type {Flags} from '../examples/flags.js'
import type {Language} from '../languages/languages.js'
import type {Outcome} from './outcome.js'

export type Comparison = (expected: string, actual: string, flags: Flags) => boolean

/** A function that gives the value, or its parts. With `auto`, every example gets it. */
export type Fixture =
  | (() => unknown)
  | {setup?(): unknown; teardown?(value: unknown): unknown; auto?: boolean | undefined}

/** What the key `test` of a configuration holds. */
export interface TestOptions {
  /** The languages to run, or `all`. */
  lang?: readonly string[] | undefined
  /** Such as `NUMBER` and `-ELLIPSIS`. */
  flags?: readonly string[] | undefined
  /** A document's examples share their variables. */
  continuation?: boolean | undefined
  /** For each example, in milliseconds. */
  timeout?: number | undefined
  /** Globs for files to leave out. */
  ignore?: readonly string[] | undefined
  /** That of files without a byte-order mark. By default it is the configuration's own, or else detected. */
  encoding?: string | undefined
  /** Variables for every example. */
  globals?: Readonly<Record<string, unknown>> | undefined
  env?: Readonly<Record<string, string>> | undefined
  fixtures?: Readonly<Record<string, Fixture>> | undefined
  /** More languages. They go before the built-in ones. */
  runners?: readonly Runner[] | undefined
  /** In place of `compareOutput`. */
  compare?: Comparison | undefined
  /** The file that these were read from. JavaScript runs in another process, which loads it again. */
  configurationFile?: string | undefined
}

/** Runs one language. */
export interface Runner extends Language {
  /** Called once for each document that has examples in it. */
  start(document: Document): Interpreter
  /** @deprecated It is not called. Do the work in `run`. */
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
  /** @deprecated It has no effect: an interpreter is given one example at a time. */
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

export function timeoutReason(timeout: number): string {
  return `It did not end within ${timeout} ms. Raise the limit with \`timeout:MS\`.`
}
