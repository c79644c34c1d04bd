import {
  HtmlTrial,
  htmlNestingCheck,
  type Limits,
  meterOf,
  needsTrial,
  withinLimits
} from '@emdd/limits'
import {runTask, type Task, wait} from '@emdd/util/tasks'
import type {Nodes, Root} from 'hast'
import type RehypeRaw from 'rehype-raw'
import {visit} from 'unist-util-visit'
import type {VFile} from 'vfile'
import {modules} from '#modules'
import {whenLoaded} from '../modules/when-loaded.js'

/** Make elements of raw HTML, and keep each code block's `meta`, which highlighters read. */
export function parseRaw({maxNesting}: Limits) {
  return (tree: Root, file: VFile) => runTask(run(tree, file))

  function* run(tree: Root, file: VFile): Task<Root> {
    const {default: rehypeRaw} = yield* wait(whenLoaded(modules.raw))
    return withinLimits(file, () => transform(tree, file, rehypeRaw()))
  }

  function transform(tree: Root, file: VFile, parse: ReturnType<typeof RehypeRaw>): Root {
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
