import {isTextBlock} from '@emdd/util/mdast'
import type {Nodes} from 'mdast'
import {exceeded} from './limits.js'

/** Short rows are filled up, so a few kilobytes of a wide table could become gigabytes. */
export function checkTables(node: Nodes, most: number): void {
  if (node.type === 'table') {
    const written = node.children.reduce((sum, row) => sum + (row.children?.length ?? 0), 0)
    const added = (node.align?.length ?? 0) * node.children.length - written
    if (added > written + most)
      throw exceeded('maxEmptyCells', `The rows of this table lack ${added} cells`, {
        place: node.position?.start
      })
  } else if ('children' in node && !isTextBlock(node)) {
    for (const child of node.children) checkTables(child, most)
  }
}
