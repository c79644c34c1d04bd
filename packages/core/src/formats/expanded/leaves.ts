// The nodes whose own strings have changed, with as much of their source as still holds.

import {escapeHtml, forMarkdown, toReference} from '@emdd/util/html'
import type {Code, Html, InlineCode, Nodes, Parents} from 'mdast'
import {keepsFields, type Origin, placesOfValues, splitAtSentinels} from './origins.js'
import {copied, moved, type Piece} from './pieces.js'
import {serialise, type Writing} from './writing.js'

const voidTag = /^<(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)(?![\w-])/i
const commentOrTag = /(<!--[\s\S]*?-->|<\/?[a-z](?:"[^"]*"|'[^']*'|[^"'>])*>)/i

/** What stands before and after the children of a node. Nothing, if that cannot be kept. */
export function endsOf(
  node: Parents,
  origin: Origin,
  writing: Writing
): [Piece, Piece] | undefined {
  const {first, last, start, end, was} = origin
  const opening = copied(origin, start, first?.start ?? end)
  const closing = copied(origin, last?.end ?? end, end)
  // An autolink is its own text.
  if (node.type === 'link' && opening.text[0] !== '[') return undefined
  if (keepsFields(node, origin)) return [opening, closing]

  if (node.type === 'link') {
    const whole = serialise({...node, children: []}, undefined, writing)[0]?.text ?? ''
    return [{text: '['}, {text: whole.slice(1)}]
  }

  if (node.type === 'heading' && opening.text[0] === '#')
    return [{...opening, text: opening.text.replace(/#+/, '#'.repeat(node.depth))}, closing]

  if (node.type === 'heading' && node.depth < 3)
    return [
      opening,
      {...closing, text: closing.text.replace(/[=-](?=[=-]*\s*$)/g, node.depth === 1 ? '=' : '-')}
    ]

  if (!('attributes' in node && 'attributes' in was)) return undefined
  const earlier = new Map(attributesIn(JSON.parse(String(was.attributes))))

  for (const [name, value] of attributesIn(node.attributes)) {
    if (typeof value !== 'string' || value === earlier.get(name)) continue
    const written = new RegExp(
      `(?<=[\\s{]${name.replace(/\W/g, '\\$&')}\\s*=\\s*)(?:"[^"]*"|'[^']*'|[^\\s}]+)`
    )
    // A directive has its attributes after its label.
    const piece = [opening, closing].find(({text}) => written.test(text))
    if (!piece) return undefined
    piece.text = piece.text.replace(
      written,
      () => `"${escapeHtml(value).replace(/[\n|]/g, toReference)}"`
    )
  }

  return [opening, closing]
}

/** Those of a directive, or of an element of MDX. */
function attributesIn(given: unknown): Array<[string, unknown]> {
  return Array.isArray(given)
    ? given.map(({name = '', value}) => [name, value])
    : Object.entries(Object(given))
}

export function writeCode(node: Code, origin: Origin, writing: Writing): Piece[] {
  const {text} = copied(origin, origin.start, origin.end)
  const [line = '', marker = ''] = /^(`{3,}|~{3,}).*/.exec(text) ?? []
  const lines = node.value.split(/\r\n?|\n/)
  const inMargin = (all: string[]) => moved([{text: all.join('\n')}], '', origin.margin)

  // To MkDocs and its kin it may be a note's text.
  if (!marker && lines[0]?.trim() && lines.at(-1)?.trim()) {
    const indent = /^(?:\t| {1,4})/.exec(text)?.[0] ?? '    '
    return inMargin(
      lines.map((it, index) => it && (index === 0 || indent === '\t' ? indent : '    ') + it)
    )
  }

  const was = origin.was as Code
  const closes = lines.some((it) => it.trimStart().startsWith(marker))
  const fresh = serialise(node, undefined, writing)
  if (!marker || closes || was.lang !== node.lang || was.meta !== node.meta)
    return moved(fresh, '', origin.margin)
  const before = origin.source.text.slice(0, origin.start)
  const indent =
    /^ +$/.exec(before.slice(before.lastIndexOf('\n') + 1 + origin.margin.length))?.[0] ?? ''
  const content = [...(node.value ? lines : []), marker].map((it) => it && indent + it)
  return inMargin([line, ...content])
}

/** The source of a code span or of HTML, with its values in place. Nothing, if more than that has to change. */
export function writeValuesInto(node: Html | InlineCode, origin: Origin): Piece[] | undefined {
  const {value: unfilled} = origin.was as Html
  const isCode = node.type === 'inlineCode'
  // The resolver has rewritten the line ends.
  const plain = (text: string) =>
    isCode ? text.replaceAll('\n', ' ') : text.replaceAll('&#10;', '\n')
  const value = plain(node.value)
  const [first = '', ...parts] = splitAtSentinels(plain(unfilled)).filter(
    (_, index) => index % 2 === 0
  )
  const places = placesOfValues(unfilled, origin.source, origin.start, origin.end)
  if (!places?.length || !value.startsWith(first) || (isCode && value !== value.trim()))
    return undefined
  const pieces: Piece[] = []
  let done = origin.start
  let at = first.length

  for (const [index, {start, end}] of places.entries()) {
    const part = parts[index] ?? ''
    const next = index === places.length - 1 ? value.length - part.length : value.indexOf(part, at)
    const text = value.slice(at, next)
    if (next <= at || !value.startsWith(part, next) || /^\s|[\n`|]/.test(text)) return undefined
    pieces.push(copied(origin, done, start), {text})
    done = end
    at = next + part.length
  }

  return [...pieces, copied(origin, done, origin.end)]
}

/** The HTML of a result, which has no origin. */
export function writeHtml({value}: Html, isBlock: boolean, {isMdx}: Writing): string {
  const html = isBlock ? value.trim() : value
  return isMdx ? forMarkdown(asJsx(html), false) : forMarkdown(html, isBlock)
}

/** In MDX each tag is closed, a brace is code, and there are no comments. */
function asJsx(html: string): string {
  return html
    .split(commentOrTag)
    .map((piece, index) => {
      if (index % 2 === 0) return piece.replace(/[{}<]/g, toReference)
      if (piece.startsWith('<!--')) return ''
      return voidTag.test(piece) ? piece.replace(/\s*\/?>$/, ' />') : piece
    })
    .join('')
}

/** Text that has only lost spaces at an end, as where a block was put into its paragraph. */
export function writeTrimmed(node: Nodes, origin: Origin): Piece[] | undefined {
  const {was} = origin
  if (node.type !== 'text' || was.type !== 'text' || node.value.trim() !== was.value.trim())
    return undefined
  const {text} = copied(origin, origin.start, origin.end)
  const start = /^\s/.test(node.value) ? 0 : (/^[ \t]*(?:\n[ \t>]*)?/.exec(text)?.[0].length ?? 0)
  const end = /\s$/.test(node.value) ? text.length : text.replace(/\n[ \t>]*$/, '').trimEnd().length
  return [copied(origin, origin.start + start, origin.start + end)]
}
