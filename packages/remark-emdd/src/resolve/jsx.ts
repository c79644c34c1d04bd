// The nodes of MDX, as far as they matter where it is the host. Its own types would add them to mdast.

import type {Nodes} from 'mdast'
import {literalElements} from 'micromark-extension-emdd/internal'

interface Attribute {
  name?: string
  /** An expression, unless it has a name and is a string. */
  value?: string | {value: string} | null
}

export function isJsx({type}: Nodes): boolean {
  return type.startsWith('mdxJsx')
}

export function isLiteralJsx(node: Nodes): boolean {
  return isJsx(node) && literalElements.has(Reflect.get(node, 'name'))
}

export function attributesOf(node: Nodes): Attribute[] {
  if (!('attributes' in node)) return []
  const attributes: Attribute[] | Record<string, Attribute['value']> = Object(node.attributes)
  if (Array.isArray(attributes)) return isJsx(node) ? attributes : []

  // A directive has them as a record.
  return Object.keys(attributes).map((name) => ({
    name,
    get value() {
      return attributes[name] ?? null
    },
    set value(value) {
      attributes[name] = value
    }
  }))
}

/** The JavaScript in a node. MDX has parsed it already, so no value can be put into it. */
export function expressionsOf(node: Nodes): string[] {
  if (!node.type.startsWith('mdx')) return []
  if ('value' in node) return [node.value ?? '']
  return attributesOf(node).flatMap(({name, value}) =>
    typeof value === 'string' ? (name ? [] : value) : (value?.value ?? [])
  )
}
