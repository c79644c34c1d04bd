import type {SourceFile} from '@emdd/util/text'
import {addMapping, GenMapping, toEncodedMap} from '@jridgewell/gen-mapping'
import type {Point} from 'unist'
import type {Source} from './origins.js'
import type {Piece} from './pieces.js'

/** In the format of version 3, as JavaScript's tools have it. */
export type SourceMap = ReturnType<typeof toEncodedMap>

function placeOf(
  {parsedText: {frame, lines, locate}}: Source,
  offset: number
): Point & {file: SourceFile} {
  return {...locate(lines.pointAt(offset)), file: frame.file}
}

/** Each line end becomes the one that its file has there. A new one is like the document's first. */
export function withLineEnds(pieces: Piece[], document: SourceFile, exact: string): string {
  const usual = /\r\n?|\n/.exec(exact)?.[0] ?? '\n'
  const byFile = new Map<SourceFile, string[] | null>()
  let output = ''

  for (const {text, source, offset = 0} of pieces) {
    const file = source?.parsedText.frame.file
    const stored = (file === document ? exact : file?.exact) ?? ''
    if (file && !byFile.has(file))
      byFile.set(file, stored.includes('\r') ? stored.match(/\r\n?|\n/g) : null)
    const ends = file && byFile.get(file)

    if (source && ends)
      output += text.replace(/\n/g, (_, at) => ends[placeOf(source, offset + at).line - 1] ?? usual)
    else output += source || usual === '\n' ? text : text.replaceAll('\n', usual)
  }

  return output
}

/** What is copied maps to where it stood. A value or a result maps to its placeholder or its call. */
export function sourceMapOf(pieces: Piece[]): SourceMap {
  const map = new GenMapping()
  let last: {source: Source; offset: number} | undefined
  let line = 1
  let column = 0

  for (const {text, source, offset = 0} of pieces) {
    let at = 0

    for (const part of text.split(/(?<=\n)/)) {
      const from = source ? {source, offset: offset + at} : last
      const place = from && part ? placeOf(from.source, from.offset) : undefined
      if (place)
        addMapping(map, {
          generated: {line, column},
          source: place.file.path ?? '',
          original: {line: place.line, column: place.column - 1}
        })
      at += part.length
      column = part.endsWith('\n') ? 0 : column + part.length
      if (part.endsWith('\n')) line++
    }

    if (!source) continue
    const gap = /[\s>]*/y
    gap.lastIndex = offset + text.length
    last = {source, offset: offset + text.length + (gap.exec(source.text)?.[0].length ?? 0)}
  }

  return toEncodedMap(map)
}
