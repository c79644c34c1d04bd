import {Lines} from 'mdast-util-emdd/internal'
import type {Point} from 'unist'

export interface Decoded {
  /** Without a byte-order mark, and with `\n` for every line end. Empty if there is an error. */
  text: string
  problem?: {ruleId: 'legacy-encoding' | 'not-text'; reason: string; place: Point}
}

/** The one reader: turns a file's content into text, however it was saved. */
export function decode(content: Uint8Array | string): Decoded {
  if (typeof content === 'string') return {text: normalise(content)}
  const encoding = unicodeEncodingOf(content)
  const strict = decodeStrictly(content, encoding)

  if (strict === undefined ? encoding !== 'utf-8' || content.includes(0) : isBinary(strict)) {
    const reason = 'This is a binary file, or damaged text. Save documents as UTF-8.'
    return {text: '', problem: {ruleId: 'not-text', reason, place: {line: 1, column: 1, offset: 0}}}
  }

  if (strict !== undefined) return {text: normalise(strict)}

  // Without `stream`, Node 20 reads Windows-1252 as Latin-1 and loses curly quotes and the euro.
  const text = normalise(new TextDecoder('windows-1252').decode(content, {stream: true}))
  const place = new Lines(text).pointAt(Math.max(0, text.search(/[^\0-\x7f]/)))
  const reason = 'This file is not UTF-8, and was read as Windows-1252. Save it as UTF-8.'
  return {text, problem: {ruleId: 'legacy-encoding', reason, place}}
}

function unicodeEncodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'

  // Unmarked UTF-16 has a zero beside each ASCII character, always on the same side.
  const sample = bytes.subarray(0, 4096)
  const zeros = (side: number) => sample.filter((byte, at) => byte === 0 && at % 2 === side).length
  const [even, odd] = [zeros(0), zeros(1)]
  if (Math.max(even, odd) * 16 <= sample.length) return 'utf-8'
  if (odd > even * 4) return 'utf-16le'
  return even > odd * 4 ? 'utf-16be' : 'utf-8'
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, {fatal: true}).decode(bytes)
  } catch {
    return undefined
  }
}

function isBinary(text: string): boolean {
  return text.includes('\0')
}

function normalise(text: string): string {
  return text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n')
}
