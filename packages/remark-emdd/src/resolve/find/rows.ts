// A call ends a table, so the rows in it and under it are parsed as paragraphs. They become rows here,
// and join the table when the call's result is placed.

import {childrenOf, holdsPhrasing, setChildren} from '@emdd/util/mdast'
import type {Nodes, Paragraph, Parents, Table} from 'mdast'
import {isCall} from 'mdast-util-emdd/internal'
import {isDefinition} from '../../state/definitions.js'
import type {ParsedText} from '../../state/resolution.js'
import {type Line, linesOf, parseLines} from './parse-again.js'
import {splitCells} from './split-cells.js'

const loneCall = /^(\|[ \t]*)(@end;|@else:|@[\w-]+\(.*\):|@let\(.*\);)[ \t|]*$/

export function mayHaveRows(text: string, isUnderTable = false): boolean {
  // A tree from JSON has no source to look at first.
  return !text || (text.includes('|') && (isUnderTable || text.includes('@')))
}

/** With `isUnderTable`, the parent is the content or the result of a call under a table. */
export function readRows(parent: Parents, parsedText: ParsedText, isUnderTable = false): void {
  if (!isUnderTable && !parent.children.some(({type}) => type === 'table')) {
    for (const child of parent.children) if (holdsBlocks(child)) readRows(child, parsedText)
    return
  }

  const {underTables} = parsedText.frame.resolution
  const read: Nodes[] = []
  /** The last line of a table, or of the calls and the rows under it. */
  let lastLine: number | undefined
  let mayBeRows = isUnderTable

  function take(node: Nodes, isReread: boolean): void {
    const {start, end} = node.position ?? {}
    const isChained = node.type === 'emddContainer' && node.name === 'else'
    const isNext = lastLine !== undefined && (isChained || start?.line === lastLine + 1)
    const isUnder = mayBeRows || isNext

    if (isUnder && node.type === 'paragraph' && !isReread && startsWithPipe(node, parsedText)) {
      for (const it of reread(node, parsedText)) take(it, true)
      return
    }

    const givesRows = isUnder && (isCall(node) || node.type === 'tableRow')
    if (givesRows) underTables.add(node.position)
    else if (!isDefinition(node)) mayBeRows = false
    lastLine = givesRows || node.type === 'table' ? end?.line : undefined
    if (holdsBlocks(node)) readRows(node, parsedText, givesRows)
    read.push(node)
  }

  for (const child of childrenOf(parent)) {
    const freed = child.type === 'table' ? freeContainers(child, parsedText) : []
    take(child, false)
    for (const node of freed) take(node, false)
  }

  setChildren(parent, read)
}

/**
 * A formatter that knows no containers makes a row of each opener and each `@end;`. Take those rows
 * from the table, with all below them, and give what they were before.
 */
function freeContainers(table: Table, parsedText: ParsedText): Nodes[] {
  const {lines, frame} = parsedText
  const {plugins} = frame.resolution.settings
  const {start, end} = table.position ?? {}
  if (!lines.text.slice(start?.offset ?? 0, end?.offset ?? 0).includes('@end;')) return []

  const run = table.children.map(({position}): Line => {
    const {line: number = 1, column = 1, offset} = position?.start ?? {}
    const text = lines.text.slice(offset, position?.end.offset)
    const [, before = '', call] = loneCall.exec(text) ?? []
    return {text: call ?? text, number, margin: column - 1 + before.length}
  })
  const first = run.findIndex(
    ({text}, index) =>
      index > 0 && plugins.get(/^@([\w-]+)\(.*\):$/.exec(text)?.[1] ?? '')?.children
  )
  if (first === -1) return []
  const nodes = parseLines(run.slice(first), table, parsedText, false)
  if (nodes.some((it) => isCall(it) && it.data?.unclosed)) return []
  table.children.length = first
  if (start && end) table.position = {start, end: lines.point((run[first]?.number ?? 1) - 1, 1)}
  return nodes
}

function holdsBlocks(node: Nodes): node is Parents {
  return 'children' in node && !holdsPhrasing(node) && !node.type.startsWith('table')
}

function startsWithPipe({position, children: [first]}: Paragraph, {lines}: ParsedText): boolean {
  if (lines.text && position) return lines.text[position.start.offset ?? -1] === '|'
  return first?.type === 'text' && first.value[0] === '|'
}

/** The rows of a paragraph, the calls between them, and what else follows. */
function reread(paragraph: Paragraph, parsedText: ParsedText): Nodes[] {
  const {position} = paragraph
  if (!parsedText.lines.text || !position) return splitCells(paragraph)
  const runs: Line[][] = []

  for (const line of linesOf(position, parsedText)) {
    const run = runs.at(-1)
    if (run && isRow(run[0]) === isRow(line)) run.push(line)
    else runs.push([line])
  }

  const nodes: Nodes[] = []

  for (const [index, run] of runs.entries()) {
    const parsed = parseLines(run, paragraph, parsedText, isRow(run[0]))
    if (!parsed.every((it) => isCall(it) || it.type === 'tableRow'))
      return index === 0
        ? [paragraph]
        : [...nodes, ...parseLines(runs.slice(index).flat(), paragraph, parsedText, false)]
    for (const node of parsed) nodes.push(node)
  }

  return nodes
}

function isRow(line: Line | undefined): boolean {
  return line?.text[0] === '|'
}
