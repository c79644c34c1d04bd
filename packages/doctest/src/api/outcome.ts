import type {Expected} from '../examples/example.js'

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
