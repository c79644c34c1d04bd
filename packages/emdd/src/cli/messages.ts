import {readFileSync} from 'node:fs'
import {styleText} from 'node:util'
import {decode} from '@emdd/util/text'
import type {VFile} from 'vfile'
import {codeFrame} from './code-frame.js'
import {hasColour} from './output.js'
import {byPlace, type Finding, findingOf} from './reports.js'

type Message = VFile['messages'][number]
type Style = Parameters<typeof styleText>[0]

function paint(style: Style, text: string): string {
  return hasColour(process.stderr) ? styleText(style, text, {validateStream: false}) : text
}

/** A document's messages in reading order, each over a frame of its source. */
export function formatMessages(
  file: VFile,
  source: string | Uint8Array,
  verbose: boolean,
  encoding?: string
): string {
  const ownPath = file.path ?? ''
  const linesByPath = new Map([[ownPath, decode(source, encoding).text.split('\n')]])
  const pathOf = (message: Message) => message.file || ownPath

  function format(message: Message, finding: Finding): string {
    const {fatal, note, place, cause} = message
    const {file: label, line, column, severity, ruleId, reason} = finding
    const path = pathOf(message)
    const lines = linesByPath.get(path) ?? readLines(path, encoding)
    linesByPath.set(path, lines)
    const colour = fatal ? 'red' : 'yellow'
    const heading = [
      paint('bold', place ? `${label}:${line}:${column}` : label),
      paint(colour, `${severity}:`),
      // It may quote a stranger's text, which must not steer the terminal.
      reason.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD'),
      ruleId && paint('dim', `[${ruleId}]`)
    ]

    return [
      heading.filter(Boolean).join(' '),
      place && codeFrame(lines, place, (carets) => paint(colour, carets)),
      note,
      verbose && cause instanceof Error && cause.stack
    ]
      .filter(Boolean)
      .join('\n')
  }

  return file.messages
    .map((message) => ({message, finding: findingOf(message), isOwn: pathOf(message) === ownPath}))
    .sort((a, b) => Number(b.isOwn) - Number(a.isOwn) || byPlace(a.finding, b.finding))
    .map(({message, finding}) => `${format(message, finding)}\n\n`)
    .join('')
}

function readLines(path: string, encoding: string | undefined): string[] {
  try {
    return decode(readFileSync(path), encoding).text.split('\n')
  } catch {
    // The message stands without its frame.
    return []
  }
}
