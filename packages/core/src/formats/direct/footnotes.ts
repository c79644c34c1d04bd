import {finishResults} from '@emdd/util/html'
import type {Root as HastRoot} from 'hast'
import {toHtml} from 'hast-util-to-html'
import type {FootnoteReference, Nodes, Root, RootContent} from 'mdast'
import {toHast} from 'mdast-util-to-hast'
import {listItem} from '../../steps/handlers.js'

export interface Footnotes {
  /** The HTML of each reference outside the notes themselves. */
  references: Map<Nodes, string>
  /** The list of notes, with the line end before it. */
  footer: string
}

/** Let `mdast-util-to-hast` number and write a tree's footnotes, from a tree that has nothing else. */
export function writeFootnotes(tree: Root): Footnotes {
  const references: FootnoteReference[] = []
  const definitions: RootContent[] = []

  function collect(node: Nodes): void {
    if (node.type === 'footnoteReference') references.push(node)
    else if (node.type === 'definition' || node.type === 'footnoteDefinition')
      definitions.push(node)
    else if ('children' in node) for (const child of node.children) collect(child)
  }

  collect(tree)
  const notes: Root = {
    type: 'root',
    children: [{type: 'paragraph', children: references}, ...definitions]
  }
  // A copy, as the full pipeline may yet be given the tree, and results are finished in place.
  const hast = toHast(structuredClone(notes), {
    allowDangerousHtml: true,
    handlers: {listItem}
  }) as HastRoot
  finishResults(hast, () => true)
  const [paragraph, ...footer] = hast.children
  const written = paragraph?.type === 'element' ? paragraph.children : []

  return {
    references: new Map(references.map((node, index) => [node, toHtml(written[index] ?? [])])),
    footer: toHtml(footer, {allowDangerousHtml: true})
  }
}
