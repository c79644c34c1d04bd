// A part of a stream is rendered as a document of its own: what it needs of the other parts, a divider, and its text.

import {createSecret} from '@emdd/util/html'
import type {RootContent as HastContent, Nodes as HastNodes, Root as HastRoot} from 'hast'
import type {Root, RootContent} from 'mdast'
import {prepareDocument, setupOf} from 'remark-emdd/internal'
import type {Point} from 'unist'
import {VFile} from 'vfile'
import type {EmddProcessor} from '../pipeline/processor.js'

export type Message = VFile['messages'][number]

/** Where a part starts in the whole text. */
export interface Start {
  line: number
  offset: number
}

export interface Reading {
  file: VFile
  tree: Root
  /** All that was parsed. */
  source: string
  /** Where the part's own text starts in that. */
  from: number
  /** Its own top-level nodes. */
  nodes: RootContent[]
}

export interface Output {
  nodes: HastContent[]
  messages: Message[]
}

const divider = createSecret()

/** The address of a reference whose definition is still to come. */
export const noAddress = `#${createSecret()}`

/** Without a `context`, the text is read as a whole document. */
export function readPart(processor: EmddProcessor, text: string, context?: string): Reading {
  const before = context === undefined ? '' : `${context}${divider}\n\n`
  const source = before + text
  const file = new VFile(source)
  const tree = processor.parse(file)
  const nodes = tree.children.filter((it) => (it.position?.start.offset ?? 0) >= before.length)
  return {file, tree, source, from: before.length, nodes}
}

/** This uses the tree up. Gives a promise only if a step has to wait. */
export function runPart(
  processor: EmddProcessor,
  {file, tree}: Reading
): HastRoot | Promise<HastRoot> {
  let outcome: {error: Error | undefined; hast: HastRoot | undefined} | undefined
  const result = () => {
    if (!outcome?.hast) throw outcome?.error
    return outcome.hast
  }

  prepareDocument(tree, file, setupOf(processor))

  const ended = new Promise<void>((resolve) => {
    processor.run(tree, file, (error, hast): undefined => {
      outcome = {error, hast}
      resolve()
    })
  })

  return outcome ? result() : ended.then(result)
}

/** Whether the plugins leave a page's blocks side by side and add none, so that parts can be joined. */
export function keepsBlocksApart({children}: HastRoot): boolean {
  return children.length === 1 && isDivider(children[0])
}

/** What the part's own text gave, with the places that it has in the whole. It starts with a line end. */
export function ownOutput(
  {children}: HastRoot,
  {file, source, from}: Reading,
  start: Start | undefined
): Output {
  if (from === 0) return {nodes: children, messages: file.messages}
  const firstLine = source.slice(0, from).split('\n').length
  const move = ({line, column, offset = from}: Point): Point => ({
    line: line - firstLine + (start?.line ?? 1),
    column,
    offset: offset - from + (start?.offset ?? 0)
  })

  function adopt(node: HastNodes): void {
    if (node.position && start)
      node.position = {start: move(node.position.start), end: move(node.position.end)}
    else delete node.position
    if (node.type !== 'element') return
    for (const name of ['href', 'src'])
      if (String(node.properties[name]).endsWith(noAddress.slice(1))) delete node.properties[name]
    node.children.forEach(adopt)
  }

  const nodes = children.slice(children.findIndex(isDivider) + 1)
  const messages = file.messages.filter((it) => it.file || (it.line ?? firstLine) >= firstLine)
  nodes.forEach(adopt)

  for (const message of messages) {
    const {place, file: otherFile} = message
    if (!place || otherFile) continue
    const {line, column} = move('start' in place ? place.start : place)
    message.place =
      'start' in place ? {start: move(place.start), end: move(place.end)} : move(place)
    Object.assign(message, {line, name: `${line}:${column}`})
  }

  return {nodes, messages}
}

function isDivider(node: HastContent | undefined): boolean {
  const [text] = node?.type === 'element' ? node.children : []
  return text?.type === 'text' && text.value === divider
}

/** The index of the list of footnotes with the line end before it, or else the length. */
export function startOfNotes(nodes: HastContent[]): number {
  const last = nodes.at(-1)
  const isNotes = last?.type === 'element' && 'dataFootnotes' in last.properties
  return isNotes ? Math.max(0, nodes.length - 2) : nodes.length
}
