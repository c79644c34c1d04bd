import {sep} from 'node:path'
import {stripVTControlCharacters, styleText} from 'node:util'
import {diffArrays} from 'diff'
import {compareOutput} from '../compare/output.js'
import {labelOf} from '../examples/example.js'
import type {Failure, Result} from '../examples/result.js'
import {lacksEarlierName} from '../run/sharing.js'
import {type Reporter, type Style, summaryOf} from './reporter.js'

const mostLines = 100
const context = 3
const colours = {passed: 'green', failed: 'red', skipped: 'yellow'} as const

export const pretty: Reporter = {
  onResult(result, style) {
    const {example, status, note} = result
    // The summary tells of all these at once.
    if (!style.verbose && lacksEarlierName(result)) return ''
    if (status === 'failed') return `${describeFailures(result, style)}\n\n`
    if (!style.verbose) return ''
    const label = plain(
      `${example.path}:${example.line} ${labelOf(example)}${note ? ` (${note})` : ''}`
    )
    return `${paint(colours[status], status === 'passed' ? 'PASS' : 'SKIP', style)} ${label}\n`
  },
  onEnd: summaryOf
}

export function describeFailures(
  {example, failures, output, errorOutput, note}: Result,
  style: Style = {}
): string {
  const {path, code, codeLine, options} = example
  const about = [options.name, note].filter(Boolean).join(', ')
  const isShown = failures.some(({actual}) => actual !== undefined)

  const blocks = failures.map((failure) => {
    const {line, reason, advice, frames = []} = failure
    const source = code.split('\n')[line - codeLine]
    const lines = [
      ...(source === undefined ? [] : [`${line} | ${plain(source).slice(0, 200)}`]),
      ...clipped(reason),
      ...frames.map((it) => `  at ${it.replace(process.cwd() + sep, '')}`),
      ...diffOf(failure, style),
      ...(advice ? clipped(advice) : [])
    ]
    return [
      `${paint('red', 'FAIL', style)} ${path}:${line}${about && ` (${plain(about)})`}`,
      ...indented(lines)
    ]
  })
  const printed = Object.entries({
    'Standard output:': isShown ? '' : output,
    'Standard error:': errorOutput
  }).flatMap(([title, text]) =>
    text.trim() ? indented([title, ...indented(clipped(text.trimEnd()))]) : []
  )

  return [blocks.map((it) => it.join('\n')).join('\n\n'), ...printed].join('\n')
}

function diffOf({expected, actual, canUpdate}: Failure, style: Style): string[] {
  if (!expected || actual === undefined || (!canUpdate && !actual)) return []
  const [wanted = [], found = []] = [expected.text, actual].map((it) =>
    it ? plain(it).split('\n') : []
  )
  const comparator = (left: string, right: string) =>
    left === right || (left.trim() !== '...' && left.includes('...') && compareOutput(left, right))
  // A line that matches through its ellipsis is no difference, unless there would be none.
  const lenient = diffArrays(wanted, found, {comparator, maxEditLength: 1000})
  const changes = (lenient?.length === 1 ? diffArrays(wanted, found) : lenient) ?? [
    {value: wanted, removed: true, added: false},
    {value: found, removed: false, added: true}
  ]

  const lines = changes.flatMap(({value, added, removed}) => {
    if (added || removed)
      return clipped(value.join('\n')).map((it) =>
        paint(added ? 'green' : 'red', `${added ? '+' : '-'} ${it}`, style)
      )
    const kept =
      value.length > context * 2 + 1
        ? [...value.slice(0, context), '…', ...value.slice(-context)]
        : value
    return kept.map((it) => `  ${it}`)
  })

  return [paint('dim', '- expected, + actual', style), ...lines]
}

function clipped(text: string): string[] {
  const lines = plain(text).split('\n')
  const shown = lines
    .slice(0, mostLines)
    .map((it) => (it.length > 1000 ? `${it.slice(0, 1000)}…` : it))
  return lines.length > mostLines
    ? [...shown, `… and ${lines.length - mostLines} more lines`]
    : shown
}

/** What an example printed must not steer the terminal. */
function plain(text: string): string {
  return stripVTControlCharacters(text).replace(/[^\P{Cc}\n\t]/gu, '')
}

function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`)
}

function paint(format: Parameters<typeof styleText>[0], text: string, {colour}: Style): string {
  return colour ? styleText(format, text, {validateStream: false}) : text
}
