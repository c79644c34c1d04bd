// A call ends a table, so the rows in it and under it are parsed as paragraphs. They become rows here,
// and join the table when the call's result is placed.

import {childrenOf, holdsPhrasing, setChildren} from '@emdd/mdast'
import type {Nodes, Paragraph, Parents} from 'mdast'
import {isCall} from 'mdast-util-emdd/internal'
import type {Point} from 'unist'
import {isDefinition} from '../../state/definitions.js'
import type {Passage} from '../../state/resolution.js'
import {splitCells} from './split-cells.js'

interface Line {
  text: string
  number: number
  /** The characters before `text` on its line. */
  margin: number
}

/** With `isUnderTable`, the parent is the content or the result of a call under a table. */
export function readRows(parent: Parents, passage: Passage, isUnderTable = false): void {
  const {underTables} = passage.frame.resolution
  const read: Nodes[] = []
  /** The last line of a table, or of the calls and the rows under it. */
  let lastLine: number | undefined
  let mayBeRows = isUnderTable

  function take(node: Nodes, isReread: boolean): void {
    const {start, end} = node.position ?? {}
    const isChained = node.type === 'emddContainer' && node.name === 'else'
    const isNext = lastLine !== undefined && (isChained || start?.line === lastLine + 1)
    const isUnder = mayBeRows || isNext

    if (isUnder && node.type === 'paragraph' && !isReread && startsWithPipe(node, passage)) {
      for (const it of reread(node, passage)) take(it, true)
      return
    }

    const givesRows = isUnder && (isCall(node) || node.type === 'tableRow')
    if (givesRows) underTables.add(node.position)
    else if (!isDefinition(node)) mayBeRows = false
    lastLine = givesRows || node.type === 'table' ? end?.line : undefined
    if ('children' in node && !holdsPhrasing(node) && !node.type.startsWith('table'))
      readRows(node, passage, givesRows)
    read.push(node)
  }

  for (const child of childrenOf(parent)) take(child, false)
  setChildren(parent, read)
}

function startsWithPipe({position, children: [first]}: Paragraph, {lines}: Passage): boolean {
  if (lines.text && position) return lines.text[position.start.offset ?? -1] === '|'
  return first?.type === 'text' && first.value[0] === '|'
}

/** The rows of a paragraph, the calls between them, and what else follows. */
function reread(paragraph: Paragraph, passage: Passage): Nodes[] {
  const {position} = paragraph
  if (!passage.lines.text || !position) return splitCells(paragraph)
  const prefix = new RegExp(`^[ \\t>]{0,${position.start.column - 1}}[ \\t]*`)
  const runs: Line[][] = []

  for (let number = position.start.line; number <= position.end.line; number++) {
    const whole = passage.lines.line(number)
    const margin = runs[0] ? (prefix.exec(whole)?.[0].length ?? 0) : position.start.column - 1
    const line = {text: whole.slice(margin), number, margin}
    const run = runs.at(-1)
    if (run && isRow(run[0]) === isRow(line)) run.push(line)
    else runs.push([line])
  }

  const nodes: Nodes[] = []

  for (const [index, run] of runs.entries()) {
    const parsed = parseLines(run, paragraph, passage, isRow(run[0]))
    if (!parsed.every((it) => isCall(it) || it.type === 'tableRow'))
      return index === 0
        ? [paragraph]
        : [...nodes, ...parseLines(runs.slice(index).flat(), paragraph, passage, false)]
    for (const node of parsed) nodes.push(node)
  }

  return nodes
}

function isRow(line: Line | undefined): boolean {
  return line?.text[0] === '|'
}

function parseLines(run: Line[], paragraph: Paragraph, passage: Passage, asRows: boolean): Nodes[] {
  const {frame, lines} = passage
  const source = run.map(({text}) => text).join('\n')
  const preface = `${source.includes('[') ? stubsOf(paragraph) : ''}\n${asRows ? '|a|\n|-|\n' : ''}`
  const addedLines = preface.split('\n').length - 1
  const last = (node: Nodes) => node.position?.end.line ?? 0
  const {children} = frame.resolution.host.parse(preface + source, frame.isGenerated)
  const nodes = children
    .filter((node) => last(node) > addedLines)
    .flatMap((node): Nodes[] => (asRows && node.type === 'table' ? node.children.slice(1) : [node]))

  function move({line, column}: Point): Point {
    const {number = 1, margin = 0} = run[line - addedLines - 1] ?? {}
    return lines.point(number, column + margin)
  }

  function relocate(node: Nodes): void {
    if (node.position)
      node.position = {start: move(node.position.start), end: move(node.position.end)}
    const starts = isCall(node) ? node.data?.valueStarts : undefined
    for (const [name, point] of Object.entries(starts ?? {}))
      Object.assign(starts ?? {}, {[name]: move(point)})
    if ('children' in node) for (const child of node.children) relocate(child)
  }

  for (const node of nodes) relocate(node)
  return nodes
}

const stubsByParagraph = new WeakMap<Paragraph, string>()

/** Markdown that defines what a paragraph refers to. */
function stubsOf(paragraph: Paragraph): string {
  const labelsIn = (node: Nodes): string[] => [
    ...('referenceType' in node ? [node.identifier] : []),
    ...(node.type === 'footnoteReference' ? [`^${node.identifier}`] : []),
    ...('children' in node ? childrenOf(node).flatMap(labelsIn) : [])
  ]
  const stubs =
    stubsByParagraph.get(paragraph) ??
    `${Array.from(new Set(labelsIn(paragraph)), (label) => `[${label}]: x\n\n`).join('')}***\n`
  stubsByParagraph.set(paragraph, stubs)
  return stubs
}
