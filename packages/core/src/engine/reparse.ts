import {Fault} from '@emdd/util/messages'
import type {Nodes, Root} from 'mdast'
import {isCall} from 'mdast-util-emdd/internal'
import {normalizeIdentifier} from 'micromark-util-normalize-identifier'
import type {Extension} from 'micromark-util-types'
import type {Point} from 'unist'
import type {Place} from './block-differences.js'
import type {Fallback} from './dialect.js'

/** Maps a point in a piece of text to the document. */
export type Move = (point: Point) => Point

/** Has micromark parse pieces of a document as if it had read the definitions in the rest. */
export class Reparser {
  /** After an empty item, GFM may take a box for that of the root, which no piece can pass on. */
  hasChangedRoot = false
  readonly #fallback: Fallback
  readonly #extension: Extension

  constructor(fallback: Fallback, links: Place['links']) {
    const labelsOf = (type: string) =>
      links.flatMap((it) => (it.type === type ? normalizeIdentifier(it.identifier) : []))
    const defined = labelsOf('definition')
    const gfmFootnotes = labelsOf('footnoteDefinition')
    const told = new Set<object>()
    this.#fallback = fallback

    // It is tried at the start of each line, and takes nothing.
    this.#extension = {
      document: {
        null: [
          {
            tokenize(_, __, nok) {
              if (told.has(this.parser)) return nok
              told.clear()
              told.add(
                Object.assign(this.parser, {defined: [...defined], gfmFootnotes: [...gfmFootnotes]})
              )
              return nok
            }
          }
        ]
      }
    }
  }

  parse(text: string, move: Move): Root {
    try {
      const tree = this.#fallback(text, this.#extension)
      relocate(tree, move)
      this.hasChangedRoot ||= 'checked' in tree
      return tree
    } catch (error) {
      const {place} = error instanceof Fault ? error.details : {}
      if (error instanceof Fault && place)
        error.details.place = move('start' in place ? place.start : place)
      throw error
    }
  }
}

function relocate(node: Nodes, move: Move): void {
  if (node.position)
    node.position = {start: move(node.position.start), end: move(node.position.end)}
  if ('children' in node) for (const child of node.children) relocate(child, move)
  const data = isCall(node) ? node.data : undefined
  if (!data) return
  if (data.bodyStart) data.bodyStart = move(data.bodyStart)
  if (data.swallowedEnd)
    data.swallowedEnd = {
      ...data.swallowedEnd,
      line: move({line: data.swallowedEnd.line, column: 1}).line
    }
  if (data.valueStarts)
    data.valueStarts = Object.fromEntries(
      Object.entries(data.valueStarts).map(([name, point]) => [name, move(point)])
    )
}

/** For a piece that starts at `start`, after some lines and characters that are not the document's. */
export function moveTo(start: Point, preface: string): Move {
  const first = preface.split('\n').length
  const lines = start.line - first
  const columns = start.column - 1 - (preface.length - preface.lastIndexOf('\n') - 1)
  const offsets = (start.offset ?? 0) - preface.length

  return ({line, column, offset = 0}) => ({
    line: line + lines,
    column: line === first ? column + columns : column,
    offset: offset + offsets
  })
}
