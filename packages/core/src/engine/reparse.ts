import {visitType} from '@emdd/util/mdast'
import {Fault} from '@emdd/util/messages'
import type {Nodes, Root, RootContent} from 'mdast'
import {moveTree} from 'mdast-util-emdd/internal'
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
  moveTree(node, move)

  visitType({type: 'root', children: [node as RootContent]}, 'emddContainer', ({data}) => {
    if (!data?.swallowedEnd) return
    const {line} = move({line: data.swallowedEnd.line, column: 1})
    data.swallowedEnd = {...data.swallowedEnd, line}
  })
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
