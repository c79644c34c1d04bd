import {namePattern} from './names.js'

export interface Token {
  kind: 'name' | 'number' | 'string' | 'sign' | 'end'
  text: string
  start: number
  end: number
}

const filler = /\s+|\/\/.*|\/\*[\s\S]*?\*\//y
const digits = String.raw`\d(?:_?\d)*`
const number = String.raw`0[xX][\da-fA-F](?:_?[\da-fA-F])*|0[bB][01](?:_?[01])*|0[oO][0-7](?:_?[0-7])*|(?:${digits}(?:\.(?:${digits})?)?|\.${digits})(?:[eE][-+]?${digits})?`
const token = new RegExp(
  String.raw`(${namePattern})|(${number})|[=!]==?|[<>]=|&&|\|\||\?\?|\?\.(?!\d)|\*\*|\+\+|--|[^]`,
  'uy'
)
const escapes = /\\(?:x(..)|u\{(\w+)\}|u(.{4})|(\r\n|[\s\S]))|\r\n?/g
const named: Record<string, string> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  0: '\0'
}

/** As acorn's are. */
export function syntaxError(pos: number, message = 'Unexpected token'): SyntaxError {
  return Object.assign(new SyntaxError(message), {pos})
}

export function tokenAt(source: string, from: number): Token {
  let start = from
  for (filler.lastIndex = from; filler.test(source); ) start = filler.lastIndex
  token.lastIndex = start
  const [text = '', name, number] = token.exec(source) ?? []
  const end = start + text.length
  if (text !== '"' && text !== "'")
    return {kind: name ? 'name' : number ? 'number' : text ? 'sign' : 'end', text, start, end}

  const close = findUnescaped(source, end, (it) => it === text || it === '\n' || it === '\r')
  if (source[close] !== text) throw syntaxError(start, 'Unterminated string constant')
  return {kind: 'string', text: source.slice(start, close + 1), start, end: close + 1}
}

export function findUnescaped(
  source: string,
  from: number,
  test: (character: string, at: number) => boolean
): number {
  let at = from
  while (at < source.length && !test(source.charAt(at), at)) at += source[at] === '\\' ? 2 : 1
  return at
}

/** The text that the inside of a string or a template stands for. */
export function unescaped(text: string, start: number): string {
  return text.replace(escapes, (whole, byte, braced, unit, other: string | undefined, at) => {
    const hex = byte ?? braced ?? unit
    const code = /^[\da-f]+$/i.test(hex) ? Number.parseInt(hex, 16) : Infinity
    if (code <= 0x10ffff) return String.fromCodePoint(code)
    if (hex || /^[ux1-7]/.test(other ?? ''))
      throw syntaxError(start + at, 'Bad character escape sequence')
    if (whole[0] === '\r') return '\n'
    return /^[\r\n]/.test(other ?? '') ? '' : (named[other ?? ''] ?? other ?? '')
  })
}
