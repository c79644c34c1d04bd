import type {Data, Nodes} from 'mdast'

export function dataOf(node: Nodes): Data {
  return node.data ?? {}
}

/** Such a `paragraph` or `root` stands for a result's HTML, and is not what its type says. */
export function carriesHtml(node: Nodes): boolean {
  const {hName, hChildren} = dataOf(node)
  return (node.type === 'paragraph' || node.type === 'root') && Boolean(hName ?? hChildren)
}
