import {type Call, type Doc, wording} from 'remark-emdd'
import {refuse} from './form.js'

export type Row = Record<string, unknown>

/** The argument `of`, checked. */
export function rowsOf({name, args}: Call<{of: unknown}>, doc: Doc): Row[] {
  const rows = args.of ?? []
  const isRow = (it: unknown): it is Row =>
    typeof it === 'object' && it !== null && !Array.isArray(it)
  if (!Array.isArray(rows))
    return refuse(
      doc,
      'of',
      `\`@${name}\` needs a list, not ${wording.kindOf(rows)}. Give it in braces, as in \`of={rows}\`.`
    )
  if (rows.every(isRow)) return rows
  const kind = wording.kindOf(rows.find((it) => !isRow(it)))
  return refuse(
    doc,
    'of',
    `Each row of \`@${name}\` is an object, not ${kind}. Make them with \`map(list, it => ({Name: it}))\`.`
  )
}

/** Each row's value, with the warning or the error for a column that none has. */
export function columnOf(rows: Row[], key: string, doc: Doc): unknown[] {
  return doc.evaluate('map(rows, key)', {rows, key}) as unknown[]
}

/** In binary, 3 × 1.1 is 3.3000000000000003. */
export function textOf(value: unknown): string {
  if (typeof value === 'number')
    return String(Number.isInteger(value) ? value : Number(value.toPrecision(15)))
  if (Array.isArray(value)) return value.map(textOf).join(', ')
  if (value instanceof Date) return value.toJSON()?.replace('T00:00:00.000Z', '') ?? ''
  return Object.getPrototypeOf(value ?? '') === Object.prototype
    ? JSON.stringify(value)
    : String(value ?? '')
}
