// The calls of a file run as one document, so that they share variables and templates. The text
// around them is no part of that: no call, placeholder or rule may be looked for in it. So it is hidden
// while the document is searched, and shown before the first call runs, for `toc` to see.

import {childrenOf, isLink, setChildren, visitType} from '@emdd/util/mdast'
import type {Heading, Html, Nodes, Parents, Root} from 'mdast'
import type {Part} from './markers.js'

export interface Outline {
  tree: Root
  show(): void
  /** The file's own raw HTML, as it is written. */
  ownHtml: Map<Html, string>
}

/** The file's tree, with each part's holder in place of its old content. */
export function outlineOf(file: Root, holders: Map<Part, Root>): Outline {
  const hidden: Array<[Root, Nodes[]]> = []
  const parts = [...holders.keys()]
  const around = new Set<Nodes>(parts.flatMap(({open}) => open.ancestors))
  const marked = new Set<Nodes>(parts.flatMap(({open, close}) => [open.node, close.node]))
  let next = 0
  let isInPart = false

  function hide(node: Nodes): Root {
    const holder: Root = {type: 'root', children: []}
    hidden.push([holder, [node]])
    return holder
  }

  function contentOf(parent: Parents): Nodes[] {
    return childrenOf(parent).flatMap((node): Nodes[] => {
      if (node.type === 'html' && marked.has(node)) return split(node)
      if (isInPart) return []
      if (node.type === 'yaml') return [node]
      if (!around.has(node) || !('children' in node)) return [hide(node)]
      if (node.type !== 'heading' && !isLink(node)) return contentOf(node)
      setChildren(node, contentOf(node))
      return [node]
    })
  }

  function split(node: Html): Nodes[] {
    const pieces: Array<string | Root> = []
    let done = 0

    for (let part = parts[next]; part; part = parts[++next]) {
      if (part.open.node === node) {
        pieces.push(node.value.slice(done, part.open.from), holders.get(part) ?? '')
        isInPart = true
      }

      if (part.close.node !== node) break
      done = part.close.to
      isInPart = false
    }

    if (!isInPart) pieces.push(node.value.slice(done))
    return withHeadings(pieces, (value) => hide({type: 'html', value}))
  }

  const tree: Root = {type: 'root', children: [], position: file.position}
  const content = contentOf(file)
  const ownHtml = new Map<Html, string>()
  const definitions: Nodes[] = []

  for (const [, children] of hidden) {
    const own = {type: 'root', children} as Root
    visitType(own, 'html', (node) => void ownHtml.set(node, node.value))
    visitType(own, 'definition', (node) => void definitions.push({...node, position: undefined}))
  }

  for (const [, children] of hidden)
    visitType({type: 'root', children} as Root, 'footnoteDefinition', ({type, identifier}) => {
      definitions.push({type, identifier, children: []})
    })

  setChildren(tree, [...content, ...definitions])

  return {
    tree,
    ownHtml,
    show() {
      for (const [holder, nodes] of hidden.splice(0)) setChildren(holder, nodes)
    }
  }
}

/** A heading of raw HTML that holds a part is in pieces, and has to be one node again. */
function withHeadings(pieces: Array<string | Root>, html: (value: string) => Nodes): Nodes[] {
  const nodes: Nodes[] = []
  let heading: Heading | undefined
  const add = (node: Nodes) => (heading ? childrenOf(heading) : nodes).push(node)

  for (const [index, piece] of pieces.entries()) {
    if (typeof piece !== 'string') {
      add(piece)
      continue
    }

    const end = heading ? piece.search(/<\/h[1-6]/i) : -1

    if (end !== -1) {
      add(html(piece.slice(0, end)))
      heading = undefined
    }

    const rest = piece.slice(Math.max(0, end))
    const start =
      index < pieces.length - 1 ? /<h([1-6])\b[^>]*>(?![\s\S]*<\/h[1-6])/i.exec(rest) : null
    add(html(rest.slice(0, start?.index)))
    if (!start) continue
    heading = {type: 'heading', depth: Number(start[1]) as Heading['depth'], children: []}
    nodes.push(heading)
    add(html(rest.slice(start.index + start[0].length)))
  }

  return nodes
}
