import {visitType} from '@emdd/util/mdast'
import {Fault} from '@emdd/util/messages'
import type {Nodes, Root, RootContent} from 'mdast'
import {moveTree} from 'mdast-util-emdd/internal'
import {normalizeIdentifier} from 'micromark-util-normalize-identifier'
import type {Extension, ParseContext} from 'micromark-util-types'
import type {Point} from 'unist'
import {type Fallback, NeedsMicromark} from './dialect.js'
import {moveScripts} from './move-scripts.js'
import type {Place} from './place.js'

/** Maps a point in a piece of text to the document. */
export type Move = (point: Point) => Point

const knownState = new Set(
  'constructs content defined definedModuleSpecifiers document flow gfmFootnotes lazy string text'.split(
    ' '
  )
)

/** Has micromark parse pieces of a document as if it had read the definitions in the rest. */
export class Reparser {
  /** After an empty item, GFM may take a box for that of the root, which no piece can pass on. */
  hasChangedRoot = false
  readonly #fallback: Fallback
  readonly #extension: Extension
  /** That of the last piece. The next has to know what its `import` statements have declared. */
  #parser: (ParseContext & {definedModuleSpecifiers?: string[]}) | undefined

  constructor(fallback: Fallback, links: Place['links']) {
    const labelsOf = (type: string) =>
      links.flatMap((it) => (it.type === type ? normalizeIdentifier(it.identifier) : []))
    const defined = labelsOf('definition')
    const gfmFootnotes = labelsOf('footnoteDefinition')
    const reparser = this
    this.#fallback = fallback

    // It is tried at the start of each line, and takes nothing.
    this.#extension = {
      document: {
        null: [
          {
            tokenize(_, __, nok) {
              if (reparser.#parser === this.parser) return nok
              const {definedModuleSpecifiers = []} = reparser.#parser ?? {}
              const labels = {defined: [...defined], gfmFootnotes: [...gfmFootnotes]}
              reparser.#parser = Object.assign(this.parser, labels, {definedModuleSpecifiers})
              return nok
            }
          }
        ]
      }
    }
  }

  /**
   * In an import of `{a}`, micromark adds the statement's offset to that of `a` twice, as far as the
   * statement's end. These spaces put a piece as far from the start as that needs to come out the same.
   */
  paddingFor(text: string, offset: number): string {
    if (!/^(?:im|ex)port /m.test(text)) return ''
    const declared = `var ${this.#parser?.definedModuleSpecifiers ?? ''}\n`
    return ' '.repeat(Math.min(offset - 1, text.length + declared.length))
  }

  parse(text: string, move: Move): Root {
    try {
      const tree = this.#fallback(text, this.#extension)
      const kept = Object.keys(this.#parser ?? {}).find((it) => !knownState.has(it))
      if (kept)
        throw new NeedsMicromark(
          `An unknown extension keeps \`${kept}\` from one block to the next`
        )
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
  moveScripts(node, move)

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
