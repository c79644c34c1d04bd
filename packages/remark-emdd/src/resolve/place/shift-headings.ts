import type {Heading, Nodes} from 'mdast'
import {HtmlScanner} from 'mdast-util-emdd/internal'

/** There are six levels, so the deepest headings may come to share one. */
export function shiftHeadings(node: Nodes, levels: number): void {
  const shifted = (depth: number) => Math.min(6, Math.max(1, depth + levels)) as Heading['depth']
  if (node.type === 'heading') node.depth = shifted(node.depth)
  if ('children' in node) for (const child of node.children) shiftHeadings(child, levels)
  if (node.type !== 'html') return
  const scanner = new HtmlScanner()
  const html = node.value
  let scanned = 0

  node.value = html.replace(/(<\/?h)([1-6])(?=[\s/>])/gi, (whole, start, depth, offset: number) => {
    scanner.write(html.slice(scanned, offset))
    scanned = offset
    return scanner.state === 'text' ? start + shifted(Number(depth)) : whole
  })
}
