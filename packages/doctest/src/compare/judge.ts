import type {Check, Outcome} from '../api/outcome.js'
import type {Comparison} from '../api/runner.js'
import type {Expected} from '../examples/example.js'
import type {Flags} from '../examples/flags.js'
import type {Claims, Failure, Result} from '../examples/result.js'
import {compareOutput, tidy} from './output.js'

interface Judging {
  output: (Expected & {onlyIfPrinted: boolean}) | undefined
  line: number
  flags: Flags
  compare: Comparison | undefined
}

const proseAdvice =
  'This reads as prose, not as a value. Take away the arrow, or leave it unchecked with the comment `doctest: +IGNORE_PROSE` or with `--flag IGNORE_PROSE`.'

/** What is wrong with how an example ran, and how much of it was checked. */
export function judge(
  outcome: Outcome,
  {output, line, flags, compare = compareOutput}: Judging
): Required<Pick<Result, 'failures' | 'claims'>> {
  const {error, checks = []} = outcome
  const isOutputDue = output && !error && (!output.onlyIfPrinted || tidy(outcome.output) !== '')
  const all: Check[] = isOutputDue
    ? [...checks, {expected: output, actual: outcome.output}]
    : checks
  const claims = {checked: 0, bare: 0, prose: 0, unreached: 0}
  const failures: Failure[] = []

  for (const check of all) {
    const own = {...flags, ...check.expected.flags}
    const holds = passes(check, own, compare)
    const kind = kindOf(check, holds, own, error !== undefined)
    if (kind) claims[kind]++
    if (kind === 'checked' && !holds) failures.push(failureOf(check))
  }

  return {claims, failures: error ? [...failures, {...error, line: error.line ?? line}] : failures}
}

/** Nothing, for what makes no claim. */
function kindOf(
  check: Check,
  holds: boolean,
  flags: Flags,
  hasError: boolean
): keyof Claims | undefined {
  const {form = 'arrow', isUnreached, expected} = check
  const isProse = check.isProse && !holds
  if (flags.SKIP || (holds && !expected.text) || (form === 'bare' && isProse)) return undefined
  if (form === 'bare' && !flags.BARE_RESULTS) return 'bare'
  if (isProse && (form === 'lead' || flags.IGNORE_PROSE)) return 'prose'
  // Where an error ended the example, that is the failure.
  return isUnreached && (form !== 'arrow' || hasError) ? 'unreached' : 'checked'
}

function failureOf({line, expected, reason, actual, canUpdate = true, ...check}: Check): Failure {
  return {
    line: line ?? expected.line,
    reason: reason ?? 'The output differs.',
    ...(check.advice && {advice: check.advice}),
    ...(check.isProse && {advice: proseAdvice}),
    expected,
    actual: tidy(actual),
    canUpdate: canUpdate && !check.isProse
  }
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
