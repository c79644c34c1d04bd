import {decodeStrictly} from './decode.js'

const tables = new Map<string, Map<string, number[]>>()

/** The reverse of `decode`. Gives nothing if the encoding lacks one of the characters. */
export function encode(text: string, encoding: string): Uint8Array | undefined {
  if (encoding === 'utf-8') return new TextEncoder().encode(text)

  if (encoding.startsWith('utf-16')) {
    const view = new DataView(new ArrayBuffer(text.length * 2))
    for (let index = 0; index < text.length; index++)
      view.setUint16(index * 2, text.charCodeAt(index), encoding === 'utf-16le')
    return new Uint8Array(view.buffer)
  }

  const table = tables.get(encoding) ?? tableOf(encoding)
  tables.set(encoding, table)
  const sequences = Array.from(text, (character) => table.get(character))
  return sequences.every((it) => it !== undefined) ? Uint8Array.from(sequences.flat()) : undefined
}

/** JavaScript can only decode these encodings, so each sequence of one or two bytes is tried. */
function tableOf(encoding: string): Map<string, number[]> {
  const table = new Map<string, number[]>()

  function add(...bytes: number[]): boolean {
    const character = decodeStrictly(Uint8Array.from(bytes), encoding)
    if (character && !table.has(character)) table.set(character, bytes)
    return character !== undefined
  }

  for (let first = 0; first < 256; first++)
    if (!add(first)) for (let second = 0x40; second < 0xff; second++) add(first, second)

  return table
}
