import {didYouMean, Fault, quoteAll} from '@emdd/util/messages'
import {
  type DecimalMark,
  isRecord,
  markOfColumn,
  momentsOf,
  numberText,
  orderOfColumn,
  readingsOfNumber
} from '@emdd/util/values'

const typeNames = [
  'auto',
  'text',
  'string',
  'number',
  '1,234.5',
  '1.234,5',
  'boolean',
  'date',
  'DD/MM/YYYY',
  'MM/DD/YYYY'
] as const
type TypeName = (typeof typeNames)[number]

/** Throws for a cell, by its index. `expected` goes on from "which is". */
type Refuse = (index: number, expected: string) => never

const marks: Partial<Record<TypeName, DecimalMark>> = {'1,234.5': '.', '1.234,5': ','}
const isBlank = (cell: string) => cell.trim() === ''

/** The type of each column that the argument `types` gives one. */
export function readTypes(
  types: unknown,
  columns: string[]
): Array<[column: string, type: TypeName]> {
  if (types === 'auto') return columns.map((it) => [it, 'auto'])
  if (!isRecord(types))
    throw new Fault(
      'invalid-argument',
      '`types` is `"auto"`, or an object such as `{{price: \'number\'}}`.'
    )

  return Object.entries(types).map(([column, given]) => {
    const type = typeNames.find((it) => it === given)
    if (!columns.includes(column))
      throw new Fault(
        'invalid-argument',
        `\`types\` names \`${column}\`, which is no column.${didYouMean(column, columns)} They are ${quoteAll(columns)}.`
      )
    if (!type)
      throw new Fault(
        'invalid-argument',
        `The type of \`${column}\` cannot be \`${String(given)}\`.${didYouMean(String(given), typeNames)} The types are ${quoteAll(typeNames)}.`
      )
    return [column, type]
  })
}

/** A column's values. An empty cell is `null` among numbers, booleans and dates. */
export function valuesOf(
  cells: string[],
  type: TypeName,
  refuse: Refuse,
  ofFile?: DecimalMark
): unknown[] {
  if (type === 'text' || type === 'string') return cells
  if (type === 'auto') return guess(cells, ofFile)
  if (type === 'boolean')
    return each(
      cells,
      (cell, index) => booleanOf(cell) ?? refuse(index, 'neither `true` nor `false`.')
    )
  return type.includes('YY') || type === 'date'
    ? datesOf(cells, type, refuse)
    : numbersOf(cells, marks[type], ofFile, refuse)
}

function each(cells: string[], read: (cell: string, index: number) => unknown): unknown[] {
  return cells.map((cell, index) => (isBlank(cell) ? null : read(cell, index)))
}

function booleanOf(cell: string): boolean | undefined {
  return /^\s*(?:true|false)\s*$/i.test(cell) ? /t/i.test(cell) : undefined
}

function numbersOf(
  cells: string[],
  given: DecimalMark | undefined,
  ofFile: DecimalMark | undefined,
  refuse: Refuse
): unknown[] {
  const readings = cells.map(readingsOfNumber)
  const mark = given ?? markOfColumn(readings) ?? ofFile
  const forms = "State the column's form in `types`, as `'1,234.5'` or `'1.234,5'`."
  if (Array.isArray(mark))
    return refuse(
      Math.max(...mark),
      `written with another decimal mark than \`${cells[Math.min(...mark)]}\` above it. ${forms}`
    )

  return each(cells, (_, index) => {
    const own = readings[index] ?? {}
    const number = Number(`${numberText(own, mark)}${own.unit === '%' ? 'e-2' : ''}`)
    if (Number.isFinite(number)) return number
    return refuse(
      index,
      own['.'] && own[',']
        ? `either ${own['.']} or ${own[',']}. ${forms}`
        : "no number of this column's form."
    )
  })
}

function datesOf(cells: string[], type: TypeName, refuse: Refuse): unknown[] {
  const order = type === 'DD/MM/YYYY' || type === 'MM/DD/YYYY' ? type : orderOfColumn(cells)

  return each(cells, (cell, index) => {
    const [first, second] = momentsOf(cell, order)
    if (!first && /^\s*\d\d?[-/. ]\w+[-/. ]\d\d\s*$/.test(cell))
      refuse(index, 'a day in any century. Save its year with four digits.')
    if (!first) return refuse(index, `no day that exists${order ? ` in the form ${order}` : ''}.`)
    if (second)
      refuse(
        index,
        `either ${first.day} or ${second.day}. State the column's form in \`types\`, as \`'DD/MM/YYYY'\` or \`'MM/DD/YYYY'\`.`
      )
    const clock = /\d:\d\d/.test(cell) && new Date(first.time).toISOString()
    // A zone may put the moment on another day than the one that was written.
    return !clock ? first.day : clock.startsWith(first.day) ? clock : cell
  })
}

/** The decimal mark that a table's columns show, for those that leave it open, as one of `1.200` and `800` does. */
export function markOfTable(columns: string[][]): DecimalMark | undefined {
  const shown = new Set(columns.map((it) => markOfColumn(it.slice(0, 1000).map(readingsOfNumber))))
  return shown.has(',') && !shown.has('.') ? ',' : undefined
}

function guess(cells: string[], ofFile: DecimalMark | undefined): unknown[] {
  const filled = cells.filter((it) => !isBlank(it))
  const [first = ''] = filled
  if (booleanOf(first) !== undefined)
    return filled.every((it) => booleanOf(it) !== undefined) ? each(cells, booleanOf) : cells

  // By itself `03/04/2025` cannot be read, but other cells may show its order.
  const order = /^\s*\d\d?[/-]\d\d?[/-]\d{4}/.test(first) ? orderOfColumn(filled) : undefined
  if (order && filled.every((it) => momentsOf(it, order).length > 0))
    return datesOf(cells, order, () => undefined as never)

  const {'.': point, ',': comma} = readingsOfNumber(first)
  if (!point && !comma) return cells
  const readings = cells.map(readingsOfNumber)
  const mark = markOfColumn(readings) ?? ofFile
  if (Array.isArray(mark) || readings.some(({unit}) => unit)) return cells
  const numbers = each(cells, (_, index) => Number(numberText(readings[index] ?? {}, mark)))
  // A code such as `007`, a version such as `1.10` and a long id would not print as they were written.
  const isCode = (it: string) => /^\s*(?:\+|-?0\d|\d+e\d)|\d{16}/i.test(it)
  const mayBeVersion = (it: string) => /^\s*\d+\.\d*0\s*$/.test(it)
  const areVersions =
    mark !== ',' && filled.some(mayBeVersion) && !readings.some(({hasGroups}) => hasGroups)
  return numbers.some(Number.isNaN) || filled.some(isCode) || areVersions ? cells : numbers
}
