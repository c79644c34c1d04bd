import type {Example, Expected} from './examples/example.js'
import type {Failure, Result} from './examples/result.js'
import {findExamples} from './find/index.js'
import type {Language} from './languages/languages.js'

/**
 * Write what came in place of what was expected. `text` is the file as it is, with any byte-order mark and
 * its own line ends. Gives the new text, and the failures that it mends.
 */
export function updateExpected(
  text: string,
  results: Result[],
  {
    runners = [],
    canEncode = () => true
  }: {runners?: readonly Language[] | undefined; canEncode?: (text: string) => boolean}
): {text: string; mended: Set<Failure>} {
  const path = results[0]?.example.path
  const shapeOf = (value: string) =>
    JSON.stringify(findExamples({path, value}, {runners}).map(outline))
  const shape = shapeOf(text)
  const mended = new Set<Failure>()
  const failures = results
    .flatMap((it) => it.failures)
    .sort((a, b) => (b.expected?.line ?? 0) - (a.expected?.line ?? 0))
  let updated = text

  for (const failure of failures) {
    const {expected, actual, canUpdate} = failure
    if (
      !expected ||
      actual === undefined ||
      !canUpdate ||
      !canEncode(actual) ||
      /[\0\r]/.test(actual)
    )
      continue
    const next = replaced(updated, expected, actual)
    // Output can look like a prompt, or like the end of its fence or comment.
    if (next === undefined || shapeOf(next) !== shape || endsEarly(actual, path)) continue
    updated = next
    mended.add(failure)
  }

  return {text: updated, mended}
}

/** What no update may change. */
function outline({lang, steps, output}: Example): unknown {
  return [lang, steps?.map(({code}) => code), output !== undefined]
}

function endsEarly(actual: string, path = ''): boolean {
  return /^\s*(?:```|~~~)/m.test(actual) || (/\.[cm]?[jt]sx?$/i.test(path) && actual.includes('*/'))
}

function replaced(text: string, expected: Expected, actual: string): string | undefined {
  const {line, lineCount, margin, comment, marksBlankLines} = expected
  const lines = text.split(/(?<=\n|\r(?!\n))/)
  const endOf = (it: string | undefined) => /\r?\n$|\r$/.exec(it ?? '')?.[0]
  const lineEnd = endOf(lines[line - 1]) ?? endOf(lines[line - 2]) ?? endOf(lines[0]) ?? '\n'
  const start = lines.slice(0, line - 1).join('')
  const old = lines.slice(line - 1, line - 1 + lineCount)
  const rest = lines.slice(line - 1 + lineCount).join('')
  const lastEnd = endOf(old.at(-1) ?? start) ?? ''
  let written = (actual ? actual.split('\n') : []).map(
    (it) => it || (marksBlankLines || comment ? '<BLANKLINE>' : '')
  )

  if (comment) {
    const [first = ''] = old
    const at = first.lastIndexOf(comment.written)
    if (at === -1) return undefined
    const after = first.slice(at + comment.written.length).replace(/[\r\n]+$/, '')
    const [head = '', ...tail] = written
    // Further lines would stand outside a comment that ends on this one.
    if (after.includes('*/') && (tail.length > 0 || actual.includes('*/'))) return undefined
    const {remark = ''} = comment
    written = [
      first.slice(0, at) +
        (comment.lead + head).trimEnd() +
        (tail.length > 0 ? '' : remark) +
        after,
      ...tail.map(
        (it, index) => margin + comment.laterLead + it + (index === tail.length - 1 ? remark : '')
      )
    ]
  } else written = written.map((it) => (it ? margin + it : margin.trimEnd()))

  if (written.length === 0) return start + rest
  return start + (endOf(start) || !start ? '' : lineEnd) + written.join(lineEnd) + lastEnd + rest
}
