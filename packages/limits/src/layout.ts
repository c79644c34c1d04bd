// Formats other than HTML indent what is nested, line tables up or escape more, so a small tree can
// be a great deal of output.

import type {Nodes, Table} from 'mdast'
import {countMatches} from './weight.js'
import type {Meter} from './work.js'

/** In steps, on top of what writing HTML costs. */
export interface LayoutCosts {
  /** A node of a stranger's document. A trusted one is not refused for its size alone. */
  strangersNode?: number
  /** A node, and a line of its text, for each level that it is nested. */
  nestedNode?: number
  nestedLine?: number
  /** A character of text that may have to be escaped. */
  marker?: number
  /** A character of a table whose columns are as wide as their widest cell. */
  tableCharacter?: number
}

/** Ordinary documents nest no deeper, and pay nothing for it. */
const freeDepth = 6
const markers = /[!#&(*<[\\\]_`|~@$]/g

export function checkLayout(tree: Nodes, meter: Meter, given: LayoutCosts): void {
  const {strangersNode = 0, nestedNode = 0, nestedLine = 0, marker = 0, tableCharacter = 0} = given
  const ofNode = meter.isStrict ? strangersNode : 0
  let steps = 0

  function weigh(node: Nodes, levels: number): void {
    const depth = Math.max(0, levels)
    steps += ofNode + depth * nestedNode

    if ('children' in node) {
      if (tableCharacter && node.type === 'table') steps += areaOf(node) * tableCharacter
      for (const child of node.children) weigh(child, levels + 1)
    } else if ('value' in node && node.value) {
      if (depth > 0)
        steps += (countMatches(node.value, /\n/g) + node.value.length / 40) * depth * nestedLine
      if (marker && node.type === 'text') steps += countMatches(node.value, markers) * marker
    }
  }

  weigh(tree, -freeDepth)
  meter.countWork(steps)
}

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
