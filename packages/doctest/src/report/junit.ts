import {escapeHtml} from '@emdd/util/html'
import {labelOf} from '../examples/example.js'
import type {Result} from '../examples/result.js'
import {describeFailures} from './pretty.js'
import {countsOf, type Reporter} from './reporter.js'

export const junit: Reporter = {
  onEnd({results}) {
    const suites = [...new Set(results.map((it) => it.example.path))].map((path) => {
      const own = results.filter((it) => it.example.path === path)
      return `  <testsuite name="${escapeXml(path)}" ${totalsOf(own)}>\n${own.map(caseOf).join('')}  </testsuite>\n`
    })

    return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="emdd test" ${totalsOf(results)}>\n${suites.join('')}</testsuites>\n`
  }
}

function totalsOf(results: Result[]): string {
  const {failed, skipped} = countsOf(results)
  const time = results.reduce((sum, {duration}) => sum + duration, 0)
  return `tests="${results.length}" failures="${failed}" errors="0" skipped="${skipped}" time="${seconds(time)}"`
}

function caseOf(result: Result): string {
  const {example, status, failures, duration} = result
  const path = escapeXml(example.path)
  const start = `    <testcase classname="${path}" name="${escapeXml(`${example.line}: ${labelOf(example)}`)}" file="${path}" line="${example.line}" time="${seconds(duration)}"`
  if (status === 'passed') return `${start}/>\n`
  const content =
    status === 'skipped'
      ? '<skipped/>'
      : `<failure message="${escapeXml(failures[0]?.reason ?? '')}">${escapeXml(describeFailures(result))}</failure>`
  return `${start}>\n      ${content}\n    </testcase>\n`
}

function seconds(milliseconds: number): string {
  return (milliseconds / 1000).toFixed(3)
}

/** XML has no way to write most control characters. */
function escapeXml(text: string): string {
  return escapeHtml(text.replace(/[^\P{Cc}\n\t]|[\p{Cs}\uFFFE\uFFFF]/gu, ''))
}
