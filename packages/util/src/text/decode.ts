import {Lines} from 'mdast-util-emdd/internal/lines'
import type {Point} from 'unist'

export interface Decoded {
  /** Without a byte-order mark, and with `\n` for every line end. Empty if there is an error. */
  text: string
  /** With its byte-order mark and line ends, for writing it back in `encoding`. */
  exact: string
  /** As the Encoding Standard names it. */
  encoding: string
  problem?: {ruleId: 'legacy-encoding' | 'not-text'; reason: string; place: Point}
}

/** The one reader: turns a file's content into text, however it was saved. A byte-order mark wins over `named`. */
export function decode(content: Uint8Array | string, named?: string): Decoded {
  if (typeof content === 'string') return decoded(content, 'utf-8')
  const given = named === undefined || markOf(content) ? undefined : checkEncoding(named)
  const encoding = given ?? markOf(content) ?? unmarkedEncodingOf(content)
  const strict = decodeStrictly(content, encoding)
  // In a string of two-byte characters, the search for a zero stops at every other byte.
  const hasZero = content.includes(0) && strict?.includes('\0')
  if (strict !== undefined && !hasZero && !startsWithControls(strict))
    return decoded(strict, encoding)

  if (strict !== undefined || given || encoding !== 'utf-8' || content.some(isControl)) {
    const reason = given
      ? `This is not text in ${given}. Name its own encoding with \`--encoding\`.`
      : 'This is a binary file, or damaged text. Save documents as UTF-8.'
    const place =
      strict === undefined ? placeOfDamage(content, encoding) : {line: 1, column: 1, offset: 0}
    return {...decoded('', encoding), problem: {ruleId: 'not-text', reason, place}}
  }

  const reason =
    'This file is not UTF-8, and was read as Windows-1252. Save it as UTF-8, or name its encoding with `--encoding`.'
  const legacy = decoded(decodeStrictly(content, 'windows-1252') ?? '', 'windows-1252')
  return {
    ...legacy,
    problem: {ruleId: 'legacy-encoding', reason, place: placeOfDamage(content, 'utf-8')}
  }
}

/** Gives the standard name. */
export function checkEncoding(label: string): string {
  try {
    return new TextDecoder(label).encoding
  } catch (cause) {
    throw new TypeError(
      `There is no encoding \`${label}\`. Name one such as \`utf-8\`, \`windows-1251\` or \`shift_jis\`.`,
      {cause}
    )
  }
}

function decoded(exact: string, encoding: string): Decoded {
  const mark = encoding === 'windows-1252' ? '\xEF\xBB\xBF' : '\uFEFF'
  const text = exact.startsWith(mark) ? exact.slice(mark.length) : exact
  return {exact, encoding, text: text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text}
}

function placeOfDamage(bytes: Uint8Array, encoding: string): Point {
  const {text} = decoded(new TextDecoder(encoding).decode(bytes), encoding)
  return new Lines(text).pointAt(Math.max(0, text.indexOf('\uFFFD')))
}

/** No text has these. It may have tabs, line ends, form feeds, escapes and DOS's end mark. */
function isControl(byte: number): boolean {
  return byte < 8 || (byte > 13 && byte < 26)
}

/** As unmarked UTF-16 does in some alphabets, when it is taken for UTF-8. */
function startsWithControls(text: string): boolean {
  const length = Math.min(text.length, 64)
  let controls = 0
  for (let index = 0; index < length; index++) if (isControl(text.charCodeAt(index))) controls++
  return controls > Math.max(1, length / 3)
}

function markOf({0: first, 1: second, 2: third}: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le'
  if (first === 0xfe && second === 0xff) return 'utf-16be'
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined
}

function unmarkedEncodingOf(bytes: Uint8Array): string {
  // Unmarked UTF-16 has a zero beside each ASCII character, always on the same side.
  const sample = bytes.subarray(0, 4096)
  if (!sample.includes(0)) return 'utf-8'
  const zeros = (side: number) => sample.filter((byte, at) => byte === 0 && at % 2 === side).length
  const [even, odd] = [zeros(0), zeros(1)]
  if (Math.max(even, odd) * 16 <= sample.length) return 'utf-8'
  if (odd > even * 4) return 'utf-16le'
  return even > odd * 4 ? 'utf-16be' : 'utf-8'
}

export function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, {fatal: true, ignoreBOM: true})
    // Without `stream`, Node 20 reads Windows-1252 as Latin-1 and loses curly quotes and the euro.
    return decoder.decode(bytes, {stream: true}) + decoder.decode()
  } catch {
    return undefined
  }
}
