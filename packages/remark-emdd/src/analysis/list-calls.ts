import {embeddedAt, type Locator} from '@emdd/util/text'
import type {Nodes, Root} from 'mdast'
import {type Call, Lines, moveTree} from 'mdast-util-emdd/internal'
import {adopt} from '../resolve/find/adopt.js'
import {hideCallsInHtml} from '../resolve/find/calls-in-html.js'
import {isForeign} from '../resolve/find/placeholder-finder.js'
import {mayHaveRows, readRows} from '../resolve/find/rows.js'
import type {Frame, ParsedText, PendingCall} from '../state/resolution.js'
import {type CallHead, headOf, type Span, spanOf} from './heads.js'

export interface Listing {
  /** In the order of the file, whether they would run or not. */
  calls: CallHead[]
  /** Front matter, and the code of other languages. */
  foreign: Span[]
}

/** The calls in a tree and in the bodies of its templates, as the resolver finds them. */
export function listCalls(tree: Root, parsedText: ParsedText): Listing {
  const listing: Listing = {calls: [], foreign: []}
  inMarkdown(tree, parsedText, listing)
  listing.calls.sort((a, b) => a.from - b.from)
  return listing
}

function inMarkdown(tree: Root, parsedText: ParsedText, listing: Listing): void {
  const {frame, lines, locate} = parsedText
  if (mayHaveRows(lines.text)) readRows(tree, parsedText)
  const pendingCalls = adopt(tree, parsedText, {isReadOnly: true})
  if (lines !== frame.file.lines) moveTree(tree, locate)
  collectForeign(tree, listing.foreign)
  for (const {node} of pendingCalls) add(node, frame, listing)
}

function inHtml(html: string, locate: Locator, frame: Frame, listing: Listing): void {
  const lines = new Lines(html)
  const pendingCalls: PendingCall[] = []
  const pointAt = (offset: number) => lines.pointAt(offset)
  hideCallsInHtml(
    html,
    {frame, lines, locate},
    {pointAt, takesBodies: true, isReadOnly: true, pendingCalls}
  )

  function addInner(node: Nodes): void {
    if (node.type === 'html' && node.position)
      inHtml(node.value, embeddedAt(frame.file, node.position.start, node.value), frame, listing)
    if (node.type !== 'emddContainer') return
    add(node, frame, listing)
    for (const child of node.children) addInner(child)
  }

  for (const {node, container} of pendingCalls) {
    add(node, frame, listing)
    const inner =
      node.type === 'emddContainer' ? [...node.children, ...(container?.otherwise ?? [])] : []
    for (const child of inner) moveTree(child, locate)
    for (const child of inner) addInner(child)
  }
}

function add(node: Call, frame: Frame, listing: Listing): void {
  const head = headOf(node, frame.file.lines.text, frame.resolution.settings)
  listing.calls.push(head)
  const start = node.data?.bodyStart
  if (head.builtin !== 'template' || node.type !== 'emddBlock' || !node.value || !start) return
  const locate = embeddedAt(frame.file, start, node.value)
  inBody(node.value, node.args.format ?? 'html', locate, frame, listing)
}

export function inBody(
  body: string,
  format: string,
  locate: Locator,
  frame: Frame,
  listing: Listing
): Listing {
  const {maxDepth} = frame.resolution.settings.limits
  const inner = {...frame, depth: frame.depth + 1}
  if (frame.depth >= maxDepth || !body.includes('@')) return listing

  if (format === 'markdown') {
    // The blank line keeps a leading `---` from being read as front matter.
    const lines = new Lines(`\n${body}`)
    const below: Locator = ({line, column}) => locate({line: Math.max(1, line - 1), column})
    inMarkdown(
      frame.resolution.parse(lines.text, false),
      {frame: inner, lines, locate: below},
      listing
    )
  } else inHtml(body, locate, inner, listing)

  return listing
}

function collectForeign(node: Nodes, spans: Span[]): void {
  if (isForeign(node)) spans.push(spanOf(node.position))
  else if ('children' in node) for (const child of node.children) collectForeign(child, spans)
}
