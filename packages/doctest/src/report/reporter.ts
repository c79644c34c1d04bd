import type {Example} from '../example.js'
import type {Result} from '../result.js'

/** Gives the text of a report, in pieces. */
export interface Reporter {
  onResult?(result: Result, style: Style): string
  onEnd(run: Run, style?: Style): string
}

export interface Run {
  results: Result[]
  /** The examples in languages that were not chosen. */
  leftOut?: Example[] | undefined
}

export interface Style {
  verbose?: boolean | undefined
  colour?: boolean | undefined
}

export function countsOf(results: Result[]): Record<Result['status'], number> {
  const counts = {passed: 0, failed: 0, skipped: 0}
  for (const {status} of results) counts[status]++
  return counts
}

/** Its last line is `N passed, N failed, N skipped`. */
export function summaryOf({results, leftOut = []}: Run): string {
  const {passed, failed, skipped} = countsOf(results)
  const sizes = new Map<string, number>()
  for (const {lang} of leftOut) sizes.set(lang, (sizes.get(lang) ?? 0) + 1)
  const which = Array.from(sizes, ([lang, size]) => `${size} ${lang}`).join(', ')
  const note = which && `Left out: ${which}. Choose languages with --lang.\n`
  return `${note}${passed} passed, ${failed} failed, ${skipped} skipped\n`
}
