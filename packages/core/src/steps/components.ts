import {
  type AllowedComponents,
  createSecret,
  isBlockElement,
  withoutSecret,
  withSecret
} from '@emdd/util/html'
import type {Element, ElementContent, Root as HastRoot} from 'hast'
import type {Root as MdastRoot} from 'mdast'
import type {VFile} from 'vfile'

/** What tells the format `jsx` a component. As an attribute, it outlasts a plugin that copies the tree. */
export const jsxAttribute = {attribute: 'data-emdd-component', value: createSecret()}

const secrets = new WeakMap<VFile, string>()

/** The tree with its components signed, and what a sanitiser needs to keep them if there are any. */
export function signComponents(
  given: MdastRoot,
  names: readonly string[] | undefined
): {tree: MdastRoot; allowed: AllowedComponents | undefined} {
  const secret = createSecret()
  const tree = withSecret(given, secret)
  return {tree, allowed: tree === given ? undefined : {secret, names: new Set(names)}}
}

/** Put a secret on the components for their way through hast, where raw HTML could pass for one. */
export function remarkAddSecret() {
  return (given: MdastRoot, file: VFile): MdastRoot => {
    const {tree, allowed} = signComponents(given, [])
    if (allowed) secrets.set(file, allowed.secret)
    return tree
  }
}

export function secretOf(file: VFile): string | undefined {
  return secrets.get(file)
}

export function rehypeRemoveSecret({forJsx}: {forJsx: boolean}) {
  return (tree: HastRoot, file: VFile): HastRoot => {
    const secret = secrets.get(file)
    secrets.delete(file)
    return secret
      ? withoutSecret(tree, secret, forJsx ? {dataEmddComponent: jsxAttribute.value} : {})
      : tree
  }
}

/** A component may count its children, and the line ends around blocks are none of them. */
export function childrenOfComponent({children}: Element): ElementContent[] {
  const isBlock = (node: ElementContent | undefined) =>
    node?.type === 'element' && isBlockElement(node.tagName)
  const isLineEnd = (node: ElementContent) => node.type === 'text' && /^\n+$/.test(node.value)
  if (children.every(isLineEnd)) return []
  return children.filter(
    (node, index) => !isLineEnd(node) || ![children[index - 1], children[index + 1]].some(isBlock)
  )
}
