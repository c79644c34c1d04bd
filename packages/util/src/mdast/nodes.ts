import type {Data, Heading, Nodes, Paragraph, Parents, TableCell, Text} from 'mdast'
import {phrasing} from 'mdast-util-phrasing'
import type {} from 'mdast-util-to-hast'
import {isBlockHtml} from '../html/index.js'

const blockTypes = new Set([
  'abbreviationDefinition',
  'blockquote',
  'code',
  'containerDirective',
  'definition',
  'defList',
  'emddBlock',
  'emddContainer',
  'footnoteDefinition',
  'heading',
  'leafDirective',
  'list',
  'listItem',
  'math',
  'mdxFlowExpression',
  'mdxJsxFlowElement',
  'paragraph',
  'table',
  'thematicBreak'
])

const spanTypes = new Set([
  'abbreviation',
  'emddInline',
  'emddPlaceholder',
  'insert',
  'mark',
  'subscript',
  'superscript'
])

const spansByType = new Map<string, boolean>()

/** The library goes by the type alone, but takes long over it. */
function isSpan(node: Nodes): boolean {
  const known = spansByType.get(node.type)
  if (known !== undefined) return known
  const answer = spanTypes.has(node.type) || phrasing(node)
  if (spansByType.size < 200) spansByType.set(node.type, answer)
  return answer
}

// A node of an unknown type is neither, and stays wherever its call stood.
export function isBlock(node: Nodes): boolean {
  return node.type === 'html' ? isBlockHtml(node.value) : blockTypes.has(node.type)
}

export function isInline(node: Nodes): boolean {
  if (node.type === 'html') return !isBlockHtml(node.value)
  return isSpan(node)
}

export function isLink(node: Nodes): boolean {
  return node.type === 'link' || node.type === 'linkReference'
}

/** A block whose content is one run of text. */
export function isTextBlock(node: Nodes): node is Heading | Paragraph | TableCell {
  const type: string = node.type
  return (
    type === 'paragraph' || type === 'tableCell' || type === 'heading' || type === 'defListTerm'
  )
}

export function holdsPhrasing(node: Nodes): boolean {
  return isTextBlock(node) || isSpan(node)
}

// While calls are resolved, nodes pass through parents that mdast's types do not allow them in.
export function childrenOf(parent: Parents): Nodes[] {
  return parent.children
}

export function setChildren(parent: Parents, children: Nodes[]): void {
  parent.children = children as Parents['children']
}

/** Some extensions type their nodes' data without the fields that every mdast node may have. */
export function dataOf(node: Nodes): Data {
  return node.data ?? {}
}

export function paragraphOf(children: Nodes[]): Paragraph {
  return {type: 'paragraph', children: children as Paragraph['children']}
}

/** Whether these nodes would show nothing but whitespace. */
export function isBlank(nodes: Nodes[]): boolean {
  return nodes.every(
    (node) => node.type === 'break' || (node.type === 'text' && !/[^ \t\r\n]/.test(node.value))
  )
}

// Within one text node, `mdast-util-to-hast` drops the spaces around a line end.
const spaceAtLineEnd = /(?<=[ \t])(?=[\r\n])|(?<=[\r\n])(?=[ \t])/

/** Nodes that show exactly this text. */
export function textNodes(text: string): Text[] {
  return text ? text.split(spaceAtLineEnd).map((value) => ({type: 'text', value})) : []
}

/** The dividers, each by itself, and the runs of other nodes between them. */
export function splitRuns(
  nodes: Nodes[],
  isDivider: (node: Nodes) => boolean
): Array<Nodes | Nodes[]> {
  const runs: Array<Nodes | Nodes[]> = []

  for (const node of nodes) {
    const tail = runs.at(-1)
    if (isDivider(node)) runs.push(node)
    else if (Array.isArray(tail)) tail.push(node)
    else runs.push([node])
  }

  return runs
}

export function mergeText(nodes: Nodes[]): Nodes[] {
  const merged: Nodes[] = []
  let lastCharacter = ''

  for (const node of nodes) {
    const tail = merged.at(-1)

    if (
      isPlainText(tail) &&
      isPlainText(node) &&
      !spaceAtLineEnd.test(lastCharacter + node.value[0])
    ) {
      merged[merged.length - 1] = {type: 'text', value: tail.value + node.value}
    } else merged.push(node)

    if (node.type === 'text') lastCharacter = node.value.at(-1) ?? lastCharacter
  }

  return merged
}

export function isPlainText(node: Nodes | undefined): node is Text {
  return node?.type === 'text' && !node.data
}

/** Such a `paragraph` or `root` stands for a result's HTML, and is not what its type says. */
export function carriesHtml(node: Nodes): boolean {
  const {hName, hChildren} = dataOf(node)
  return (node.type === 'paragraph' || node.type === 'root') && Boolean(hName ?? hChildren)
}
