import {platform} from '#platform'
import {isEmpty, type Rows} from './row.js'

export function splitRows(text: string, separator: string, most: number, hasQuotes: boolean): Rows {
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
        result.slip = {isUnclosed: error.code === 'MissingQuotes', line}
      } else if (!cells.every(isEmpty)) result.rows.push({cells, line})

      advanceTo(meta.cursor)
      if (error || result.rows.length >= most) parser.abort()
    }
  })

  return result
}
