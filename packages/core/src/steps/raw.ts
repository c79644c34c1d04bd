import {htmlNestingCheck, withinLimits} from '@emdd/limits'
import type {Root} from 'hast'
import rehypeRaw from 'rehype-raw'
import {visit} from 'unist-util-visit'
import type {VFile} from 'vfile'

/** Make elements of raw HTML, and keep each code block's `meta`, which highlighters read. */
export function parseRaw(maxNesting: number) {
  const parse = rehypeRaw()

  return (tree: Root, file: VFile): Root => withinLimits(file, () => transform(tree, file))

  function transform(tree: Root, file: VFile): Root {
    const check = htmlNestingCheck(maxNesting)
    let hasRaw = false

    visit(tree, 'raw', ({value, position}) => {
      hasRaw = true
      check(value, position?.start)
    })

    if (!hasRaw) return tree

    visit(tree, 'element', ({data, properties}) => {
      if (data?.meta) properties.dataEmddMeta = data.meta
    })

    const parsed = parse(tree, file)

    visit(parsed, 'element', (node) => {
      const {dataEmddMeta: meta, ...properties} = node.properties
      if (typeof meta === 'string') Object.assign(node, {properties, data: {meta}})
    })

    return parsed
  }
}
