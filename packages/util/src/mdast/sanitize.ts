import type {ElementContent} from 'hast'
import type {Data, Nodes, Parents} from 'mdast'
import {forMarkdown, RawHtml, type Sanitizer} from '../html/index.js'
import {isRecord} from '../values/index.js'
import {childrenOf, dataOf, holdsPhrasing, setChildren} from './nodes.js'

/** Sanitise mdast in place: its URLs, its HTML, and the data that says which elements it becomes. */
export function sanitizeMarkdown(
  tree: Parents,
  sanitizer: Sanitizer,
  isExempt: (node: Nodes) => boolean = () => false
): void {
  visit(tree, false)

  function visit(parent: Parents, outerIsText: boolean): void {
    const inText = outerIsText || (holdsPhrasing(parent) && !dataOf(parent).hName)
    const raw = new RawHtml(sanitizer)
    const children = childrenOf(parent).flatMap((node) => {
      const isChecked = !isExempt(node)

      if (node.type === 'html' && isChecked) {
        const clean = raw.sanitize(node.value)
        if (clean !== node.value || !node.position) node.value = forMarkdown(clean, !inText)
        // A block's open element would otherwise take the rest of the document.
        if (!inText) raw.stripping = undefined
        if (!node.value.trim() && clean === '') return []
      } else if (raw.stripping && isChecked) return []

      if ('children' in node) visit(node, inText)
      return isChecked ? sanitizeNode(node) : node
    })

    setChildren(parent, children)
  }

  function sanitizeNode(node: Nodes): Nodes[] {
    const hadRemoved = sanitizer.removed.size > 0
    const nodes = node.type.startsWith('mdx') ? drop(node) : withSafeData(withSafeFields(node))
    if (!hadRemoved && sanitizer.removed.size > 0) sanitizer.place ??= node.position?.start
    return nodes
  }

  function drop({type}: Nodes): Nodes[] {
    sanitizer.note(type)
    return []
  }

  /** A made-up node may hold anything where a writer expects a number. */
  function withSafeFields(node: Nodes): Nodes {
    if (node.type === 'heading' && ![1, 2, 3, 4, 5, 6].includes(node.depth)) node.depth = 6
    if (node.type === 'list' && !Number.isInteger(node.start ?? 1)) node.start = 1

    if ('url' in node) {
      const [tag, name] = node.type === 'image' ? ['img', 'src'] : ['a', 'href']
      node.url = String(sanitizer.properties(tag, {[name]: String(node.url)})?.[name] ?? '')
    }

    const attributes: unknown = Reflect.get(node, 'attributes')
    if (isRecord(attributes))
      Object.assign(node, {
        attributes: Object.fromEntries(
          Object.entries(attributes).filter(([name]) => name === 'id' || name === 'class')
        )
      })
    return node
  }

  function withSafeData(node: Nodes): Nodes[] {
    const data: Data = dataOf(node)
    const {hName, hProperties, hChildren} = data
    if (hChildren) data.hChildren = sanitizer.nodes([hChildren].flat()) as ElementContent[]
    if (hName === undefined && !hProperties) return [node]
    const tagName = String(
      hName ?? (node.type === 'link' ? 'a' : node.type === 'image' ? 'img' : 'div')
    )
    const properties = sanitizer.properties(tagName, hProperties ?? {})

    if (properties || hName === undefined) {
      if (hProperties) data.hProperties = properties ?? {}
      return [node]
    }

    if (sanitizer.strips(tagName)) return []
    const children = 'children' in node ? childrenOf(node) : []
    return hChildren
      ? [{type: 'root', data: {hChildren: data.hChildren}, children} as Nodes]
      : children
  }
}
