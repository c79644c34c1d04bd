import {
  HtmlTrial,
  htmlNestingCheck,
  type Limits,
  meterOf,
  needsTrial,
  withinLimits
} from '@emdd/limits'
import type {Nodes, Root} from 'hast'
import rehypeRaw from 'rehype-raw'
import {visit} from 'unist-util-visit'
import type {VFile} from 'vfile'

/** Make elements of raw HTML, and keep each code block's `meta`, which highlighters read. */
export function parseRaw(limits: Limits) {
  const {maxNesting} = limits
  const parse = rehypeRaw()

  return (tree: Root, file: VFile): Root => withinLimits(file, () => transform(tree, file))

  function transform(tree: Root, file: VFile): Root {
    const check = htmlNestingCheck(maxNesting)
    const pieces: string[] = []
    let others = 0

    function collect(node: Nodes): void {
      if (node.type === 'raw') {
        pieces.push(node.value)
        check(node.value, node.position?.start)
      } else others++
      if ('children' in node) for (const child of node.children) collect(child)
    }

    collect(tree)
    if (pieces.length === 0) return tree

    const meter = meterOf(file)
    if (meter && needsTrial(pieces, others)) tryOut(tree, new HtmlTrial(meter, maxNesting))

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

function tryOut(node: Nodes, trial: HtmlTrial): void {
  if (node.type === 'raw') trial.raw(node.value)
  else if (node.type === 'text') trial.own(node.value.trim() ? 'a' : ' ')
  else if (node.type === 'element') trial.own(`<${node.tagName}>`)
  if ('children' in node) for (const child of node.children) tryOut(child, trial)
  if (node.type === 'element' && node.tagName !== 'br') trial.own(`</${node.tagName}>`)
}
