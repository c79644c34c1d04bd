import type {PhrasingContent, Table, TableRow} from 'mdast'
import {type Call, type Doc, definePlugin, md, wording} from 'remark-emdd'
import {givenAny, refuse} from './form.js'
import {columnOf, type Row, rowsOf, textOf} from './rows.js'

interface Column {
  key: string
  label?: unknown
  /** What `number` or `date` takes. */
  format?: unknown
  /** The column that has the address to link to. */
  link?: unknown
}

const members = ['key', 'label', 'format', 'link']
const amount =
  /^\s*[-+\u2212(]?\p{Sc}?\s?-?(?:\d[\d,\s'’]*(?:\.\d+)?|\d[\d.\s]*,\d+)\s?[\p{Sc}%)]?\s*$/u

export const table = definePlugin({
  name: 'table',
  description: 'Puts in a table of a list of rows',
  body: 'none',
  commonName: givenAny('of'),
  parameters: {
    of: {type: 'any', required: true, description: 'The rows'},
    columns: {
      type: 'any',
      description: "Which to show, as in `{['fruit', {key: 'price', label: 'Price', format: 2}]}`"
    }
  },
  transform: toTable,
  check: toTable
})

function toTable(call: Call<{of: unknown; columns: unknown}>, doc: Doc): Table | undefined {
  const rows = rowsOf(call, doc)
  const columns =
    call.args.columns === undefined ? allColumns(rows, doc) : readColumns(call.args.columns, doc)
  if (columns.length === 0)
    return void doc.warn(
      'This list has no rows, so there is no table. To show its head anyway, give `columns`.',
      {argument: 'of'}
    )
  const filled = columns.map((it) => cellsOf(rows, it, doc))
  const rowOf = (cells: unknown[]): TableRow => ({
    type: 'tableRow',
    children: cells.map((it) => ({
      type: 'tableCell',
      children: (typeof it === 'string' ? linesOf(it) : [it]) as PhrasingContent[]
    }))
  })

  return {
    type: 'table',
    align: filled.map(({isNumeric}) => (isNumeric ? 'right' : null)),
    children: [
      rowOf(columns.map(({key, label}) => textOf(label ?? key))),
      ...rows.map((_, index) => rowOf(filled.map(({cells}) => cells[index])))
    ]
  }
}

function linesOf(text: string): PhrasingContent[] {
  const lines = text
    .split(/\r?\n/)
    .map((value): PhrasingContent[] => (value ? [{type: 'text', value}] : []))
  return lines.flatMap((line, index): PhrasingContent[] =>
    index > 0 ? [{type: 'break'}, ...line] : line
  )
}

function allColumns(rows: Row[], doc: Doc): Column[] {
  const first = doc.evaluate("map(entries(rows[0]), 'key')", {rows}) as string[]
  return Array.from(new Set([...first, ...rows.flatMap(Object.keys)]), (key) => ({key}))
}

function readColumns(given: unknown, doc: Doc): Column[] {
  const list = typeof given === 'string' ? given.split(',').map((it) => it.trim()) : given
  const form = "as in `columns={['fruit', {key: 'price', label: 'Price', format: 2}]}`"
  if (!Array.isArray(list)) return refuse(doc, 'columns', `\`columns\` is a list, ${form}.`)

  return list.map((item) => {
    const column = typeof item === 'object' ? item : {key: item}
    const other = Object.keys(column ?? {}).find((it) => !members.includes(it))
    if (other)
      refuse(
        doc,
        'columns',
        `A column has no \`${other}\`.${wording.didYouMean(other, members)} It takes ${wording.list(members)}.`
      )
    if (!['string', 'number'].includes(typeof column?.key))
      refuse(doc, 'columns', `A column is a name, or an object with a \`key\`, ${form}.`)
    return {...column, key: String(column.key)}
  })
}

function cellsOf(
  rows: Row[],
  {key, format, link}: Column,
  doc: Doc
): {cells: unknown[]; isNumeric: boolean} {
  const values = columnOf(rows, key, doc)
  const isDate = typeof format === 'string'
  const shown =
    format === undefined
      ? doc.spell(values)
      : doc.evaluate(`map(values, it => ${isDate ? 'date' : 'number'}(it, format))`, {
          values,
          format
        })
  // A number comes back as text if the data spells it in its own way.
  const texts = (shown as unknown[]).map((it, index) =>
    textOf(it === String(values[index]) ? values[index] : it)
  )
  const urls = link === undefined ? [] : columnOf(rows, String(link), doc)
  const filled = texts.filter((it) => it.trim())

  return {
    cells: texts.map((text, index) => (urls[index] ? md`[${text}](${urls[index]})` : text)),
    isNumeric:
      format === undefined
        ? filled.length > 0 && filled.every((it) => it.length < 40 && amount.test(it))
        : !isDate
  }
}
