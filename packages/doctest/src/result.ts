import type {Example, Expected} from './example.js'

export interface Result {
  example: Example
  status: 'passed' | 'failed' | 'skipped'
  /** Why it was skipped, or what was unusual about its passing. */
  note?: string | undefined
  failures: Failure[]
  /** What it printed, to standard output and to standard error. */
  output: string
  errorOutput: string
  /** In milliseconds. */
  duration: number
}

export interface Failure {
  /** In the document. */
  line: number
  reason: string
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
