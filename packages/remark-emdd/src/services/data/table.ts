import {Fault} from '@emdd/util/messages'
import type {Locator} from '@emdd/util/text'
import {noteKeyOrder} from '@emdd/util/values'
import {plainText} from './plain-text.js'
import {isEmpty, type Row, readRows, withoutPadding} from './rows.js'
import {findSeparator} from './separator.js'
import {markOfTable, readTypes, valuesOf} from './types.js'

type Refuse = (reason: string, line: number) => Fault

/** Excel's way to name the separator. */
const separatorLine = /^"?sep=([^"\n])"?[,;\t ]*$/im
const hasNumber = ({cells}: Row) => cells.some((cell) => /^[-+]?\d[\d.,]*$/.test(cell.trim()))
const ruler = /^(?::?-+:?)?$/

/** Read a table as spreadsheets save it. Its first row names the columns. */
export function parseTable(
  text: string,
  lang: 'csv' | 'tsv',
  locate: Locator,
  types?: unknown
): Array<Record<string, unknown>> {
  const refuse: Refuse = (reason, line) =>
    new Fault('invalid-data', reason, {place: locate({line, column: 1})})

  const whole = `${plainText(text)}\n`
  const [named = '', given] = separatorLine.exec(whole.slice(0, whole.indexOf('\n'))) ?? []
  const source = whole.slice(named.length)
  const separator = given ?? findSeparator(source, lang)
  const [header, ...rows] = rowsOf(source, separator, refuse)
  if (!header) return []

  // A table that was copied from Markdown has a line of dashes.
  if (separator === '|' && rows[0]?.cells.every((cell) => ruler.test(cell.trim()))) rows.shift()
  checkTitle(header, rows, refuse)
  checkTitleWithSeparator(source, separator, refuse)
  const columns = columnsOf(header, refuse)
  const width = (columns.at(-1)?.[1] ?? 0) + 1

  const names = columns.map(([name]) => name)
  const typeOf = new Map(types === undefined ? [] : readTypes(types, names))
  for (const row of rows) checkRow(row, header, width, separator, refuse)

  const texts = columns.map(([, index]) => rows.map((row) => row.cells[index] ?? ''))
  const mark = typeOf.size > 0 ? markOfTable(texts) : undefined

  const values = names.map((name, index) => {
    const cells = texts[index] ?? []
    const refuseCell = (at: number, expected: string) => {
      throw refuse(
        `In the column \`${name}\`, \`${cells[at]?.slice(0, 40)}\` is ${expected}`,
        rows[at]?.line ?? 1
      )
    }

    return valuesOf(cells, typeOf.get(name) ?? 'text', refuseCell, mark)
  })

  // Unlike assignment, this makes plain data of `__proto__`.
  return rows.map((_, at) =>
    noteKeyOrder(Object.fromEntries(names.map((name, index) => [name, values[index]?.[at]])), names)
  )
}

function rowsOf(source: string, separator: string, refuse: Refuse): Row[] {
  // Spaces belong to a cell, unless the header shows that they only line the cells up.
  const names = readRows(source, separator, 1).rows[0]?.cells
  const isPadded = !names || names.some((name) => name !== name.trim())
  const {rows, badQuote} = readRows(
    isPadded ? withoutPadding(source, separator) : source,
    separator
  )
  if (!badQuote) return rows

  const problem = badQuote.isUnclosed ? 'is never closed' : 'is not closed at the end of its cell'
  throw refuse(
    `A quote that opens a cell on this line ${problem}. End the cell with \`"\`, and write a quote within it as \`""\`.`,
    badQuote.line
  )
}

function checkTitle(header: Row, rows: Row[], refuse: Refuse): void {
  const filled = ({cells}: Row) => cells.filter((cell) => !isEmpty(cell)).length
  const count = filled(header)
  const [next, ...rest] = rows.slice(0, 20).filter((row) => filled(row) > count)
  const [first, second] = rows
  const isApart = first && second && first.line > header.line + 1 && second.line === first.line + 1

  if (
    !next &&
    isApart &&
    filled(first) === count &&
    !hasNumber(first) &&
    hasNumber(second) &&
    !header.cells.join().includes('\n')
  )
    throw refuse(
      'An empty row follows the first, and the next one looks like the header. If the first row is a title, remove it. If not, remove the empty row.',
      header.line
    )

  if (!next) return
  // One long row among many is ragged, and a header that lacks one name among several is no title.
  const isUsual = (rest.length + 1) * 2 >= Math.min(rows.length, 20)
  if (!isUsual || (count > 1 && filled(next) <= count + 1)) return

  const ifOneColumn =
    header.cells.length === 1 ? ' If the table has one column, put its cells in quotes.' : ''
  throw refuse(
    `The first row must name the columns, but it fills ${cellCount(count)} and a later row fills ${filled(next)}. If it is a title or a comment, remove all that stands above the header. If not, name every column.${ifOneColumn}`,
    header.line
  )
}

/** `Stock, March` has two cells, as its table may. It alone has spaces, and words follow above numbers. */
function checkTitleWithSeparator(source: string, separator: string, refuse: Refuse): void {
  const [top, next, ...rest] = readRows(source, separator, 20).rows
  const isSpaced = ({cells}: Row) => cells.slice(1).some((cell) => cell.startsWith(' '))
  if (!top || !next || rest.length === 0 || !isSpaced(top) || [next, ...rest].some(isSpaced)) return
  if (hasNumber(next) || next.cells.some(isEmpty) || !rest.every(hasNumber)) return

  throw refuse(
    `The first row looks like a title, and the next like the header. If it is a title, remove it. If not, remove the space after each \`${separator}\` in it.`,
    top.line
  )
}

/** The names, each with its place in a row. */
function columnsOf({cells, line}: Row, refuse: Refuse): Array<[string, number]> {
  const columns = new Map<string, number>()

  for (const [index, cell] of cells.entries()) {
    const name = cell.trim()
    const earlier = columns.get(name)
    if (earlier !== undefined)
      throw refuse(
        `Columns ${earlier + 1} and ${index + 1} are both named \`${name}\`. The first row must give each column a name of its own.`,
        line
      )
    if (name) columns.set(name, index)
  }

  return [...columns]
}

function checkRow(
  {cells, line}: Row,
  header: Row,
  width: number,
  separator: string,
  refuse: Refuse
): void {
  const stray = cells.findIndex((cell, index) => isEmpty(header.cells[index]) && !isEmpty(cell))
  if (stray !== -1 && stray < header.cells.length)
    throw refuse(
      `Column ${stray + 1} has values, but no name in this header. Name it, or remove it. If this row is a title, remove the row.`,
      header.line
    )

  if (stray === -1 && cells.length >= width) return
  const shown = separator === '\t' ? 'a tab' : `\`${separator}\``
  const advice =
    stray === -1
      ? `Write ${shown} before each empty cell too, and remove any line that is a title or a note.`
      : `Put quotes around a cell that holds ${shown}, or name every column in the first row.`
  throw refuse(
    `This row has ${cellCount(cells.length)}, but the header has ${width}. ${advice}`,
    line
  )
}

function cellCount(count: number): string {
  return count === 1 ? '1 cell' : `${count} cells`
}
