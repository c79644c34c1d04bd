import type {Code, Nodes} from 'mdast'

export function startOf(node: Nodes): number {
  return node.position?.start.offset ?? 0
}

export function endOf(node: Nodes): number {
  return node.position?.end.offset ?? 0
}

export function textOf(node: Nodes, source: string): string {
  return source.slice(startOf(node), endOf(node))
}

/** From an offset to the end of its line. */
export function lineAt(source: string, offset: number): string {
  const end = source.indexOf('\n', offset)
  return source.slice(offset, end === -1 ? undefined : end - Number(source[end - 1] === '\r'))
}

export function matchesAt(sticky: RegExp, source: string, offset: number): boolean {
  sticky.lastIndex = offset
  return sticky.test(source)
}

export function isFenced(node: Code, source: string): boolean {
  return '`~'.includes(source.charAt(startOf(node)))
}

/** Whether fenced code ends in a fence of its own, and not with its container. */
export function isClosed(node: Code, source: string): boolean {
  const {position, value} = node
  const written = textOf(node, source)
  const [opening = ''] = /^(?:`+|~+)/.exec(written) ?? []
  const linesBetween = (position?.end.line ?? 0) - (position?.start.line ?? 0) - 1
  const linesOfValue = value ? value.split('\n').length : Math.min(Math.max(linesBetween, 0), 1)
  return linesBetween === linesOfValue && written.includes(opening, written.lastIndexOf('\n'))
}

/** The last block in a list, a quote, a footnote or an unclosed container, at any depth. */
export function lastLeafOf(node: Nodes | undefined): Nodes | undefined {
  let leaf = node

  while (leaf && 'children' in leaf && endsWithItsLastChild(leaf)) leaf = leaf.children.at(-1)
  return leaf
}

function endsWithItsLastChild(node: Nodes): boolean {
  return node.type === 'emddContainer'
    ? node.data?.unclosed === true
    : ['blockquote', 'footnoteDefinition', 'list', 'listItem'].includes(node.type)
}
