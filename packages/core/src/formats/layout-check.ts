// Formats other than HTML indent what is nested, line tables up or escape more, so a small tree can
// be a great deal of output.

import {costs, countMatches, type Meter, meterOf, withinLimits} from '@emdd/limits'
import type {Nodes, Root, Table} from 'mdast'
import type {VFile} from 'vfile'

/** Ordinary documents nest no deeper, and pay nothing for it. */
const freeDepth = 6
const escapedInMarkdown = /[!#&(*<[\\\]_`|~@$]/g

/** Refuse a tree that would take too much work to write in such a format. */
export function remarkCheckLayout(format: string) {
  return (tree: Root, file: VFile): undefined => {
    const meter = meterOf(file)
    if (meter) withinLimits(file, () => weigh(tree, -freeDepth, meter, format === 'markdown'))
  }
}

function weigh(node: Nodes, level: number, meter: Meter, isMarkdown: boolean): void {
  const text = ('value' in node && node.value) || ''
  const depth = Math.max(0, level)
  const indent = depth && depth * (countMatches(text, /\n/g) * costs.node + text.length)
  meter.countWork((depth + 2) * costs.node + indent)

  if (isMarkdown && node.type === 'text')
    meter.countWork(countMatches(text, escapedInMarkdown) * costs.node)
  if (isMarkdown && node.type === 'table') meter.countWork(areaOf(node) * costs.character)
  if ('children' in node)
    for (const child of node.children) weigh(child, level + 1, meter, isMarkdown)
}

/** Each column is as wide as its widest cell. */
function areaOf({children: rows}: Table): number {
  const widths: number[] = []
  for (const row of rows)
    for (const [index, cell] of row.children.entries())
      widths[index] = Math.max(widths[index] ?? 0, lengthOf(cell))
  return rows.length * widths.reduce((sum, width) => sum + width + 3, 0)
}

function lengthOf(node: Nodes): number {
  let length = 0
  for (const value of Object.values(node))
    if (typeof value === 'string' && value !== node.type) length += value.length
  if ('children' in node) for (const child of node.children) length += lengthOf(child) + 2
  return length
}
