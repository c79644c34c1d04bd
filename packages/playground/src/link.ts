// The document is in the fragment of the URL, which a browser sends to no server.

import {type Draft, presets} from './analysis.js'

const mostCharacters = 1_000_000

export async function toFragment({text, preset, files = {}}: Draft): Promise<string> {
  const texts = Object.keys(files).length > 0 ? [text, JSON.stringify(files)] : [text]
  return `#${[preset, ...(await Promise.all(texts.map(pack)))].join('/')}`
}

/** Rejects if the link is damaged, or holds too much. */
export async function fromFragment(fragment: string): Promise<Draft> {
  const [name, text = '', files] = fragment.slice(1).split('/')
  const preset = presets.find((it) => it === name)
  if (!preset) throw new Error('It names no preset')
  const entries = Object.entries(files ? JSON.parse(await unpack(files)) : {})

  return {
    preset,
    text: await unpack(text),
    files: Object.fromEntries(entries.map(([path, it]) => [path, String(it)]))
  }
}

async function pack(text: string): Promise<string> {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream('deflate'))
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer())
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
}

async function unpack(encoded: string): Promise<string> {
  const binary = atob(encoded.replaceAll('-', '+').replaceAll('_', '/'))
  const reader = new Blob([Uint8Array.from(binary, (it) => it.charCodeAt(0))])
    .stream()
    .pipeThrough(new DecompressionStream('deflate'))
    .pipeThrough(new TextDecoderStream())
    .getReader()
  let text = ''

  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    text += part.value
    if (text.length > mostCharacters) throw new Error('It holds too much')
  }

  return text
}
