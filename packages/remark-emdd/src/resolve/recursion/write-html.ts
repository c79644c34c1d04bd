import {
  componentTags,
  forMarkdown,
  HtmlWriter,
  type Provenance,
  takesParagraphs,
  textOfHtml
} from '@emdd/util/html'
import {isBlock, isInline} from '@emdd/util/mdast'
import type {Task} from '@emdd/util/tasks'
import {hasSentinels} from '@emdd/util/text'
import {textOf} from '@emdd/util/values'
import type {Html, Nodes} from 'mdast'
import {type ComponentFragment, isComponent} from '../../api/component.js'
import {type Fragment, isFragment, itemsOf, type Part} from '../../api/markup.js'
import {provenanceOfValue} from '../../state/report.js'
import type {PendingCall, Resolution} from '../../state/resolution.js'
import {admit, takeSecret} from '../components.js'
import {sourceOfCall, staysAsWritten} from '../failed-call.js'
import {hideCallsInHtml} from '../find/calls-in-html.js'
import {type Item, itemsOfChildren} from '../items.js'
import {toBlocks} from '../place/layout.js'
import {
  checkDepth,
  folderUrlOf,
  parsedTextOf,
  pendingInterpolation,
  withSentinels
} from '../place/nesting.js'
import {stringify} from '../place/stringify.js'
import {guarded, itemsFrom, runAhead, subjectOf} from '../run-call.js'
import {toNodes} from './results.js'

/** HTML being written. Blocks of Markdown in it stay mdast, between `html` nodes. */
interface Output {
  resolution: Resolution
  writer: HtmlWriter
  nodes: Nodes[]
  /** The nodes will stand among phrasing content. */
  inline: boolean
}

export function* writeFragments(
  fragments: Fragment[],
  pending: PendingCall,
  inline: boolean
): Task<Nodes[]> {
  const output: Output = {
    resolution: pending.frame.resolution,
    writer: new HtmlWriter(),
    nodes: [],
    inline
  }

  for (const fragment of fragments) {
    if (!isComponent(fragment)) yield* writeFragment(output, fragment, pending)
    // It stands where a value would, and not where its call did.
    else yield* writeItem(output, fragment, pending, false)
  }

  return flush(output)
}

/** Fill the sentinels in an `html` node with the values and the results that are due. */
export function* fillHtmlNode(node: Html, resolution: Resolution): Task<Nodes[]> {
  const output: Output = {resolution, writer: new HtmlWriter(), nodes: [], inline: false}

  // A `post` plugin may change the very node that it stands in, as `toc` does to give ids.
  for (const piece of resolution.phase === 'post' ? resolution.sentinels.split(node.value) : []) {
    if (typeof piece !== 'string' && piece.phase === 'post') yield* runAhead(piece)
  }

  yield* writeUnfilled(output, node.value)
  const result = resolution.results.get(node)
  const owner = resolution.ownersOfHtml.get(node)
  const nodes = flush(output)
  const last = nodes.at(-1)

  for (const part of nodes) {
    if (part.type !== 'html' || resolution.results.has(part)) continue
    if (result) resolution.results.set(part, result)
    else part.value = forMarkdown(part.value, true)
    if (owner) resolution.ownersOfHtml.set(part, owner)
  }

  if (last && result?.last === node) result.last = last
  if (last?.type === 'html' && nodes.length === 1) Object.assign(last, node, {value: last.value})
  else if (last && nodes.length === 1) last.position = node.position
  return nodes
}

function* writeFragment(output: Output, fragment: Fragment, pending: PendingCall): Task<void> {
  const from = {folderUrl: folderUrlOf(fragment, pending)}
  const mayHoldCalls = (part: Part) =>
    typeof part === 'string' && (part.includes('@') || hasSentinels(part))

  if (!fragment.options.runsCalls || !fragment.parts.some(mayHoldCalls)) {
    if (fragment.options.runsCalls) checkDepth(pending)

    for (const part of fragment.parts) {
      if (typeof part === 'string') yield* writeUnfilled(output, part, from)
      else yield* writeInterpolation(output, pendingInterpolation(part, pending))
    }

    return
  }

  const text = withSentinels(fragment, pending)
  const parsedText = parsedTextOf(fragment, pending, text)
  const pendingCalls: PendingCall[] = []
  const pointAt = (offset: number) => parsedText.lines.pointAt(offset)
  const unfilled = hideCallsInHtml(text, parsedText, {pointAt, pendingCalls, takesBodies: true})
  for (const inner of pendingCalls) if (inner.phase === 'pre') yield* runAhead(inner)
  yield* writeUnfilled(output, unfilled, from)
}

