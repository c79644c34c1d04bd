import type {Example, Expected} from './example.js'

export interface Result {
  example: Example
  status: 'passed' | 'failed' | 'skipped'
  /** Why it was skipped, or what was unusual about its passing. */
  note?: string | undefined
  failures: Failure[]
  claims?: Claims
  /** What it printed, to standard output and to standard error. */
  output: string
  errorOutput: string
  /** In milliseconds. */
  duration: number
}

/** How many things an example says will come. */
export interface Claims {
  checked: number
  /** The others were not: values that need `BARE_RESULTS`, prose, and comments on lines that did not run. */
  bare: number
  prose: number
  unreached: number
}

export interface Failure {
  /** In the document. */
  line: number
  reason: string
  /** Its likely cause, and what to do. */
  advice?: string | undefined
  /** Where an error came from, a place each. */
  frames?: string[] | undefined
  expected?: Expected | undefined
  actual?: string | undefined
  /** Whether `actual` may be written in place of what is expected. */
  canUpdate?: boolean | undefined
}

export function resultOf(
  example: Example,
  status: Result['status'],
  more?: Partial<Result>
): Result {
  return {example, status, failures: [], output: '', errorOutput: '', duration: 0, ...more}
}

export function failed(example: Example, reason: string): Result {
  return resultOf(example, 'failed', {failures: [{line: example.line, reason}]})
}

export function reasonOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown)
}
