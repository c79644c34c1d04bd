import type {Line, PageText} from '../../config/generator.js'
import {labelOf} from '../../files/paths.js'

/** The lines that are code or front matter, fences included. */
export function literalLines(lines: Array<Pick<Line, 'text'>>): boolean[] {
  const hasMatter = lines[0]?.text.trim() === '---'
  const matterEnd = hasMatter
    ? lines.findIndex(({text}, at) => at > 0 && text.trim() === '---')
    : -1
  let open = ''

  return lines.map(({text}, index) => {
    if (index <= matterEnd) return true
    const [, marks = '', rest = ''] = /^[ \t>*+\d.)-]*(`{3,}(?!.*`)|~{3,})(.*)/.exec(text) ?? []
    const wasOpen = open
    if (!open) open = marks
    else if (marks.startsWith(open) && !rest.trim()) open = ''
    return Boolean(open || wasOpen)
  })
}

/** Change each line that is prose. */
export function mapProse(lines: Line[], change: (line: Line) => Line | Line[]): Line[] {
  const isLiteral = literalLines(lines)
  return lines.flatMap((line, index) => (isLiteral[index] ? line : change(line)))
}

/** Change the prose of a line, and with `changeCode` its code spans. */
export function outsideCode(
  text: string,
  change: (prose: string) => string,
  changeCode = (span: string) => span
): string {
  const pieces = text.split(/((?<!`)(`+)(?!`).*?(?<!`)\2(?!`))/)
  return pieces
    .map((it, at) => (at % 3 === 0 ? change(it) : at % 3 === 1 ? changeCode(it) : ''))
    .join('')
}

/** Put lines in place of each match in a line. Those after the first get its indent. */
export function replaceInLine(
  line: Line,
  pattern: RegExp,
  linesFor: (match: RegExpExecArray) => Line[] | undefined
): Line[] {
  const indent = /^[ \t>]*/.exec(line.text)?.[0] ?? ''
  const result = [{...line, text: ''}]
  let done = 0

  function append(text: string): void {
    const last = result.at(-1)
    if (last) last.text += text
  }

  for (const match of line.text.matchAll(pattern)) {
    const lines = linesFor(match)
    if (!lines) continue
    const [first, ...rest] = lines
    append(line.text.slice(done, match.index) + (first?.text ?? ''))
    if (first) Object.assign(result.at(-1) ?? {}, {file: first.file, number: first.number})
    for (const it of rest) result.push({...it, text: indent + it.text})
    done = match.index + match[0].length
  }

  append(line.text.slice(done))
  return result
}

/** The lines from `first` to `last`, which count from 1. */
export function between(
  lines: Line[],
  first: string | undefined,
  last: string | undefined
): Line[] {
  return lines.slice(Math.max(0, Number(first || 1) - 1), last ? Number(last) : undefined)
}

/** Guards one include within others. `chain` has the keys of those, and `expand` gets it with this one. */
export function unlessCircular(
  {key, chain, at, page}: {key: string; chain: string[]; at: Line; page: PageText},
  expand: (chain: string[]) => Line[]
): Line[] {
  if (!chain.includes(key)) return expand([...chain, key])
  page.warn(at, 'include-cycle', `\`${labelOf(key)}\` includes itself, so it is left out here.`)
  return []
}

export function warnOfMissingPart(name: string, path: string, at: Line, page: PageText): Line[] {
  page.warn(at, 'include-not-found', `\`${labelOf(path)}\` has no part named \`${name}\`.`)
  return []
}
