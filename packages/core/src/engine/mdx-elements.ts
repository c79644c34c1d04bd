// Sätteri reads the structure of MDX. It gives no ESTree, so all JavaScript goes to micromark, which
// also refuses what is wrong there.

import {childrenOf, isInline, setChildren} from '@emdd/util/mdast'
import type {Nodes, Paragraph, Parents} from 'mdast'
import type {MdxJsxFlowElement, MdxJsxTextElement} from 'mdast-util-mdx'
import type {Point} from 'unist'
import type {Place} from './place.js'
import {endOf, lastLeafOf, startOf, textOf} from './source-text.js'

type Element = MdxJsxFlowElement | MdxJsxTextElement

const tagName = /<(?:[A-Za-z][\w-]*(?:\.[A-Za-z][\w-]*)*)?/y
const plainAttribute = /([ \t\n]+)([A-Za-z][\w-]*(?::[\w-]+)?(?:="[^"&\n]*"|='[^'&\n]*')?)/y
const tagEnd = /[ \t\n]*\/?>/y

/** Give an element's attributes their positions. Tells whether it could, as it can if all are plain strings. */
export function placeAttributes(node: Element, source: string): boolean {
  const {line = 1, column = 1, offset = 0} = node.position?.start ?? {}
  let point = {line, column, offset}
  // `<a />`: Sätteri marks each element for a later step of its own.
  delete node.data

  function pass(text: string): Point {
    const lines = text.split('\n')
    const width = lines.at(-1)?.length ?? 0
    point = {
      line: point.line + lines.length - 1,
      column: lines.length > 1 ? width + 1 : point.column + width,
      offset: point.offset + text.length
    }
    return point
  }

  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = point.offset
    return pattern.exec(source)
  }

  pass(take(tagName)?.[0] ?? '')

  for (const attribute of node.attributes) {
    const [, space, written] = take(plainAttribute) ?? []
    if (!space || !written) return false
    attribute.position = {start: pass(space), end: pass(written)}
  }

  return take(tagEnd) !== null
}

/** Whether micromark may refuse an element, whose tags Sätteri lets reach out of a list, a quote or a note. */
export function elementMayDiffer(
  node: MdxJsxFlowElement,
  {source, depth, inQuote, previous}: Place
): boolean {
  const {line = 1, column = 1} = node.position?.start ?? {}
  const [first, last] = [node.children[0], node.children.at(-1)]
  // `<a>\n- </a>`
  if (last && isContainer(last) && last.position?.end.line === node.position?.end.line) return true
  const [, ...lines] = source
    .slice(startOf(node), first ? startOf(first) : endOf(node))
    .trimEnd()
    .split('\n')
  // `>a\n<b\n/>`
  if (inQuote || (previous?.position?.end.line === line - 1 && isContainer(previous)))
    return lines.length > 0
  // `1. <a\n/>`
  return depth > 0 && lines.some((it) => /[^ \r]/.test(it.slice(0, column - 1)))
}

function isContainer(node: Nodes): boolean {
  return lastLeafOf(node) !== node
}

/** `*<a>*</a>`: Sätteri lets an element and other markup overlap. */
export function mayOverlap(node: MdxJsxTextElement, source: string): boolean {
  const written = textOf(node, source)
  const isClosed = written.endsWith('/>') || written.endsWith(`</${node.name ?? ''}>`)
  return !isClosed || node.children.some((it) => it.type === 'text' && /[*_~[\]]/.test(it.value))
}

/** `<a>b</a>`: Sätteri takes a paragraph of only elements and expressions apart. This gives the paragraphs that it puts back. */
export function restoreParagraphs(parent: Parents): Set<Nodes> {
  const restored = new Set<Nodes>()
  if (!parent.children.some(wasText)) return restored
  const nodes: Nodes[] = []
  const lineOf = (node: Nodes | undefined, side: 'start' | 'end') =>
    node?.position?.[side].line ?? Number.NaN
  const isRestored = (node: Nodes | undefined) => node !== undefined && restored.has(node)

  for (const node of childrenOf(parent)) {
    const goesOn = isRestored(nodes.at(-1)) && lineOf(nodes.at(-1), 'end') === lineOf(node, 'start')

    if (node.position && (goesOn || wasText(node))) {
      const position = {...node.position}

      // What is before it on its line is a part of the same paragraph, and so is such a paragraph above.
      for (let last = nodes.at(-1); last?.position; last = nodes.at(-1)) {
        if (position.start.line - lineOf(last, 'end') > Number(isRestored(last))) break
        position.start = last.position.start
        nodes.pop()
      }

      const paragraph: Paragraph = {type: 'paragraph', children: [], position}
      restored.add(paragraph)
      nodes.push(paragraph)
    } else nodes.push(node)
  }

  setChildren(parent, nodes)
  return restored
}

function wasText(node: Nodes): boolean {
  return (
    node.type === 'mdxJsxFlowElement' &&
    node.children.some((it: Nodes) => isInline(it) || /Text/.test(it.type))
  )
}
