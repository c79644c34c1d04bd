import type {Root, RootContent} from 'hast'
import {toParse5} from 'hast-util-to-parse5'

type Jsonml = string | Record<string, string> | Jsonml[]

/** JsonML with `html` at the top, as markdown-js gives it. JsonML has no comments. */
export function toJsonml(tree: Root): string {
  return `${JSON.stringify(['html', ...convertAll(tree.children, 'html')])}\n`
}

function convertAll(nodes: RootContent[], outer: 'html' | 'svg'): Jsonml[] {
  return nodes.flatMap((node): Jsonml[] => {
    if (node.type === 'text') return [node.value]
    if (node.type !== 'element') return []
    const space = node.tagName === 'svg' ? 'svg' : outer
    // It knows how each property is written as an attribute.
    const written = toParse5({...node, children: []}, {space})
    const attributes = ('attrs' in written ? written.attrs : []).map(({prefix, name, value}) => [
      prefix ? `${prefix}:${name}` : name,
      value
    ])
    const children = convertAll((node.content ?? node).children, space)
    return [
      [
        node.tagName,
        ...(attributes.length > 0 ? [Object.fromEntries(attributes)] : []),
        ...children
      ]
    ]
  })
}
