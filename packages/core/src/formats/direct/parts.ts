import type {Nodes, Root} from 'mdast'
import {BlockWriter, Output} from './blocks.js'
import {isShaped} from './data.js'
import {PhrasingWriter, type Rules} from './phrasing.js'
import {unsupported} from './text.js'

/** The HTML of a run of top-level blocks, or a block that needs the full pipeline. */
type Part = string | Nodes

export interface Draft {
  parts: Part[]
  /** Whether raw HTML was sanitised in the parts that are written. */
  hasRaw: boolean
}

/** Write as much of a resolved tree as needs no hast. A line end belongs between the parts. */
export function writeParts(tree: Root, rules: Rules): Draft {
  if (isShaped(tree)) return {parts: [tree], hasRaw: false}
  const phrasing = new PhrasingWriter(tree, rules)
  const writer = new BlockWriter(phrasing, rules)
  const parts: Part[] = []
  let run: Output | undefined
  let afterBreak = false

  for (const node of tree.children) {
    if (!afterBreak && !writer.isShown(node)) continue
    // A gap ends what a block would, such as an open `p`, so a run starts with a block.
    const isRefused = afterBreak || (rules.isSanitized && !run && node.type === 'html')
    const html = isRefused ? undefined : attempt(writer, node)
    afterBreak = node.type === 'break'

    if (html === undefined) {
      if (run) parts.push(run.toString())
      parts.push(node)
      run = undefined
    } else {
      const separator = run ? '\n' : ''
      run ??= new Output()
      run.add(separator + html)
    }
  }

  const {footnotes} = phrasing
  // One side has to number all footnotes. A reference in a surplus cell must not get a number.
  if (footnotes && (parts.length > 0 || footnotes.references.size > 0))
    return writeParts(tree, {...rules, writesFootnotes: false})
  if (run) parts.push(run.toString() + (footnotes?.footer ?? ''))
  return {parts, hasRaw: phrasing.hasRaw}
}

function attempt(writer: BlockWriter, node: Nodes): string | undefined {
  try {
    return writer.one(node)
  } catch (error) {
    // A node that code made up may lack what its type calls for.
    if (error === unsupported || error instanceof TypeError) return undefined
    throw error
  }
}
