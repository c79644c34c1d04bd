import {stripVTControlCharacters} from 'node:util'
import {withInherited} from '@emdd/util/values'
import {defaultFlags, type Flags} from '../examples/flags.js'
import {matchesWithEllipsis} from './ellipsis.js'
import {alignNumbers} from './numbers.js'

const frame =
  /^\s+at (?:.*(?:[A-Za-z>\]]\d*:\d+(?::\d+)?|\(native\)|<anonymous>|\(index \d+\))\)?|.*\.\.\.)( \{)?$/
const framesLeftOut = /^\s+\.\.\. \d+ lines matching cause stack trace \.\.\.$/
export const tracebackHead = 'Traceback (most recent call last):'

/** Whether some output is what a document says. */
export function compareOutput(expected: string, actual: string, flags?: Partial<Flags>): boolean {
  if (expected === actual) return true
  const {ELLIPSIS, NORMALIZE_WHITESPACE, NUMBER} = {...defaultFlags, ...withInherited(flags)}
  const read = (text: string) => (NORMALIZE_WHITESPACE ? text.trim().replace(/\s+/g, ' ') : text)
  const wanted = read(tidy(expected.replace(/^[ \t]*<BLANKLINE>[ \t]*$/gm, '')))
  const found = NUMBER ? alignNumbers(wanted, read(tidy(actual))) : read(tidy(actual))
  if (wanted === found || !ELLIPSIS) return wanted === found
  // There, what was a line of dots has a space on each side.
  return matchesWithEllipsis(
    NORMALIZE_WHITESPACE ? wanted.replace(/ ?\.\.\. ?/g, '...') : wanted,
    found
  )
}

/** Without what is never compared: colours, stack frames, spaces at line ends, blank lines around it. */
export function tidy(text: string): string {
  const kept: string[] = []
  let inTraceback = false

  for (const line of stripVTControlCharacters(text)
    .split(/\r*\n/)
    .map((it) => it.trimEnd())) {
    if (inTraceback && /^(?:\s|\.\.\.$)/.test(line)) continue
    inTraceback = line === tracebackHead
    const match = frame.exec(line) ?? framesLeftOut.exec(line)
    if (!match) kept.push(line)
    else if (match[1]) kept.push(`${kept.pop() ?? ''} {`)
  }

  return kept.join('\n').replace(/^\n+/, '').trimEnd()
}