function* writeUnfilled(output: Output, html: string, from?: Provenance): Task<void> {
  const {resolution, writer} = output

  for (const piece of resolution.sentinels.split(html)) {
    if (typeof piece === 'string') writer.markup(piece, from)
    else if (!resolution.isDue(piece)) writer.markup(resolution.sentinels.add(piece))
    else if (piece.interpolation) yield* writeInterpolation(output, piece)
    else {
      yield* guarded(piece, undefined, writeCall(output, piece))
      if (staysAsWritten(piece)) writer.value(sourceOfCall(piece), provenanceOfValue(piece))
    }
  }
}

function* writeCall(output: Output, pending: PendingCall): Task<void> {
  const items = yield* itemsFrom(pending, output.writer.inValue ? 'attribute' : 'html')
  for (const item of items) yield* writeItem(output, item, pending)
}

function* writeInterpolation(output: Output, pending: PendingCall): Task<void> {
  const values = itemsOf(pending.interpolation?.read())

  for (const value of values.length > 0 ? values : ['']) {
    if (isFragment(value)) yield* writeItem(output, value, pending)
    else
      output.writer[pending.interpolation?.raw ? 'markup' : 'value'](
        textOf(value),
        provenanceOfValue(pending)
      )
  }
}

function* writeItem(
  output: Output,
  item: Item,
  pending: PendingCall,
  isInProse = !pending.interpolation && !pending.standsAlone
): Task<void> {
  const {resolution, writer} = output
  const format = isFragment(item) ? item.format : undefined
  if (format === 'text') return writer.value(String(item), provenanceOfValue(pending))
  if (isFragment(item) && format === 'html' && !writer.inValue && !isComponent(item))
    return yield* writeFragment(output, item, pending)

  const around = writer.scanner.open.at(-1)
  const inline =
    around === undefined ? output.inline || isInProse : isInProse || !takesParagraphs(around)
  if (isComponent(item) && writer.scanner.state === 'text')
    return yield* writeComponent(output, item, pending, inline)
  const nodes = yield* toNodes([item], pending, inline || writer.scanner.state !== 'text')

  if (writer.scanner.state !== 'text')
    writer.value(textOfHtml(stringify(nodes, resolution)), provenanceOfValue(pending))
  else writeNodes(output, nodes)
}

function* writeComponent(
  output: Output,
  {component}: ComponentFragment,
  pending: PendingCall,
  inline: boolean
): Task<void> {
  const {resolution, writer} = output
  const admitted = admit(component, pending)
  const items = itemsOfChildren(component.children, subjectOf(pending), component.name)
  // The children come first, as a block among them makes a block of the component.
  const nodes = yield* toNodes(items, pending, inline)
  const isSpan = inline && !nodes.some(isBlock)
  const [start, end] = componentTags(admitted, isSpan, takeSecret(resolution))

  // A footnote's reference needs a paragraph here, which has to go around a `span` and not in it.
  if (isSpan && !output.inline && nodes.some(refersToFootnote)) {
    const first: Html = {type: 'html', value: start}
    const last: Html = {type: 'html', value: end}
    const result = {last, place: undefined}
    resolution.results.set(first, result).set(last, result)
    return keepNodes(output, toBlocks([first, ...nodes, last]))
  }

  writer.markup(start)
  if (nodes.length > 0) writeNodes(output, nodes)
  writer.markup(end)
}

function writeNodes(output: Output, nodes: Nodes[]): void {
  const {resolution, writer} = output
  if (!nodes.every(isInline)) keepNodes(output, toBlocks(nodes))
  else if (output.inline) keepNodes(output, nodes)
  // A footnote is numbered and listed only if its reference stays in the tree.
  else if (nodes.some(refersToFootnote)) keepNodes(output, toBlocks(nodes))
  else writer.markup(stringify(nodes, resolution))
}

function keepNodes(output: Output, nodes: Nodes[]): void {
  flush(output)
  for (const node of nodes) output.nodes.push(node)
}

function flush({writer, nodes}: Output): Nodes[] {
  const value = writer.takeHtml()
  if (value) nodes.push({type: 'html', value})
  return nodes
}

function refersToFootnote(node: Nodes): boolean {
  return (
    node.type === 'footnoteReference' ||
    ('children' in node && node.children.some(refersToFootnote))
  )
}
