// The ways to set a claim's text beside what was seen. One that matches will do.

import {tidy} from '../compare/output.js'
import type {Sighting} from './protocol.js'
import {aligned, compact, outsideStrings, withoutPlainNames} from './spelling.js'
import {labelledValue, quoted, readValue} from './written-value.js'

export type Pair = [expected: string, actual: string]

export function readingsOf(text: string, sighting: Sighting): Pair[] {
  const {printed, shown = [], asText, isPrinting, isLate, printedLines = []} = sighting
  const {value = text, remark = ''} = readValue(text) ?? {}
  // Backticks may only mark the value as code.
  const inCode = (sighting.isLiteral ? /^`('.*'|".*")`$/ : /^`(.+)`$/).exec(value)?.slice(1) ?? []
  const values = [text, withoutPlainNames(value), ...inCode].map(compact)
  // An ellipsis may stand for no further members.
  const closed = values.map((it) =>
    outsideStrings(it, (part) => part.replace(/,\.{3}(?=[\]}])/g, ''))
  )
  const outputs = printed || isPrinting || shown.length === 0 ? [printed, ...printedLines] : []
  // As where `console.log` is handed on, so that its arguments are known only by what it printed.
  const printsUnseen = printed !== '' && !isPrinting && shown[0] === 'undefined'
  const isUnquotedText = asText !== undefined && !(sighting.isLiteral && !remark)

  return [
    ...outputs.map((it): Pair => [text, aligned(tidy(it))]),
    ...((isPrinting && shown.length === 0) || printsUnseen ? asPrinted(text) : []).map(
      (it): Pair => [it, tidy(printed)]
    ),
    ...(isPrinting ? [labelledValue(text) ?? []].flat() : []).flatMap((it) =>
      shown.map((own): Pair => [compact(it), compact(tidy(own))])
    ),
    ...(isLate || (printsUnseen && /^[[{]/.test(value))
      ? outputs.map((it): Pair => [compact(value), compact(tidy(it))])
      : []),
    ...[...new Set([...values, ...closed])].flatMap((wanted) =>
      shown.map((it): Pair => [wanted, compact(tidy(it))])
    ),
    ...(isUnquotedText ? [text, text.replace(/\s+\(.*\)$/, '')] : []).map(
      (it): Pair => [it, asText ?? '']
    )
  ]
}

/** The arguments of `console.log` may be written as they were given. */
function asPrinted(text: string): string[] {
  const bare = (it: string) => it.replace(quoted, (string) => string.slice(1, -1))
  const isList = /^[^[{]*$/.test(text) && readValue(text) !== undefined
  const spaced = isList ? [outsideStrings(text, (it) => it.replaceAll(', ', ' '))] : []
  return [text, ...spaced].map(bare)
}

export function readingsOfError(text: string, thrown: string[]): Pair[] {
  if (/^(?:(?:\p{L}+ )?error\.?)?$/iu.test(text)) return [['', '']]
  const [, message] = /^(['"])(.*)\1$/.exec(text)?.slice(1) ?? []
  if (message !== undefined)
    return thrown.map((it) => [message, it.replace(/^[\w$]+: |^'|'$/g, '')])
  const plain = text.replace(/^([\w$]+)(?:\(|:? )(['"`])(.*)\2\)?;?$/, '$1: $3')
  return thrown.flatMap((it): Pair[] =>
    plain.includes(':')
      ? [
          [text, aligned(it)],
          [plain, aligned(it)]
        ]
      : [
          [text.replace(/\.$/, ''), it.split(':', 1)[0] ?? ''],
          [text, it.replace(/^[\w$]+: /, '')]
        ]
  )
}
