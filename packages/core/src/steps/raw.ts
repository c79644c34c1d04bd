import {
  HtmlTrial,
  htmlNestingCheck,
  type Limits,
  meterOf,
  needsTrial,
  withinLimits
} from '@emdd/limits'
import {createSecret} from '@emdd/util/html'
import {runTask, type Task, wait} from '@emdd/util/tasks'
import type {Element, Nodes, Parents, Root, RootContent} from 'hast'
import type RehypeRaw from 'rehype-raw'
import type {VFile} from 'vfile'
import {modules} from '#modules'
import {whenLoaded} from '../modules/when-loaded.js'
import {elementsOfGap, findGaps} from './gaps.js'

/**
 * Make elements of raw HTML, and keep each code block's `meta`, which highlighters read. For the sanitiser,
 * all of a document that has some is parsed, so that it sees what a browser would.
 */
export function parseRaw({maxNesting}: Limits, isForSanitizer: boolean) {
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

    const parseAll = (root: Root) => keepingMeta(root, () => parse(root, file))
    return (isForSanitizer ? undefined : parseRawBlocks(tree, parseAll)) ?? parseAll(tree)
  }
}

/** Nothing, if raw HTML leaves something open that would change the other blocks. */
function parseRawBlocks(tree: Root, parse: (tree: Root) => Root): Root | undefined {
  const key = createSecret()
  const runs: RootContent[][] = []
  const children: RootContent[] = []
  let run: RootContent[] | undefined

  for (const node of tree.children) {
    if (holdsRaw(node)) run = undefined
    else if (!run && node.type === 'element' && isBlockElement(node.tagName)) {
      run = []
      runs.push(run)
      children.push(...elementsOfGap(key))
    }

    const list = run ?? children
    list.push(node)
  }

  const parsed = parse({...tree, children})
  const found = findGaps(parsed, key)
  if (found.length !== runs.length) return undefined
  const starts = new Map(
    found.map(([parent, index], at) => [parent.children[index], runs[at] ?? []])
  )

  for (const parent of new Set(found.map(([it]) => it))) {
    let next = 0

    parent.children = parent.children.flatMap((node, index) => {
      const own = starts.get(node)
      if (own) next = index + elementsOfGap(key).length
      return own ?? (index < next ? [] : node)
    })
  }

  return parsed
}

function holdsRaw(node: Nodes): boolean {
  return node.type === 'raw' || ('children' in node && node.children.some(holdsRaw))
}

/** These end an open `p`, as a gap does. */
function isBlockElement(tagName: string): boolean {
  return /^(?:p|h[1-6r]|[dou]l|pre|div|table|blockquote|section)$/.test(tagName)
}

function keepingMeta(tree: Root, parse: () => Root): Root {
  eachElement(tree, ({data, properties}) => {
    if (data?.meta) properties.dataEmddMeta = data.meta
  })

  const parsed = parse()

  eachElement(parsed, (node) => {
    const {dataEmddMeta: meta, ...properties} = node.properties
    if (typeof meta === 'string') Object.assign(node, {properties, data: {meta}})
  })

  return parsed
}

/** Unlike `unist-util-visit`, it looks into a `template`. */
function eachElement({children}: Parents, visitor: (node: Element) => void): void {
  for (const node of children) {
    if (node.type !== 'element') continue
    visitor(node)
    eachElement(node.content ?? node, visitor)
  }
}

function tryOut(node: Nodes, trial: HtmlTrial): void {
  if (node.type === 'raw') trial.raw(node.value)
  else if (node.type === 'text') trial.own(node.value.trim() ? 'a' : ' ')
  else if (node.type === 'element') trial.own(`<${node.tagName}>`)
  if ('children' in node) for (const child of node.children) tryOut(child, trial)
  if (node.type === 'element' && node.tagName !== 'br') trial.own(`</${node.tagName}>`)
}
