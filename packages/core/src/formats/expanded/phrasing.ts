import {toReference} from '@emdd/util/html'
import {childrenOf} from '@emdd/util/mdast'
import type {Nodes, Parents, Text} from 'mdast'
import type {Options} from 'mdast-util-to-markdown'
import {isAsWritten, type Origin, originOf} from './origins.js'
import {copied, moved, type Piece, tailOf, textOf} from './pieces.js'
import {type Beside, lineEdges, type Writing, within} from './writing.js'

/** The syntax of other tools, which the serialiser does not know. */
export const unsafeElsewhere: NonNullable<Options['unsafe']> = [
  ...Array.from('<$^', (character) => ({character})),
  ...Array.from('=+:', (character) => ({character, after: `(?=[${character}])`})),
  {character: ':', after: '[A-Za-z]'},
  ...Array.from('%#', (character) => ({character, before: '\\{'})),
  ...Array.from(':!?', (character) => ({character, atBreak: true}))
].map((it) => ({
  ...it,
  inConstruct: 'phrasing',
  notInConstruct: ['autolink', 'destinationLiteral', 'destinationRaw', 'reference', 'titleQuote']
}))

/** Older parsers take a backslash before these for text. */
export const needReferences = Array.from('<>&~$^=:@?%"\'')

const words = /^[\p{L}\p{N}]+(?:[ .,-] ?[\p{L}\p{N}]+)*$/u

/** The content of a paragraph, a heading or a cell, with this margin. Nothing, if its bytes cannot be kept. */
export function writeText(block: Parents, margin: string, writing: Writing): Piece[] | undefined {
  const isAtx =
    block.type === 'heading' && originOf(block)?.source.text[originOf(block)?.start ?? 0] === '#'
  const name = block.type === 'tableCell' ? 'tableCell' : isAtx ? 'headingAtx' : 'paragraph'
  const edges =
    name === 'tableCell'
      ? {before: '|', after: '|'}
      : isAtx
        ? {before: '# ', after: '\n'}
        : lineEdges

  // What stands beside a value can make syntax of it, in more ways than can be listed. So it is read back.
  for (const isCareful of [false, true]) {
    const run = new Run(margin, isCareful, writing)
    within(writing, name, () => within(writing, 'phrasing', () => run.writeChildren(block, edges)))
    if (run.isSure || writing.readsAs(textOf(moved(run.pieces, margin, '')), block))
      return run.pieces
  }

  return undefined
}

/** Writes phrasing content from left to right, as each value is escaped for what stands before it. */
class Run {
  readonly pieces: Piece[] = []
  /** So far the only changes are words between spaces. */
  isSure = true
  readonly #margin: string
  readonly #isCareful: boolean
  readonly #writing: Writing

  constructor(margin: string, isCareful: boolean, writing: Writing) {
    this.#margin = margin
    this.#isCareful = isCareful
    this.#writing = writing
  }

  writeChildren(parent: Parents, edges: Beside): void {
    const children = childrenOf(parent)
    const own = originOf(parent)
    let previous: Origin | undefined
    let followsWords = false

    for (const [index, node] of children.entries()) {
      const origin = originOf(node)
      const isNext = origin?.parent === own && origin?.previous === previous

      if (origin?.previous && origin.previous === previous && !followsWords)
        this.#add([copied(origin, previous.end, origin.start)], origin.margin, true)
      else if (tailOf(this.pieces, 1) === '\n') this.pieces.push({text: this.#margin})

      const before = this.#before(edges)
      const after = startOf(children[index + 1]) ?? edges.after

      if (origin)
        this.isSure &&= isNext
          ? !followsWords
          : followsWords && origin.previous?.previous === previous
      else
        this.isSure &&=
          node.type === 'text' && !followsWords && standsApart(node.value, {before, after})

      if (node.type === 'text' && !origin) this.#writeValue(node, {before, after})
      else this.#writeNode(node, parent, {before, after})
      followsWords = !origin
      previous = origin ?? previous
    }

    this.isSure &&= (followsWords ? own?.last?.previous : own?.last) === previous
  }

  #before(edges: Beside): string {
    const tail = tailOf(this.pieces, 30 + this.#margin.length)
    return (edges.before + tail).replaceAll(`\n${this.#margin}`, '\n').slice(-30)
  }

  #writeNode(node: Nodes, parent: Parents, beside: Beside): undefined {
    const origin = originOf(node)
    const {first, last} = origin ?? {}

    if (origin && isAsWritten(node, origin)) {
      this.#add([copied(origin, origin.start, origin.end)], origin.margin)
      return
    }

    this.isSure = false
    const ends = origin && first && last && 'children' in node && this.#writing.endsOf(node, origin)
    if (!ends) return this.#add(this.#writing.write(node, parent, beside), origin?.margin ?? '')
    this.#add([ends[0]], origin.margin)
    const writeInner = () => this.writeChildren(node as Parents, {before: '', after: ends[1].text})
    if (node.type.startsWith('link')) within(this.#writing, 'label', writeInner)
    else writeInner()
    this.#add([ends[1]], origin.margin)
  }

  #writeValue({value}: Text, beside: Beside): void {
    const characters = Array.from(value)
    // A reference starts and ends with punctuation, as the placeholder did.
    const [first = '', last = ''] = this.#isCareful
      ? [characters.shift(), characters.pop()].map((it) => it && toReference(it))
      : []
    const sides = {before: first ? ';' : beside.before, after: last ? '&' : beside.after}
    const inner =
      standsApart(value, beside) && !first
        ? value
        : this.#writing.state.safe(characters.join(''), sides)
    this.#add([{text: first + inner + last}], '')
  }

  /** A gap may start with the margin of its line. */
  #add(pieces: Piece[], margin: string, isGap = false): undefined {
    if (isGap && margin !== this.#margin && tailOf(this.pieces, 1) === '\n')
      this.pieces.push({text: this.#margin})
    else {
      const endsLine = margin !== this.#margin && tailOf(pieces, 1) === '\n'
      for (const piece of moved(pieces, margin, this.#margin)) this.pieces.push(piece)
      // The next node's gap or seam gives the margin.
      if (endsLine) this.pieces.pop()
    }
  }
}

function standsApart(value: string, {before, after}: Beside): boolean {
  const isAfterWord =
    /[\p{L}\p{N},] $/u.test(before) || (/^(?:\n|# |\|)$/.test(before) && /^\p{L}/u.test(value))
  return (
    isAfterWord && words.test(value) && !/www/i.test(value) && /^(?:[ ,\n|]|\.(?:\s|$))/.test(after)
  )
}

function startOf(node: Nodes | undefined): string | undefined {
  if (!node) return undefined
  const origin = originOf(node)
  if (origin) return origin.source.text.slice(origin.start, origin.start + 2)
  return node.type === 'text' ? node.value.charAt(0) : node.type === 'html' ? '<' : '['
}
