// A resolved Markdown tree has no secrets, as it may be saved or go to any host. Instead a node counts the
// `data-component` attributes in its own HTML, and lists the real ones in `data.emddComponents`.

import type {Root as HastRoot, Properties} from 'hast'
import type {Node} from 'unist'

/** What matters here of an mdast node. */
interface Holder {
  type: string
  value?: unknown
  data?: Record<string, unknown>
  children?: Holder[]
}

/** The tree with a secret on each listed component. It is the same object if there is none. */
export function withSecret<Tree extends Node>(tree: Tree, secret: string): Tree {
  return visit(tree as Holder) as Tree

  function visit(node: Holder): Holder {
    const listed = node.data?.emddComponents
    let children: Holder[] | undefined

    for (let index = 0; index < (node.children?.length ?? 0); index++) {
      const child = node.children?.[index] as Holder
      const signed = visit(child)
      if (signed === child) continue
      children ??= [...(node.children ?? [])]
      children[index] = signed
    }

    if (!Array.isArray(listed)) return children ? {...node, children} : node
    const copy = {...withoutComponents(node), ...(children && {children})}
    const real = new Set(listed)
    mapNames(copy, (name, index) => (real.has(index) ? secret + name : name))
    return copy
  }
}

/** Take the secrets out of an mdast tree, and list the components that had them. */
export function removeSecret(tree: Node, secret: string): void {
  const node = tree as Holder
  const listed: number[] = []

  mapNames(
    node,
    (name, index) => {
      if (name.startsWith(secret)) listed.push(index)
      return name
    },
    // A tag may have become text, as it does in a `textarea`.
    (text) => text.replaceAll(secret, '')
  )

  if (listed.length > 0) node.data = {...node.data, emddComponents: listed}
  for (const child of node.children ?? []) removeSecret(child, secret)
}

/** A hast tree without its secrets. The elements that had one get the properties `more`. */
export function withoutSecret(tree: HastRoot, secret: string, more: Properties = {}): HastRoot {
  return mapMembers(tree, (value, key) => {
    if (typeof value === 'string') return value.replaceAll(secret, '')
    const name = key === 'properties' ? Object(value).dataComponent : undefined
    return typeof name === 'string' && name.startsWith(secret) ? {...Object(value), ...more} : value
  }) as HastRoot
}

/** A copy of a node that claims to hold no component. */
export function withoutComponents<Given extends Node>(node: Given): Given {
  if (!node.data || !Object.hasOwn(node.data, 'emddComponents')) return {...node}
  const {data: given, ...rest} = node
  const {emddComponents: _, ...data} = given as Record<string, unknown>
  return (Object.keys(data).length > 0 ? {...rest, data} : rest) as Given
}

/** Replace the names in one node's HTML, and then every string. Other nodes may share its `data`. */
function mapNames(
  node: Holder,
  mapName: (name: string, index: number) => string,
  mapText = (text: string) => text
): void {
  let count = 0
  const next = (name: string) => mapName(name, count++)

  if (typeof node.value === 'string') {
    const {type, value} = node
    node.value = mapText(type === 'html' ? value.replace(/(?<=data-component=")\w*/g, next) : value)
  }

  for (const field of ['hProperties', 'hChildren']) {
    const given = node.data?.[field]
    const mapped = mapMembers(given, (value, key) =>
      typeof value === 'string' ? mapText(key === 'dataComponent' ? next(value) : value) : value
    )
    if (mapped !== given) node.data = {...node.data, [field]: mapped}
  }
}

/** Replace members at any depth, outer ones first, and copy only what changes. */
function mapMembers(data: unknown, map: (value: unknown, key: string) => unknown): unknown {
  if (typeof data !== 'object' || data === null) return data
  let copy: object | undefined

  for (const [key, value] of Object.entries(data)) {
    // These hold no HTML, and a plugin's data may hold itself.
    if (key === 'position' || key === 'data') continue
    const mapped = mapMembers(map(value, key), map)
    if (Object.is(mapped, value)) continue
    copy ??= Array.isArray(data) ? [...data] : {...data}
    Reflect.set(copy, key, mapped)
  }

  return copy ?? data
}
