import type {Rows} from './row.js'
import {splitRows} from './split-rows.js'

/** Split text whose lines all end in `\n`, into at most `most` rows. */
export function readRows(text: string, separator: string, most = Infinity): Rows {
  const quoted = splitRows(text, separator, most, true)
  if (!quoted.slip || separator !== '\t') return quoted

  // Only spreadsheets quote between tabs. For other programs, `"Hi" she said` is a cell as it is.
  const plain = splitRows(text, separator, most, false)
  const isOpen = (cell: string) => cell.startsWith('"') && cell.split('"').length % 2 === 0
  return plain.rows.some(({cells}) => cells.some(isOpen)) ? quoted : plain
}

/** Drop the spaces that line cells up. The reader would take a quote after one for text. */
export function withoutPadding(text: string, separator: string): string {
  const end = `\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}\\n`
  const cell = new RegExp(`(?<=^|[${end}])(?: *"[^"]*(?:""[^"]*)*"|[^${end}]+)`, 'g')
  return text.replace(cell, (it) => it.trim())
}
