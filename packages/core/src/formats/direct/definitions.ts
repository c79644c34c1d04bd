import type {Definition, FootnoteDefinition, Parents} from 'mdast'

/** The definitions of links and of footnotes, in order. */
export function definitionsIn(
  parent: Parents,
  found: Array<Definition | FootnoteDefinition> = []
): Array<Definition | FootnoteDefinition> {
  for (const node of parent.children) {
    const {type} = node
    if (type === 'definition' || type === 'footnoteDefinition') found.push(node)
    const isText = type === 'heading' || (type === 'paragraph' && !node.data)
    if (!isText && 'children' in node) definitionsIn(node, found)
  }

  return found
}

/** The first definition of each link, by its identifier in capitals. */
export function linksIn(tree: Parents): Map<string, Definition> {
  const links = new Map<string, Definition>()

  for (const node of definitionsIn(tree)) {
    const key = node.identifier.toUpperCase()
    if (node.type === 'definition' && !links.has(key)) links.set(key, node)
  }

  return links
}
