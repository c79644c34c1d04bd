import {childrenOf} from '@emdd/util/mdast'
import type {Nodes, Parents} from 'mdast'
import {isAsWritten, type Origin, originOf} from './origins.js'
import {copied, moved, type Piece, textOf} from './pieces.js'
import type {Writing} from './writing.js'

/** A definition shows nothing, and ends a list in every kind of Markdown. */
export const divider = '[//]: #'

const blankLines = /[ \t]*\n(?:[ \t>]*\n)*/y
const listMarker = /^[ \t]*\d*([-+*.)])/
const fence = /^ *(`{3,}|~{3,})/

interface Written {
  node: Nodes
  origin: Origin | undefined
  text: string
}

/** A parent's children, with the margin `margin`. What stood between two neighbours stays, and the rest is made. */
export function writeBlocks(
  parent: Parents,
  children: Nodes[],
  margin: string,
  writing: Writing
): Piece[] {
  const own = originOf(parent)
  const isTight = parent.type === 'listItem' && !parent.spread
  const pieces: Piece[] = []
  let run: Piece[] = []
  let last: Written | undefined
  let first: Written | undefined

  function endRun(): void {
    for (const piece of moved(run, last?.origin?.margin ?? '', margin)) pieces.push(piece)
    run = []
  }

  for (const node of children) {
    const origin = originOf(node)
    const inner = writing.write(node, parent)
    const next = {node, origin, text: textOf(inner)}
    if (!next.text && node.type !== 'listItem') continue
    first ??= next
    const isOwn = origin !== undefined && origin.parent === own

    const keepsGap =
      last && (isOwn || !(isTight || parent.type === 'list')) && !mayRunOn(last, next, parent)

    if (keepsGap && origin?.previous && origin.previous === last?.origin)
      run.push(copied(origin, origin.previous.end, origin.start))
    else if (last) {
      const indent = parent.type === 'list' ? '' : indentOf(origin)
      endRun()
      pieces.push({
        text: seamOf(last, {...next, text: indent + next.text}, parent, margin) + indent
      })
    }

    if (parent.type === 'list' && !isOwn) useMarkerOf(first.text, inner)
    for (const piece of inner) run.push(piece)
    last = next
  }

  endRun()
  return pieces
}

/** A quote or a list that now ends in a paragraph would take the next line for more of that. */
function mayRunOn(above: Written, below: Written, parent: Parents): boolean {
  const {node, origin} = above
  if (
    !origin ||
    parent.type === 'list' ||
    !/^(?:blockquote|footnoteDefinition|list)$/.test(node.type)
  )
    return false
  return blanksAfter(origin) === 0 && !isAsWritten(node, origin) && !mayTouch(above, below, false)
}

/** A block's own spaces, which the lines after its first are measured from. */
export function indentOf(origin: Origin | undefined): string {
  if (!origin) return ''
  const {
    source: {text},
    start,
    margin
  } = origin
  const before = text.slice(text.lastIndexOf('\n', start - 1) + 1 + margin.length, start)
  return /^ +$/.test(before) ? before : ''
}

/** Items with another marker would start a list of their own. */
function useMarkerOf(first: string, pieces: Piece[]): void {
  const [piece, next] = pieces
  const marker = listMarker.exec(first)?.[1]
  if (!piece || !marker) return
  piece.text = piece.text.replace(/(?<=^\d*)[-+*.)]/, marker)
  // `* ***` would be a rule, and no item.
  if (!/^([-*])(?:[ \t]*\1){3,}[ \t]*(?:\n|$)/.test(textOf(pieces))) return
  if (next && piece.text.trim() === marker) next.text = '___'
  else piece.text = piece.text.replace(/(?<=^.[ \t]+)\S.*/, '___')
}

function seamOf(above: Written, below: Written, parent: Parents, margin: string): string {
  const lineEnd = (blanks: number) => `${`\n${margin.trimEnd()}`.repeat(blanks)}\n${margin}`
  if (parent.type === 'table') return lineEnd(0)
  if (parent.type === 'list') return lineEnd(parent.spread ? 1 : 0)
  const closer = closerOf(above)
  const isTight = parent.type === 'listItem' && !parent.spread
  const written = blanksAfter(above.origin) ?? blanksBefore(below.origin) ?? 1
  const least = (parent.type === 'listItem' && !isTight) || !mayTouch(above, below, isTight) ? 1 : 0
  const gap = lineEnd(isTight ? least : Math.max(least, written))
  return (
    (closer && lineEnd(0) + closer) +
    (wouldJoin(above, below) ? lineEnd(1) + divider + lineEnd(1) : gap)
  )
}

function blanksAfter(origin: Origin | undefined): number | undefined {
  if (!origin || origin === origin.parent?.last) return undefined
  blankLines.lastIndex = origin.end
  return Math.max(0, (blankLines.exec(origin.source.text)?.[0].split('\n').length ?? 2) - 2)
}

function blanksBefore(origin: Origin | undefined): number | undefined {
  return blanksAfter(origin?.previous)
}

/** A fence may be left open at the end of its file. */
function closerOf({node, text}: Written): string {
  const opener = node.type === 'code' ? fence.exec(text)?.[1] : undefined
  if (!opener) return ''
  return text.includes('\n') &&
    text
      .slice(text.lastIndexOf('\n'))
      .replace(/^[\s>]+/, '')
      .startsWith(opener)
    ? ''
    : opener
}

function isIndentedCode({node, text}: Written): boolean {
  return node.type === 'code' && !fence.test(text)
}

/** Whether no blank line is enough to part them. */
function wouldJoin(above: Written, below: Written): boolean {
  if (above.node.type === 'footnoteDefinition' || isIndentedCode(above))
    return isIndentedCode(below)
  if (above.node.type !== 'list') return false
  const [mine, theirs] = [above, below].map(({text}) => listMarker.exec(text)?.[1])
  return /^(?: {2}|\t)/.test(below.text) || (below.node.type === 'list' && mine === theirs)
}

/** Whether they need no blank line. In a tight item, two paragraphs show as one anyway. */
function mayTouch(above: Written, below: Written, isTight: boolean): boolean {
  const {type} = above.node
  if (['code', 'heading', 'thematicBreak', 'yaml'].includes(type)) return true
  if (type === 'html' || type === below.node.type)
    return isTight && (type === 'paragraph' || type === 'list' || type === 'definition')
  if (type === 'definition' && !isTight) return false
  const interrupts =
    /^ {0,3}(?:#|>|```|~~~|[-+*][ \t]+\S|1[.)][ \t]+\S|\*\*\*|___)/.test(below.text) &&
    below.node.type !== 'paragraph'
  return (
    interrupts ||
    (isTight &&
      (type === 'definition' || (type === 'paragraph' && /html|table/.test(below.node.type))))
  )
}

/** An item that has lost a block has lost the blank line that made its list loose. */
export function hasLostSpread(item: Nodes, list: Parents | undefined): boolean {
  if (item.type !== 'listItem' || !item.spread || item.children.length > 1 || list?.type !== 'list')
    return false
  return (
    !list.spread &&
    list.children.find((it) => it.spread) === item &&
    !childrenOf(list).some((it) => it.type === 'listItem' && it.spread && it.children.length > 1)
  )
}
