import type {Nodes, Root} from 'mdast'
import {isCall} from 'mdast-util-emdd/internal'
import type {Span} from 'remark-emdd/internal'

export interface Block extends Span {
  kind: 'heading' | 'container' | 'call'
  /** The text of a heading, or the name of a call. */
  name: string
  depth: number
}

/** What is kept of a document's tree. */
export interface Outline {
  blocks: Block[]
  /** Where nothing is a call: code, and front matter, in which nothing is a placeholder either. */
  literals: Array<Span & {isFrontMatter: boolean}>
  /** The destinations of links and images, with their nodes. */
  urls: Array<Span & {url: string}>
}

export function outlineOf(tree: Root | undefined): Outline {
  const outline: Outline = {blocks: [], literals: [], urls: []}

  function visit(node: Nodes): void {
    const span = {from: node.position?.start.offset ?? 0, to: node.position?.end.offset ?? 0}

    if (node.type === 'heading')
      outline.blocks.push({...span, kind: 'heading', name: textOf(node), depth: node.depth})
    else if (node.type === 'code' || node.type === 'inlineCode' || node.type === 'yaml')
      outline.literals.push({...span, isFrontMatter: node.type === 'yaml'})
    else if (isCall(node) && node.type !== 'emddInline') {
      const kind = node.type === 'emddContainer' ? 'container' : 'call'
      outline.blocks.push({
        ...span,
        kind,
        name: node.name,
        depth: 0
      })
    } else if ('url' in node) outline.urls.push({...span, url: node.url})
    else if (node.type === 'html')
      for (const {2: url = '', index} of node.value.matchAll(
        /(?<=<[a-z][^<>]{0,500}\s)(?:href|src|poster|srcset)=(["'])([^"'<>]*?)(?: [\d.]+[wx]\b[^"'<>]*)?\1/gi
      ))
        outline.urls.push({from: span.from + index, to: span.to, url})

    if ('children' in node)
      for (const child of node.children) if (child.type !== 'text') visit(child)
  }

  if (tree) visit(tree)
  return outline
}

function textOf(node: Nodes): string {
  if ('children' in node) return node.children.map(textOf).join('')
  if (isCall(node)) return `@${node.name}`
  return 'value' in node && node.type !== 'html' ? node.value : ''
}
