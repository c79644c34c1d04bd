// The end of a stream is shown as it will most likely be finished, or is held back.

import {isTextBlock} from '@emdd/util/mdast'
import type {Nodes} from 'mdast'
import {isCall, isEscaped} from 'mdast-util-emdd/internal'
import {namePattern, readHead} from 'micromark-extension-emdd/internal'
import type {Feature} from '../settings/features.js'
import {type Mending, mendOpenMarkup, openTag} from './open-markup.js'
import type {Reading} from './parts.js'

/** Holding one thing back may leave another open, as in `**[a`, but seldom more. */
const mostAttempts = 6
const prefix = String.raw`(?:[-+*_=#~:|$>\s\x60]|\d+[.)]\s)*`
/** A line that does not show yet what it is, or whose last word says how its block is read. */
const undecidedLine = new RegExp(
  String.raw`^(?:${prefix}(?:\d+[.)]?|\[[ xX]\]\s*)?|[-+*>\s\d.)]*(?:\x60{3}|~~~|:::).*)$`
)
/** The start of an escape, a character reference, an image, a heading's id, a placeholder or a call. */
const looseEnd = /(?:\\+|&#?\w*|!|\{(?:#[\w-]*)?|@[\p{L}\p{N}_.?|\\-]*)$/u
const opening = new RegExp(`@${namePattern}\\(`, 'g')

/** Read as much of a text as can be shown, with its open markup closed. */
export function readOpenEnded(
  whole: string,
  features: ReadonlySet<Feature>,
  read: (text: string) => Reading
): Reading {
  let text = withoutLooseEnd(whole)

  for (let attempt = 1; ; attempt++) {
    const reading = read(text)
    const mending = attempt < mostAttempts ? mendingOf(reading, features) : undefined
    if (!mending) return closeContainers(reading)
    if ('add' in mending) return closeContainers(read(text.trimEnd() + mending.add))
    text = withoutLooseEnd(text.slice(0, mending.holdFrom - reading.from))
  }
}

function withoutLooseEnd(text: string): string {
  const lineStart = text.lastIndexOf('\n') + 1
  if (undecidedLine.test(text.slice(lineStart))) return text.slice(0, lineStart)
  const size = looseEnd.exec(text.slice(-200))?.[0].length ?? 0
  return size > 0 && undecidedLine.test(text.slice(lineStart, -size))
    ? text.slice(0, lineStart)
    : text.slice(0, text.length - size)
}

function mendingOf(reading: Reading, features: ReadonlySet<Feature>): Mending | undefined {
  const {source, from, nodes} = reading
  const mayBeMatter = features.has('frontmatter') && from === 0 && nodes[0]?.type !== 'yaml'
  if (mayBeMatter && /^---\n(?:[\w-]+:|[\w-]*$)/.test(source)) return {holdFrom: 0}
  const call = startOfOpenCall(reading)
  if (call !== undefined) return {holdFrom: call}
  const leaf = lastLeafOf(nodes.at(-1))
  const {offset: start = 0} = leaf?.position?.start ?? {}
  const {offset: end = 0} = leaf?.position?.end ?? {}
  const written = source.slice(start, end)
  const isOnLastLine = /^[ \t]*$/.test(source.slice(end))

  switch (leaf?.type) {
    case 'definition':
    case 'abbreviationDefinition':
      return isOnLastLine ? {holdFrom: start} : undefined
    case 'math':
      return /\n[ \t>]*\${2,}\s*$/.test(written) ? undefined : {holdFrom: start}
    case 'code':
      return leaf.lang === 'math' &&
        features.has('math') &&
        !/\n[ \t>]*(?:`{3,}|~{3,})\s*$/.test(written)
        ? {holdFrom: start}
        : undefined
    case 'html':
      return holdAt(start, written.search(openTag))
    case 'heading':
      return isOnLastLine ? mendOpenMarkup(leaf, source, features) : undefined
    case 'tableCell':
      return isOnLastLine && !/(?<!\\)\|\s*$/.test(written)
        ? mendOpenMarkup(leaf, source, features)
        : undefined
    case 'paragraph':
      if (!/^[ \t]*(?:\n[ \t>]*)?$/.test(source.slice(end))) return undefined
      // A definition without its address, or a table without its second line.
      return (
        (isOnLastLine &&
          holdAt(start, written.search(/^\[[^\]]+\](?::\s*(?:<[^>]*|\S+\s+["'(].*)?)?$/))) ||
        (features.has('table') &&
          holdAt(start, written.search(/(?<=^[ \t>]*)\|(?!\S.*\|[^|\n]{40,}$)/m))) ||
        mendOpenMarkup(leaf, source, features)
      )
    default:
      return undefined
  }
}

function holdAt(start: number, index: number): Mending | undefined {
  return index === -1 ? undefined : {holdFrom: start + index}
}

/** Of a call whose head or body is still arriving. */
function startOfOpenCall({source, from, tree}: Reading): number | undefined {
  for (const match of source.slice(from).matchAll(opening)) {
    const start = from + match.index
    const node = nodeAt(tree, start)
    if (
      node.type === 'emddBlock' &&
      node.data?.unclosed &&
      !source.slice(node.position?.end.offset).trim()
    )
      return node.position?.start.offset
    if (isCall(node) || /code|math/i.test(node.type) || isEscaped(source, start)) continue
    const margin = start - source.lastIndexOf('\n', start) - 1
    const {end, valueCrossedLine} = readHead(source, start, margin)
    // Only a call that starts a block may have a blank line in a value.
    const goesOn =
      (valueCrossedLine && /^[ \t>]*$/.test(source.slice(start - margin, start))) ||
      !/\n[ \t>]*\n/.test(source.slice(start, end))
    if (!source.slice(end).trim() && goesOn) return start
  }

  return undefined
}

function nodeAt(parent: Nodes, offset: number): Nodes {
  const children: Nodes[] = 'children' in parent ? parent.children : []
  const child = children.findLast(
    ({position}) => position && (position.start.offset ?? 0) <= offset
  )
  return child && offset < (child.position?.end.offset ?? 0) ? nodeAt(child, offset) : parent
}

function lastLeafOf(node: Nodes | undefined): Nodes | undefined {
  const isLeaf = !node || !('children' in node) || isTextBlock(node)
  return isLeaf ? node : lastLeafOf(node.children.at(-1))
}

/** Their `@end;` is still to come, which is no fault. */
function closeContainers(reading: Reading): Reading {
  for (
    let node: Nodes | undefined = reading.nodes.at(-1);
    node && 'children' in node;
    node = node.children.at(-1)
  )
    if (node.type === 'emddContainer') delete node.data?.unclosed
  return reading
}
