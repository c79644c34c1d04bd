import type {Expected} from '../example.js'
import type {Failure} from '../result.js'
import type {Check, Outcome} from '../run/runner.js'
import type {Flags} from './flags.js'
import {type Comparison, compareOutput, tidy} from './output.js'

interface Judging {
  output: (Expected & {onlyIfPrinted: boolean}) | undefined
  line: number
  flags: Flags
  compare: Comparison | undefined
}

/** What is wrong with how an example ran. */
export function judge(
  outcome: Outcome,
  {output, line, flags, compare = compareOutput}: Judging
): Failure[] {
  const {error, checks = []} = outcome
  const isOutputDue = output && !error && (!output.onlyIfPrinted || tidy(outcome.output) !== '')
  const all = isOutputDue ? [...checks, {expected: output, actual: outcome.output}] : checks
  const failures: Failure[] = all
    .filter((check) => !passes(check, {...flags, ...check.expected.flags}, compare))
    .map((check: Check) => ({
      line: check.line ?? check.expected.line,
      reason: check.reason ?? 'The output differs.',
      expected: check.expected,
      actual: tidy(check.actual),
      canUpdate: check.canUpdate ?? true
    }))

  return error ? [...failures, {...error, line: error.line ?? line}] : failures
}

function passes(check: Check, flags: Flags, compare: Comparison): boolean {
  const {expected, actual, isEqual, readings, errorReadings = []} = check
  if (flags.SKIP || isEqual) return true
  const ofErrors = errorReadings.map((pair) =>
    flags.IGNORE_EXCEPTION_DETAIL ? pair.map(nameOfError) : pair
  )

  return [...(readings ?? [[expected.text, actual]]), ...ofErrors].some(
    ([wanted = '', found = '']) => compare(wanted, found, flags)
  )
}

/** Without its message and its module. */
function nameOfError(text: string): string {
  return /^[\w$.]*/.exec(text)?.[0].split('.').at(-1) || text
}
