import type {Nodes, Root} from 'mdast'
import type {Part} from './markers.js'

/** What stands between a part's markers, without the choices of style that a formatter makes. */
export function readingOf({open, close}: Part, tree: Root, text: string): string {
  const found: unknown[] = []

  function visit(node: Nodes, depth: number): void {
    const {start: {offset: start = 0} = {}, end: {offset: end = 0} = {}} = node.position ?? {}
    if (end <= open.end || start >= close.start) return
    if (start >= open.end && end <= close.start) found.push(depth, node)
    else if ('children' in node) for (const child of node.children) visit(child, depth + 1)
    // Raw HTML that holds a marker too.
    else found.push(text.slice(Math.max(start, open.end), Math.min(end, close.start)))
  }

  visit(tree, 0)

  return JSON.stringify(found, function (this: {type?: string}, key, value) {
    if (key === 'position') return undefined
    // A formatter may wrap prose.
    return key === 'value' && this.type === 'text' ? value.replace(/\s*\n\s*| +/g, ' ') : value
  })
}
