import type {List, Nodes, Table} from 'mdast'
import {isDefinition} from '../../state/definitions.js'

/** Stands between two nodes that become one if they are lists of a kind. */
export const seam: Nodes = {type: 'root', children: []}

/** Join the lists at each seam, and put each row into the table above it. Definitions part nothing. */
export function joinNeighbours(nodes: Nodes[]): Nodes[] {
  const joined: Nodes[] = []
  let last: Nodes | undefined
  let table: Table | undefined
  let isAtSeam = false

  for (const node of nodes) {
    if (node === seam) isAtSeam = true
    else if (isDefinition(node)) joined.push(node)
    else if (node.type === 'tableRow' && table) table.children.push(node)
    else {
      if (isAtSeam && node.type === 'list' && last?.type === 'list' && isSameKind(last, node)) {
        for (const item of node.children) last.children.push(item)
        if (node.spread) last.spread = true
      } else {
        joined.push(node)
        last = node
        if (node.type === 'table') table = node
      }

      isAtSeam = false
    }
  }

  return joined
}

function isSameKind(a: List, b: List): boolean {
  return Boolean(a.ordered) === Boolean(b.ordered)
}
