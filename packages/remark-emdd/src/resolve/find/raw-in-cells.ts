// A table is cut into cells before anything else is read, and so at the pipe of `@name|raw;` too.

import {setChildren} from '@emdd/util/mdast'
import {mapStrings} from '@emdd/util/values'
import type {Nodes, Paragraph, TableRow} from 'mdast'
import {findPlaceholders, type Placeholder} from 'micromark-extension-emdd/internal'
import {report} from '../../state/report.js'
import type {ParsedText} from '../../state/resolution.js'
import {findVariable} from '../../state/scope.js'
import {linesOf, parseLines} from './parse-again.js'

/** No document has this noncharacter. */
const forPipe = '\uFDD2'
const delimiterRow = /^(?=.*\|)[ \t|:]*-[ \t|:-]*$/

/** Read a row again without the pipes that belong to the placeholders of variables. */
export function rejoinCells(row: TableRow, parsedText: ParsedText): void {
  if (!parsedText.lines.text) warnOfCutCells(row, parsedText)
  const [line] = row.position && mayBeCut(row, parsedText) ? linesOf(row.position, parsedText) : []
  const cut = line ? cutIn(line.text, parsedText) : []
  if (!line || cut.length === 0) return
  let {text} = line

  for (const {start, written} of cut)
    text = text.slice(0, start) + written.replace('|', forPipe) + text.slice(start + written.length)

  // Without a pipe, a line would be no row.
  const [again] = parseLines(
    [{...line, text: text.includes('|') ? text : `${text}|`}],
    row,
    parsedText,
    true
  )
  if (again?.type === 'tableRow')
    setChildren(row, mapStrings(again.children, (it) => it.replaceAll(forPipe, '|')) as Nodes[])
}

/** A tree with no source cannot be read again. */
function warnOfCutCells({children: cells}: TableRow, parsedText: ParsedText): void {
  for (const [index, cell] of cells.entries()) {
    const [left, right] = [cell.children.at(-1), cells[index + 1]?.children[0]]
    if (left?.type !== 'text' || right?.type !== 'text') continue
    const [first] = cutIn(`${left.value}|${right.value}`, parsedText)
    if (!first) continue
    const reason = `The \`|\` of \`${first.written}\` has started another cell. In a tree that is rendered without its source, write \`${first.written.replace('|', '\\|')}\`.`
    report(parsedText.frame, 'malformed-call', reason, {place: cell.position})
  }
}

/** With such a pipe, a table's first row has a cell too many, and all of it is a paragraph. */
export function warnOfCutHeader(paragraph: Paragraph, parsedText: ParsedText): void {
  if (!paragraph.position || !mayBeCut(paragraph, parsedText)) return
  const {frame, lines, locate} = parsedText
  const all = linesOf(paragraph.position, parsedText)

  for (const [index, {text, number, margin}] of all.entries()) {
    const [first] = delimiterRow.test(all[index + 1]?.text ?? '') ? cutIn(text, parsedText) : []
    if (!first) continue
    const reason = `The \`|\` of \`${first.written}\` starts another cell, so these lines make no table. In a table's first row, write \`${first.written.replace('|', '\\|')}\`.`
    const place = locate(lines.point(number, margin + first.start + 1))
    report(frame, 'malformed-call', reason, {place})
  }
}

function mayBeCut({position}: Nodes, {lines}: ParsedText): boolean {
  return lines.text.slice(position?.start.offset, position?.end.offset).includes('|raw;')
}

function cutIn(line: string, {frame, scope = frame.scope}: ParsedText): Placeholder[] {
  // Where calls do not run, their variables are not known.
  const {placeholders, resolve} = frame.resolution.settings
  const mayBeAny = placeholders || (!resolve && frame.resolution.busyPhases.size > 0)
  return findPlaceholders(line).filter(
    ({raw, written, path}) =>
      raw && !written.includes('\\') && (mayBeAny || findVariable(scope, path[0]))
  )
}
