import {platform} from '#platform'

export interface Row {
  cells: string[]
  line: number
}

interface Rows {
  /** Those that are not empty, up to any bad quote. */
  rows: Row[]
  /** A quoted cell that does not end as it should, and where it starts. */
  badQuote?: {isUnclosed: boolean; line: number}
}

export function isEmpty(cell: string | undefined): boolean {
  return cell === undefined || cell.trim() === ''
}

/** Split text whose lines all end in `\n`, into at most `most` rows. */
export function readRows(text: string, separator: string, most = Infinity): Rows {
  const quoted = splitRows(text, separator, most, true)
  if (!quoted.badQuote || separator !== '\t') return quoted

  // Only spreadsheets quote between tabs. For other programs, `"Hi" she said` is a cell as it is.
  const plain = splitRows(text, separator, most, false)
  const isOpen = (cell: string) => cell.startsWith('"') && cell.split('"').length % 2 === 0
  return plain.rows.some(({cells}) => cells.some(isOpen)) ? quoted : plain
}

function splitRows(text: string, separator: string, most: number, hasQuotes: boolean): Rows {
  const result: Rows = {rows: []}
  let line = 1
  let lineEnd = text.indexOf('\n')

  function advanceTo(offset: number): void {
    for (; lineEnd !== -1 && lineEnd < offset; line++) lineEnd = text.indexOf('\n', lineEnd + 1)
  }

  platform.loadCsv().parse<string[]>(text, {
    delimiter: separator,
    newline: '\n',
    fastMode: !hasQuotes,
    step({data: cells, errors: [error], meta}, parser) {
      if (error) {
        advanceTo(error.index ?? 0)
        result.badQuote = {isUnclosed: error.code === 'MissingQuotes', line}
      } else if (!cells.every(isEmpty)) result.rows.push({cells, line})

      advanceTo(meta.cursor)
      if (error || result.rows.length >= most) parser.abort()
    }
  })

  return result
}

/** Drop the spaces that line cells up. The reader would take a quote after one for text. */
export function withoutPadding(text: string, separator: string): string {
  const end = `\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}\\n`
  const cell = new RegExp(`(?<=^|[${end}])(?: *"[^"]*(?:""[^"]*)*"|[^${end}]+)`, 'g')
  return text.replace(cell, (it) => it.trim())
}
