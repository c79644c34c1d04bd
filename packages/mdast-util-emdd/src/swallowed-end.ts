import type {Nodes} from 'mdast'
import type {EmddData} from './nodes.js'

type SwallowedEnd = NonNullable<EmddData['swallowedEnd']>

const endLine = /^[ \t]*@end;[ \t]*$/
const lineEnding = /\r\n?|\n/
const holders: Partial<Record<Nodes['type'], SwallowedEnd['by']>> = {
  blockquote: 'quote',
  footnoteDefinition: 'footnote',
  list: 'list'
}

/** The first line in some blocks that reads `@end;`, and yet closed nothing. */
export function swallowedEndIn(blocks: Nodes[]): SwallowedEnd | undefined {
  for (const block of blocks) {
    const pending = [block]

    for (let node = pending.pop(); node; node = pending.pop()) {
      if ('children' in node) for (const child of node.children.toReversed()) pending.push(child)
      const line = endLineIn(node)
      // In a paragraph of the container's own, it was indented as code is.
      const by = holders[block.type] ?? (node.type === 'html' ? 'html' : 'code')
      if (line !== undefined && (node.type !== 'text' || by !== 'code' || line > lineOf(block)))
        return {line, by}
    }
  }

  return undefined
}

function endLineIn(node: Nodes): number | undefined {
  if (node.type !== 'text' && node.type !== 'html' && node.type !== 'code') return undefined
  if (!node.position || !node.value.includes('@end;')) return undefined
  const lines = node.value.split(lineEnding)
  // A fence adds lines to its value, and what is in one is meant as an example.
  if (node.type === 'code' && node.position.end.line - lineOf(node) >= lines.length)
    return undefined
  const index = lines.findIndex((line) => endLine.test(line))
  return index === -1 ? undefined : lineOf(node) + index
}

function lineOf(node: Nodes): number {
  return node.position?.start.line ?? 0
}
