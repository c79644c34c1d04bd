import {isRecord} from '@emdd/util/values'
import type {Nodes} from 'mdast'
import type {Point} from 'unist'

type Move = (point: Point) => Point

/** Move the places that MDX keeps beside those of its nodes: of attributes, and in each ESTree. */
export function moveScripts(node: Nodes, move: Move): void {
  if (node.type === 'mdxJsxFlowElement' || node.type === 'mdxJsxTextElement') {
    for (const attribute of node.attributes) {
      const {position, data, value} = attribute
      if (position) attribute.position = {start: move(position.start), end: move(position.end)}
      moveEstree([data, isRecord(value) && value.data], move)
    }
  } else if (node.type.startsWith('mdx')) moveEstree(node.data, move)

  if ('children' in node) for (const child of node.children) moveScripts(child, move)
}

function moveEstree(root: unknown, move: Move): void {
  // A set's loop also visits what is added on the way, and a shared node once.
  const all = new Set([root])

  for (const node of all) {
    if (typeof node !== 'object' || node === null) continue
    for (const [key, member] of Object.entries(node))
      if (key !== 'loc' && key !== 'range') all.add(member)
    if (!isRecord(node) || !isRecord(node.loc)) continue

    // Its columns count from 0.
    const [start, end] = [node.loc.start, node.loc.end].map((it) => {
      const point = move({...(it as Point), column: (it as Point).column + 1})
      return {...point, column: point.column - 1}
    })

    Object.assign(node, {
      start: start?.offset,
      end: end?.offset,
      loc: {start, end},
      range: [start?.offset, end?.offset]
    })
  }
}
