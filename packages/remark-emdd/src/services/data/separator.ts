import {type Row, readRows, withoutPadding} from './rows.js'

/** A comma is the likeliest to be part of a cell, so it loses a tie with those before it. */
const separators = ['\t', ';', ',', '|']
const sampleSize = 100
const amount = /^[-+\u2212(]?\p{Sc}? ?\d[\d.\s']*(?:,\d+)+\s?[%\p{Sc})]?$/u

interface Reading {
  separator: string
  rows: Row[]
  /** The most common count of cells, other than one. */
  width: number
  /** The share of the rows that have it. */
  share: number
  isInHeader: boolean
}

/** The separator that splits the rows most evenly. For a single column, it is one that splits none. */
export function findSeparator(text: string, lang: 'csv' | 'tsv'): string {
  const readings = separators.flatMap((it) => (text.includes(it) ? read(text, it) : []))
  const tabs = readings.find(({separator}) => separator === '\t')
  if (lang === 'tsv' && tabs) return '\t'

  const score = ({share, isInHeader}: Reading) => share + (isInHeader ? 0.25 : 0)
  const isEven = ({share, rows}: Reading) => share === 1 && rows.length > 1
  const [best] = readings
    .filter((it) => it.isInHeader || !isOneColumn(it, lang))
    .sort((a, b) => score(b) - score(a) || (isEven(a) && isEven(b) ? 0 : b.width - a.width))
  // The unit separator, which no one types.
  return best?.separator ?? '\x1F'
}

function read(text: string, separator: string): Reading[] {
  const head = text.slice(0, 2 ** 20)
  const {rows} = readRows(withoutPadding(head, separator), separator, sampleSize)
  const counts = new Map<number, number>()
  for (const {cells} of rows)
    if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1)

  const [commonest] = [...counts].sort((a, b) => b[1] - a[1])
  if (!commonest) return []
  const [width, count] = commonest
  const isInHeader = rows[0]?.cells.length !== 1
  return [{separator, rows, width, share: count / rows.length, isInHeader}]
}

/** For a separator that the first row lacks: is it part of some cells, or is that row a title? */
function isOneColumn({separator, rows}: Reading, lang: 'csv' | 'tsv'): boolean {
  const split = rows.filter(({cells}) => cells.length > 1)
  if (separator === ',' && split.every(({cells}) => amount.test(cells.join().trim()))) return true

  const below = rows.slice(rows.findIndex(({cells}) => cells.length > 1))
  const hasEmptyCell = split.some(({cells}) => cells.includes(''))
  if (hasEmptyCell || separator === '\t') return false
  const isTable = split.length > 1 && split.length * 2 > below.length
  return lang === 'tsv' ? separator === ',' || !isTable : separator !== ',' && !isTable
}
