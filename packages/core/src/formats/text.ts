import type {Root} from 'hast'
import {toText} from 'hast-util-to-text'
import {visit} from 'unist-util-visit'

/** The text as a browser would show it. */
export function toPlainText(tree: Root): string {
  visit(tree, 'element', (node) => {
    // The arrow back from a footnote means nothing where it cannot be followed.
    if ('dataFootnoteBackref' in node.properties) node.children = []
  })

  return toText(tree)
}
