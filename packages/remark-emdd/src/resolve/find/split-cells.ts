import {textNodes} from '@emdd/util/mdast'
import type {Nodes, Paragraph, PhrasingContent, TableRow} from 'mdast'

/** The rows of a paragraph that has no source to parse again, as in a tree from JSON. */
export function splitCells(paragraph: Paragraph): Nodes[] {
  const lines: PhrasingContent[][][] = [[[]]]

  for (const node of paragraph.children) {
    for (const piece of node.type === 'text' ? node.value.split(/(\||\r?\n)/) : [node]) {
      const cells = lines.at(-1)
      if (typeof piece !== 'string') unescapePipes(piece)
      if (piece === '|') cells?.push([])
      else if (piece === '\n' || piece === '\r\n') lines.push([[]])
      else cells?.at(-1)?.push(...(typeof piece === 'string' ? textNodes(piece) : [piece]))
    }
  }

  if (lines.some(([beforePipe]) => beforePipe?.length)) return [paragraph]

  return lines.map(([, ...all], index): TableRow => {
    const cells = all.map(trim)
    if (cells.at(-1)?.length === 0) cells.pop()
    const line = (paragraph.position?.start.line ?? 0) + index
    return {
      type: 'tableRow',
      children: cells.map((children) => ({type: 'tableCell', children})),
      position: paragraph.position && {start: {line, column: 1}, end: {line, column: 1}}
    }
  })
}

/** In a cell, `\|` is a pipe in code and in calls too. */
function unescapePipes(node: Nodes): void {
  const plain = (text: string) => text.replaceAll('\\|', '|')
  if (node.type === 'inlineCode') node.value = plain(node.value)
  else if ('children' in node) for (const child of node.children) unescapePipes(child)
  else if (node.type === 'emddInline') {
    for (const record of [node.args, node.expressions ?? {}])
      for (const [name, text] of Object.entries(record)) record[name] = plain(text)
  }
}

function trim(cell: PhrasingContent[]): PhrasingContent[] {
  const [first, last] = [cell[0], cell.at(-1)]
  if (first?.type === 'text') first.value = first.value.trimStart()
  if (last?.type === 'text') last.value = last.value.trimEnd()
  return cell.filter((node) => node.type !== 'text' || node.value)
}
