import {dataOf} from '@emdd/util/mdast'
import type {Nodes} from 'mdast'

/** Such a `paragraph` or `root` stands for a result's HTML, and is not what its type says. */
export function carriesHtml(node: Nodes): boolean {
  const {hName, hChildren} = dataOf(node)
  return (node.type === 'paragraph' || node.type === 'root') && Boolean(hName ?? hChildren)
}
