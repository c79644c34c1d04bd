import {childrenOf, isTextBlock, setChildren} from '@emdd/util/mdast'
import type {Nodes, Parents} from 'mdast'
import {moveTree} from 'mdast-util-emdd/internal'
import type {Point, Position} from 'unist'
import type {ParsedText} from '../../state/resolution.js'

export interface Line {
  text: string
  number: number
  /** The characters before `text` on its line. */
  margin: number
}

/** A stretch of a paragraph, without the prefixes of its lists and quotes. */
export function linesOf({start, end}: Position, {lines}: ParsedText): Line[] {
  const prefix = new RegExp(`^[ \\t>]{0,${start.column - 1}}[ \\t]*`)

  return Array.from({length: end.line - start.line + 1}, (_, index) => {
    const number = start.line + index
    const whole = lines.line(number)
    const margin = index === 0 ? start.column - 1 : (prefix.exec(whole)?.[0].length ?? 0)
    return {
      text: whole.slice(margin, number === end.line ? end.column - 1 : undefined),
      number,
      margin
    }
  })
}

/** Parse the content of a heading, a paragraph or a cell again, with more labels defined or its lines changed. */
export function parseTextAgain(
  block: Parents,
  parsedText: ParsedText,
  {labels, change}: {labels?: string[]; change?: (text: string) => string}
): boolean {
  const start =
    block.children[0]?.position?.start ??
    (block.type === 'paragraph' ? block.position?.start : undefined)
  const end =
    block.children.at(-1)?.position?.end ??
    (block.type === 'paragraph' ? block.position?.end : undefined)
  if (!start || !end) return false
  const written = linesOf({start, end}, parsedText)
  const lines = written.map((line) => ({...line, text: change?.(line.text) ?? line.text}))
  if (change && lines.every(({text}, index) => text === written[index]?.text)) return false
  const isCell = block.type === 'tableCell'
  // Within a heading or a cell, what looks like the start of a block is text.
  const [first] = lines
  const lead = isCell ? '|' : block.type === 'heading' && lines.length === 1 ? '# ' : ''
  if (first) lines[0] = {...first, text: lead + first.text, margin: first.margin - lead.length}
  const [only, more] = parseLines(lines, block, parsedText, isCell, labels)
  const again = only?.type === 'tableRow' ? only.children[0] : only
  if (more || !again || !isTextBlock(again)) return false
  setChildren(block, again.children)
  return true
}

/** Parse some lines of `block` by themselves. The nodes get their places in the parsed text. */
export function parseLines(
  run: Line[],
  block: Parents,
  parsedText: ParsedText,
  asRows: boolean,
  labels: string[] = []
): Nodes[] {
  const {frame, lines} = parsedText
  const source = run.map(({text}) => text).join('\n')
  const preface = `${labels.map(stubOf).join('')}${source.includes('[') ? stubsOf(block) : ''}\n${asRows ? '|a|\n|-|\n' : ''}`
  const addedLines = preface.split('\n').length - 1
  const last = (node: Nodes) => node.position?.end.line ?? 0
  const {children} = frame.resolution.parse(preface + source, frame.isGenerated)
  const nodes = children
    .filter((node) => last(node) > addedLines)
    .flatMap((node): Nodes[] => (asRows && node.type === 'table' ? node.children.slice(1) : [node]))

  function move({line, column}: Point): Point {
    const {number = 1, margin = 0} = run[line - addedLines - 1] ?? {}
    return lines.point(number, column + margin)
  }

  for (const node of nodes) moveTree(node, move)
  return nodes
}

const stubOf = (label: string) => `[${label}]: x\n\n`
const stubsByBlock = new WeakMap<Parents, string>()

/** Markdown that defines what a block refers to. */
function stubsOf(block: Parents): string {
  const labelsIn = (node: Nodes): string[] => [
    ...('referenceType' in node ? [node.identifier] : []),
    ...(node.type === 'footnoteReference' ? [`^${node.identifier}`] : []),
    ...('children' in node ? childrenOf(node).flatMap(labelsIn) : [])
  ]
  const stubs =
    stubsByBlock.get(block) ?? `${Array.from(new Set(labelsIn(block)), stubOf).join('')}***\n`
  stubsByBlock.set(block, stubs)
  return stubs
}
