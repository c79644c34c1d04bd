import type {Nodes, Parents} from 'mdast'
import type {Feature} from '../settings/features.js'

/** What makes an open end readable: to show only what is before an offset, or to add closing markers. */
export type Mending = {holdFrom: number} | {add: string}

export const openTag = /<!--(?![\s\S]*-->)|<(?:[a-z/!](?:"[^"]*"|[^">])*(?:"[^"]*)?)?$/i
const token = /\\[\s\S]|`+|\$+|<(?=[a-z/!]|$)|!?\[|\]|\*+|_+|~+|={2,}|\+{2,}|\^/gi
/** The markers beside `*` and `_` that come in pairs. */
const paired: Record<string, Feature> = {'~~': 'strikethrough', '==': 'mark', '++': 'insert'}
/** Those of one word, such as `x^2^`. */
const inWord: Record<string, Feature> = {'~': 'subscript', '^': 'superscript'}

/** After this many characters, a `<` or a `$` that is still open is likely to be text. */
const longestProse = 40

/** For the heading, paragraph or cell that is still being written. */
export function mendOpenMarkup(
  block: Parents,
  source: string,
  features: ReadonlySet<Feature>
): Mending | undefined {
  const start = block.position?.start.offset ?? 0
  const text = leftAsText(block, source).trimEnd()
  const endsWord = start + text.length < source.length
  const hold = (index: number) => ({holdFrom: start + index})
  const open: string[] = []
  const brackets: number[] = []
  const closers = () => open.toReversed().join('')

  for (const {0: marker, index} of text.matchAll(token)) {
    const after = text.slice(index + marker.length)
    const isBesideWord = /[a-z\d]/i.test(text.charAt(index - 1))
    const feature = paired[marker] ?? inWord[marker]

    if (marker[0] === '`') {
      const [firstBracket] = brackets
      // The closing run may have begun.
      const begun =
        /`*$/.exec(source.slice(start + index + marker.length).trimEnd())?.[0].length ?? 0
      if (firstBracket !== undefined || !after.trim()) return hold(firstBracket ?? index)
      return {add: (begun < marker.length ? marker.slice(begun) : ` ${marker}`) + closers()}
    }

    if (
      marker === '<' &&
      (after.length < longestProse || after.includes('=')) &&
      (marker + after).search(openTag) === 0
    )
      return hold(index)
    if (
      marker[0] === '$' &&
      (after.length < longestProse || /[\\^_=]/.test(after)) &&
      features.has('math') &&
      !(marker === '$' && /^[\s\d]/.test(after))
    )
      return hold(index)
    if (marker.endsWith('[')) brackets.push(index)
    else if (marker === ']') {
      const opener = brackets.pop()
      if (opener !== undefined && mayBecomeLink(after, endsWord)) return hold(brackets[0] ?? opener)
    } else if (/^[*_]/.test(marker) || (feature && features.has(feature))) {
      if (!/[^\s*_~]/.test(after) && !endsWord) return hold(index)
      if (marker in inWord && !endsWord && /^\w+$/.test(after)) return hold(index)
      const mayOpen = /^\S/.test(after) && !(marker in inWord) && !(isBesideWord && marker !== '**')
      // The same one again was meant to close it, and Markdown did not take it so.
      if (open.includes(marker)) open.splice(open.indexOf(marker), 1)
      else if (mayOpen) open.push(marker)
    }
  }

  const bracket = brackets.find((it) => text.length - it < longestProse * 2)
  if (bracket !== undefined) return hold(bracket)
  const address = features.has('linkify')
    ? /(?:https?:|[\w-]+\.[a-z])\S*$/i
    : /(?:https?:|www\.)\S*$/i
  const word = Math.max(0, text.length - 2000)
  const at = endsWord ? -1 : text.slice(word).search(address)
  if (at !== -1) return hold(word + at)
  const halfMarker = paired[text.slice(-1).repeat(2)]
  if (halfMarker && features.has(halfMarker) && !endsWord) return hold(text.length - 1)
  return open.length > 0 ? {add: closers()} : undefined
}

/** With what follows its label: nothing yet, or an address or another label that is not whole. */
function mayBecomeLink(after: string, endsWord: boolean): boolean {
  if (!after) return !endsWord
  if (after[0] === '[') return !after.includes(']')
  return after[0] === '(' && after.split('(').length > after.split(')').length
}

/** A block's source, with letters in place of the syntax that is whole. */
function leftAsText(node: Nodes, source: string): string {
  const {offset: start = 0} = node.position?.start ?? {}
  const {offset: end = 0} = node.position?.end ?? {}
  const isBareLink = node.type === 'link' && !'[<'.includes(source.charAt(start))
  const children: Nodes[] = 'children' in node ? node.children : []
  const isBlock = node.type === 'paragraph' || node.type === 'heading' || node.type === 'tableCell'
  if (node.type === 'text' || node.type === 'break' || isBareLink) return source.slice(start, end)
  // GFM leaves the text around some addresses without positions, so what lies between nodes may be text.
  const isText = isBlock || children.some(({position}) => !position)
  const between = (from: number, to: number) =>
    isText ? source.slice(from, to) : 'é'.repeat(Math.max(0, to - from))
  let text = ''

  for (const child of children) {
    if (!child.position) continue
    text +=
      between(start + text.length, child.position.start.offset ?? 0) + leftAsText(child, source)
  }

  return text + between(start + text.length, end)
}
