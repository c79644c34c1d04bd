import {Lines} from 'mdast-util-emdd/internal'
import type {Point} from 'unist'
import {platform} from '#platform'

export interface Decoded {
  /** Without a byte-order mark, and with `\n` for every line end. Empty if there is an error. */
  text: string
  /** With its byte-order mark and line ends, for writing it back in `encoding`. */
  exact: string
  encoding: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252'
  problem?: {ruleId: 'legacy-encoding' | 'not-text'; reason: string; place: Point}
}

/** The one reader: turns a file's content into text, however it was saved. */
export function decode(content: Uint8Array | string): Decoded {
  if (typeof content === 'string') return decoded(content, 'utf-8')
  const encoding = unicodeEncodingOf(content)
  const strict = decodeStrictly(content, encoding)

  if (strict === undefined ? encoding !== 'utf-8' || content.includes(0) : strict.includes('\0')) {
    const reason = 'This is a binary file, or damaged text. Save documents as UTF-8.'
    const place = {line: 1, column: 1, offset: 0}
    return {...decoded('', encoding), problem: {ruleId: 'not-text', reason, place}}
  }

  if (strict !== undefined) return decoded(strict, encoding)

  const legacy = decoded(decodeLegacy(content), 'windows-1252')
  const place = new Lines(legacy.text).pointAt(Math.max(0, legacy.text.search(/[^\0-\x7f]/)))
  const reason = 'This file is not UTF-8, and was read as Windows-1252. Save it as UTF-8.'
  return {...legacy, problem: {ruleId: 'legacy-encoding', reason, place}}
}

/** The reverse of `decode`, for text that has only characters that the encoding has. */
export function encode(text: string, encoding: Decoded['encoding']): Uint8Array {
  if (encoding === 'utf-8') return new TextEncoder().encode(text)

  if (encoding === 'windows-1252') {
    const characters = decodeLegacy(Uint8Array.from({length: 256}, (_, byte) => byte))
    return Uint8Array.from(text, (character) => characters.indexOf(character))
  }

  const view = new DataView(new ArrayBuffer(text.length * 2))

  for (let index = 0; index < text.length; index++) {
    view.setUint16(index * 2, text.charCodeAt(index), encoding === 'utf-16le')
  }

  return new Uint8Array(view.buffer)
}

function decoded(exact: string, encoding: Decoded['encoding']): Decoded {
  const text = exact.startsWith('\uFEFF') ? exact.slice(1) : exact
  return {exact, encoding, text: text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text}
}

// Without `stream`, Node 20 reads Windows-1252 as Latin-1 and loses curly quotes and the euro.
function decodeLegacy(bytes: Uint8Array): string {
  return new TextDecoder('windows-1252').decode(bytes, {stream: true})
}

function unicodeEncodingOf(bytes: Uint8Array): Decoded['encoding'] {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'

  // Unmarked UTF-16 has a zero beside each ASCII character, always on the same side.
  const sample = bytes.subarray(0, 4096)
  if (!sample.includes(0)) return 'utf-8'
  const zeros = (side: number) => sample.filter((byte, at) => byte === 0 && at % 2 === side).length
  const [even, odd] = [zeros(0), zeros(1)]
  if (Math.max(even, odd) * 16 <= sample.length) return 'utf-8'
  if (odd > even * 4) return 'utf-16le'
  return even > odd * 4 ? 'utf-16be' : 'utf-8'
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  if (encoding === 'utf-8' && platform.decodeUtf8) return platform.decodeUtf8(bytes)

  try {
    return new TextDecoder(encoding, {fatal: true, ignoreBOM: true}).decode(bytes)
  } catch {
    return undefined
  }
}
