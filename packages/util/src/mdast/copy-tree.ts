import type {Nodes} from 'mdast'

/** A deep copy of a parsed tree. `structuredClone` takes ten times as long. */
export function copyTree<Tree extends Nodes>(node: Tree): Tree {
  const own = {...node}
  const {position} = node
  if (position) own.position = {start: {...position.start}, end: {...position.end}}
  if (node.type === 'text' && !node.data) return own

  for (const key in own) {
    const member = own[key]
    if (typeof member !== 'object' || key === 'position') continue
    own[key] = (
      key === 'children' && Array.isArray(member) ? member.map(copyTree) : copyData(member)
    ) as typeof member
  }

  return own
}

function copyData(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(copyData)
  if (Object.getPrototypeOf(value) !== Object.prototype) return value
  const own: Record<string, unknown> = {...value}
  for (const key in own) if (typeof own[key] === 'object') own[key] = copyData(own[key])
  return own
}
