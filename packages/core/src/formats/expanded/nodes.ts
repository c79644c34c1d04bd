import {childrenOf, holdsPhrasing, isBlank, isTextBlock, mergeText} from '@emdd/util/mdast'
import type {Nodes, Parents, Table} from 'mdast'
import {divider, hasLostSpread, indentOf, writeBlocks} from './blocks.js'
import {writeCode, writeHtml, writeTrimmed, writeValuesInto} from './leaves.js'
import {isAsWritten, type Origin, originOf} from './origins.js'
import {writeText} from './phrasing.js'
import {copied, moved, type Piece, textOf} from './pieces.js'
import {type Beside, serialise, type Writing} from './writing.js'

/** A node's source, with what has changed in it written anew. `beside` is given for phrasing content. */
export function writeNode(
  node: Nodes,
  parent: Parents | undefined,
  writing: Writing,
  beside?: Beside
): Piece[] {
  const origin = originOf(node)
  if (origin && isAsWritten(node, origin)) return [copied(origin, origin.start, origin.end)]
  // Its values have left nothing to show.
  if (node.type === 'paragraph' && isBlank(node.children)) return []
  const kept = origin && keepingSource(node, parent, origin, writing)
  return kept ?? moved(writeAnew(node, parent, writing, beside), '', origin?.margin ?? '')
}

function keepingSource(
  node: Nodes,
  parent: Parents | undefined,
  origin: Origin,
  writing: Writing
): Piece[] | undefined {
  if (node.type === 'code') return writeCode(node, origin, writing)
  if (node.type === 'inlineCode') return writeValuesInto(node, origin)
  if (node.type === 'html')
    return writeValuesInto(node, origin) ?? moved([{text: node.value}], '', origin.margin)
  if (!('children' in node)) return writeTrimmed(node, origin)
  if (node.type === 'table') return writeTable(node, origin, writing)
  const [opening, closing] = writing.endsOf(node, origin) ?? []
  if (!opening || !closing) return undefined
  if (node.type === 'tableRow') return [opening, ...writeCells(node, origin, writing), closing]

  if (holdsPhrasing(node)) {
    const content = isTextBlock(node) ? writeText(node, origin.margin, writing) : undefined
    return content && [opening, ...content, closing]
  }

  const {innerMargin, first} = origin
  const blocks = writeBlocks(node, node.children, innerMargin, writing)
  const isFirstKept = originOf(node.children[0]) === first

  if (node.type === 'root' && !isFirstKept) {
    opening.text = opening.text.replace(/[ \t]+$/, '') + indentOf(originOf(node.children[0]))
    // It would be front matter.
    if (!opening.text && textOf(blocks).startsWith('---')) opening.text = '\n'
  }

  if (node.type === 'root' && blocks.length === 0 && first) return [opening]
  const more = hasLostSpread(node, parent) ? moved([{text: `\n\n${divider}`}], '', innerMargin) : []
  // An empty item cannot be loose, and in some places it cannot start a list.
  const isEmptied = node.type === 'listItem' && blocks.length === 0 && first
  if (isEmptied && (more.length > 0 || parent?.children[0] === node)) blocks.push({text: divider})
  return [opening, ...blocks, ...more, closing]
}

function writeTable(table: Table, origin: Origin, writing: Writing): Piece[] | undefined {
  const [head, ...rows] = table.children
  const {first, margin, source} = origin
  if (!head || !first || originOf(head) !== first) return undefined
  const end = source.text.indexOf('\n', source.text.indexOf('\n', first.end) + 1)
  const top = [
    ...writing.write(head, table),
    copied(origin, first.end, end === -1 ? source.text.length : end)
  ]
  return rows.length > 0
    ? [...top, {text: `\n${margin}`}, ...writeBlocks(table, rows, margin, writing)]
    : top
}

/** A cell's source has its pipes. */
function writeCells(row: Parents, origin: Origin, writing: Writing): Piece[] {
  const pieces = childrenOf(row).flatMap((cell) => writing.write(cell, row))
  // Without one, a row with an empty cell might be no row.
  const isBare = origin.source.text[origin.start] !== '|' && /^\s*(?:\||$)/.test(textOf(pieces))
  return isBare ? [{text: '|'}, ...pieces] : pieces
}

function writeAnew(
  node: Nodes,
  parent: Parents | undefined,
  writing: Writing,
  beside?: Beside
): Piece[] {
  if (node.type === 'html') return [{text: writeHtml(node, !beside, writing)}]

  if (node.type === 'tableCell') {
    const content = textOf(serialise(withWrittenBlocks(node, writing), parent, writing))
    const origin = originOf(node)
    const text = origin ? copied(origin, origin.start, origin.end).text : '| |'
    return [
      {
        text: `${text[0] === '|' ? '| ' : ''}${content} ${/(?<!\\)\|\s*$/.test(text.slice(1)) ? '|' : ''}`
      }
    ]
  }

  const content =
    node.type === 'paragraph' && !originOf(node) && !beside
      ? writeText(node, '', writing)
      : undefined
  if (content) return content
  if (!beside && node.type === 'root') return writeBlocks(node, node.children, '', writing)
  return serialise(withWrittenBlocks(node, writing), parent, writing, beside)
}

/** A result may hold the author's blocks, as a component does. */
function withWrittenBlocks(node: Nodes, writing: Writing): Nodes {
  if (!('children' in node)) return node

  const children = childrenOf(node).map((child): Nodes => {
    const origin = originOf(child)
    if (child.type === 'text' && !child.data?.hName) return {type: 'text', value: child.value}
    if (child.type === 'html' && !origin)
      return {
        ...child,
        value: writeHtml(child, !holdsPhrasing(node) && node.type !== 'root', writing)
      }
    if (!origin || holdsPhrasing(node) || /^(?:list|table)/.test(child.type))
      return withWrittenBlocks(child, writing)
    return {type: 'html', value: textOf(moved(writing.write(child, node), origin.margin, ''))}
  })

  // A value and the text beside it may make a placeholder together.
  return {...node, children: mergeText(children)} as Nodes
}
