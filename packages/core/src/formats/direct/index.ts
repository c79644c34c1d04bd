// Building hast only to write it out takes four times as long as parsing natively does. Where nothing
// is to see the hast, `direct/` writes what `remark-rehype` and `rehype-stringify` would, byte for
// byte. The top-level blocks that it cannot write go through those together.

import {createSecret, finishResults} from '@emdd/util/html'
import {dataOf} from '@emdd/util/mdast'
import {runTask, type Task} from '@emdd/util/tasks'
import type {Root as HastRoot} from 'hast'
import type {Nodes, Root, RootContent} from 'mdast'
import remarkRehype from 'remark-rehype'
import {type Pluggable, type PluggableList, type Processor, unified} from 'unified'
import type {Node} from 'unist'
import type {VFile} from 'vfile'
import {remarkAlerts} from '../../features/alert.js'
import type {Feature} from '../../settings/features.js'
import {gapFor, gaps, htmlOfGap, Misplaced} from '../../steps/gaps.js'
import {definitionsIn} from './definitions.js'
import {type Draft, writeParts} from './parts.js'

interface Written extends Node {
  html: string
}

/** The notes are written with the default handlers, and with no step after them. */
const shapeFootnotes = ['abbreviation', 'definitionList', 'highlight', 'math'] as const

/** Gives the HTML that the steps of `full` would. With `isSanitized`, they apply the default schema. */
export function directlyOr(
  full: PluggableList,
  features: ReadonlySet<Feature>,
  isSanitized: boolean
): PluggableList {
  const writesFootnotes = !isSanitized && !shapeFootnotes.some((it) => features.has(it))
  const rules = {features, isSanitized, writesFootnotes}
  let processor: Processor | undefined

  function write(tree: Root, file: VFile): Written | Promise<Written> {
    const draft = writeParts(tree, rules)
    const first = draft.parts[0] ?? ''
    if (draft.parts.length < 2 && typeof first === 'string') return {type: 'written', html: first}
    processor ??= unified().use(full.flatMap(finishingResults))
    return runTask(writeRest(processor, tree, draft, file))
  }

  function remarkWrite(this: Processor) {
    this.compiler = (tree) => (tree as Written).html
    return write
  }

  return [...(features.has('alert') ? [remarkAlerts] : []), remarkWrite as Pluggable]
}

function* writeRest(processor: Processor, tree: Root, draft: Draft, file: VFile): Task<Written> {
  const written = draft.parts.filter((part) => typeof part === 'string')
  const earlierMessages = file.messages.length

  if (written.length > 0) {
    const key = createSecret()
    gaps.set(file, {key, count: written.length})

    try {
      const html = yield* throughHast(processor, restOf(tree, draft, key), file)
      const pieces = html.split(htmlOfGap(key))
      if (pieces.length === written.length + 1)
        return {type: 'written', html: weave(pieces, written)}
    } catch (error) {
      if (!(error instanceof Misplaced)) throw error
    } finally {
      gaps.delete(file)
    }

    file.messages.length = earlierMessages
  }

  return {type: 'written', html: yield* throughHast(processor, tree, file)}
}

function* throughHast(processor: Processor, tree: Root, file: VFile): Task<string> {
  let outcome: {error: Error | undefined; hast: Node | undefined} | undefined

  const ended = new Promise<void>((resolve) => {
    processor.run(tree, file, (error, hast): undefined => {
      outcome = {error, hast}
      resolve()
    })
  })

  // Only a step that waits, such as a highlighter, may make the run wait.
  if (!outcome) yield ended
  if (!outcome?.hast) throw outcome?.error
  return String(processor.stringify(outcome.hast, file))
}

/** `remark-emdd` adds this step only to the processor that it is in. */
function finishingResults(step: Pluggable): PluggableList {
  const isBridge = Array.isArray(step) && step[0] === remarkRehype
  return isBridge
    ? [step, () => (tree: Node) => finishResults(tree as HastRoot, () => true)]
    : [step]
}

/** The tree with a gap for each part that is written, and all definitions at its start. */
function restOf(tree: Root, {parts, hasRaw}: Draft, key: string): Root {
  const first = parts.findIndex((part) => typeof part === 'string')
  const blocks = parts.flatMap((part, index): Nodes[] =>
    typeof part === 'string' ? gapFor(key, hasRaw && index === first) : [part]
  )
  return {...tree, children: [...definitionsIn(tree), ...blocks].map(withOwnHast) as RootContent[]}
}

/** `remark-rehype` may add to the hast in a node, and the tree may be needed a second time. */
function withOwnHast(node: Nodes): Nodes {
  const {hChildren} = dataOf(node)
  if (Array.isArray(hChildren))
    return {...node, data: {...node.data, hChildren: hChildren.map((it) => ({...it}))}} as Nodes
  if (!('children' in node) || !Array.isArray(node.children)) return node
  const children = node.children.map(withOwnHast)
  const isSame = children.every((child, index) => child === node.children[index])
  return isSame ? node : ({...node, children} as Nodes)
}

function weave(pieces: string[], written: string[]): string {
  let html = ''
  for (const [index, piece] of pieces.entries()) html += piece + (written[index] ?? '')
  return html
}
