import {type AllowedComponents, createSeal, withoutSeals, withSeals} from '@emdd/util/html'
import type {Root as HastRoot} from 'hast'
import type {Root as MdastRoot} from 'mdast'
import type {VFile} from 'vfile'

/** What tells the format `jsx` a component. As an attribute, it outlasts a plugin that copies the tree. */
export const jsxMark = {attribute: 'data-emdd-component', value: createSeal()}

const seals = new WeakMap<VFile, string>()

/** The tree with its components sealed, and what a sanitiser needs to keep them if there are any. */
export function sealComponents(
  given: MdastRoot,
  names: readonly string[] | undefined
): {tree: MdastRoot; allowed: AllowedComponents | undefined} {
  const seal = createSeal()
  const tree = withSeals(given, seal)
  return {tree, allowed: tree === given ? undefined : {seal, names: new Set(names)}}
}

/** Seal the components for their way through hast, where raw HTML could pass for one. */
export function remarkSeal() {
  return (given: MdastRoot, file: VFile): MdastRoot => {
    const {tree, allowed} = sealComponents(given, [])
    if (allowed) seals.set(file, allowed.seal)
    return tree
  }
}

export function sealOf(file: VFile): string | undefined {
  return seals.get(file)
}

export function rehypeUnseal({forJsx}: {forJsx: boolean}) {
  return (tree: HastRoot, file: VFile): HastRoot => {
    const seal = seals.get(file)
    seals.delete(file)
    return seal ? withoutSeals(tree, seal, forJsx ? {dataEmddComponent: jsxMark.value} : {}) : tree
  }
}
