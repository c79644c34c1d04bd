import type {Element, Root, Text} from 'hast'
import {toText} from 'hast-util-to-text'
import {visit} from 'unist-util-visit'

/** The text that a browser would show, with the numbers and boxes that it would draw. */
export function toPlainText(tree: Root): string {
  visit(tree, 'element', (node) => {
    const {tagName, properties, children} = node

    if (tagName === 'ol') {
      const items = children.filter((child) => child.type === 'element')
      for (const [index, item] of items.entries())
        prepend(item, `${Number(properties.start ?? 1) + index}. `)
    } else if (tagName === 'input' && properties.type === 'checkbox') {
      Object.assign(node, {tagName: 'span', children: [textOf(properties.checked ? '[x]' : '[ ]')]})
    } else if ('dataFootnoteRef' in properties)
      node.children = [textOf('['), ...children, textOf(']')]
    else if ('dataFootnoteBackref' in properties) node.children = []
  })

  return toText(tree)
}

function prepend(item: Element, value: string): void {
  const first = item.children.find((child) => child.type !== 'text' || child.value.trim())
  const line = first?.type === 'element' && first.tagName === 'p' ? first : item
  line.children.unshift(textOf(value))
}

function textOf(value: string): Text {
  return {type: 'text', value}
}
