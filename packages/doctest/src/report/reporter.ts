import type {Example} from '../examples/example.js'
import type {Claims, Result} from '../examples/result.js'
import {aloneNote, lacksEarlierName, signatureNote} from '../run/sharing.js'

/** Gives the text of a report, in pieces. */
export interface Reporter {
  onResult?(result: Result, style: Style): string
  onEnd(run: Run, style?: Style): string
}

export interface Run {
  results: Result[]
  /** The examples in languages that were not chosen. */
  leftOut?: Example[] | undefined
  /** What might have been an example and is none, as `jsx fence` or `doc comment`. */
  unread?: string[] | undefined
  /** The command line that made this run. */
  command?: string | undefined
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

export function claimsIn(results: Result[]): Claims {
  const sumOf = (kind: keyof Claims) =>
    results.reduce((sum, it) => sum + (it.claims?.[kind] ?? 0), 0)
  return {
    checked: sumOf('checked'),
    bare: sumOf('bare'),
    prose: sumOf('prose'),
    unreached: sumOf('unreached')
  }
}

/** Its last line is `N passed, N failed, N skipped`. */
export function summaryOf({
  results,
  leftOut = [],
  unread = [],
  command = 'emdd test'
}: Run): string {
  const {passed, failed, skipped} = countsOf(results)
  const {checked, bare, prose, unreached} = claimsIn(results)
  const languages = tally(leftOut.map((it) => it.lang)).map(([lang, size]) => `${size} ${lang}`)
  const others = tally(unread).map(([kind, size]) =>
    kind === 'doc comment' ? `${counted(size, kind)} with no example` : counted(size, kind)
  )

  const alone = results.filter((it) => it.status === 'passed' && it.note === aloneNote)
  const signatures = results.filter((it) => it.note === signatureNote)
  const unshared = results.filter(lacksEarlierName)

  const lines = [
    unshared.length > 0 &&
      `To let each example use the names that those above it declare, run:\n\n  ${command} --readme\n\n${counted(unshared.length, 'example')} failed for want of such a name: ${placesOf(unshared, 3)}. --verbose shows each report.\n`,
    signatures.length > 0 &&
      `Not run: ${counted(signatures.length, 'fence')} with only a signature: ${placesOf(signatures, 3)}.`,
    languages.length > 0 && `Left out: ${languages.join(', ')}. Choose languages with --lang.`,
    others.length > 0 && `Left out: ${others.join(', ')}.`,
    bare > 0 &&
      `Not checked: ${counted(bare, 'bare value')}, as in \`f() // 3\`. Give --flag BARE_RESULTS.`,
    prose > 0 && `Not checked: ${counted(prose, 'claim')} in prose.`,
    unreached > 0 && `Not checked: ${counted(unreached, 'claim')} in code that did not run.`,
    alone.length > 0 && `Passed only without the examples above: ${placesOf(alone)}.`,
    `${counted(checked, 'claim')} checked`,
    `${passed} passed, ${failed} failed, ${skipped} skipped`
  ]
  return `${lines.filter(Boolean).join('\n')}\n`
}

function placesOf(results: Result[], most = results.length): string {
  const places = results.slice(0, most).map(({example}) => `${example.path}:${example.line}`)
  return places.join(', ') + (results.length > most ? ` and ${results.length - most} more` : '')
}

function tally(names: string[]): Array<[string, number]> {
  const sizes = new Map<string, number>()
  for (const name of names) sizes.set(name, (sizes.get(name) ?? 0) + 1)
  return [...sizes]
}

function counted(size: number, noun: string): string {
  return `${size} ${noun}${size === 1 ? '' : 's'}`
}
