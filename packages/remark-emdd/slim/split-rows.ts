// In place of `split-rows.js`, whose library also downloads, streams and writes.

import {isEmpty, type Rows} from '../dist/services/data/row.js'

export function splitRows(
  source: string,
  separator: string,
  most: number,
  hasQuotes: boolean
): Rows {
  const text = source.replace(/^\uFEFF/, '')
  const endsCell = (at: number) => text[at] === separator || text[at] === '\n' || at === text.length
  const rows: Rows['rows'] = []
  let line = 1

  for (let at = 0; at < text.length && rows.length < most; line++) {
    const row = {cells: [] as string[], line}

    do {
      const start = at

      if (hasQuotes && text[at] === '"') {
        let end = text.indexOf('"', at + 1)
        while (end !== -1 && text[end + 1] === '"') end = text.indexOf('"', end + 2)
        for (at = end + 1; !endsCell(at) && /\s/.test(text.charAt(at)); ) at++
        if (end === -1 || !endsCell(at)) return {rows, slip: {isUnclosed: end === -1, line}}
        const cell = text.slice(start + 1, end)
        row.cells.push(cell.replaceAll('""', '"'))
        line += cell.split('\n').length - 1
      } else {
        while (!endsCell(at)) at++
        row.cells.push(text.slice(start, at))
      }
    } while (text[at++] === separator)

    if (!row.cells.every(isEmpty)) rows.push(row)
  }

  return {rows}
}
