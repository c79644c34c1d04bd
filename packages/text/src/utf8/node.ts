import {isAscii, isUtf8, transcode} from 'node:buffer'

/** Faster than a strict `TextDecoder`. Gives nothing for bytes that are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  if (!isUtf8(bytes)) return undefined
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  if (isAscii(bytes)) return buffer.toString('latin1')
  return transcode(buffer, 'utf8', 'utf16le').toString('utf16le')
}
