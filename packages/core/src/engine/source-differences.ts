// Places in the source on which the engines may differ, found before there is a tree. One counts only
// if the tree then shows that it lies outside code and raw HTML.

import type {Dialect} from './dialect.js'
import type {Pattern} from './dialects/pattern.js'
import {matchesAt} from './source-text.js'

export interface SourceDifference extends Pick<Pattern, 'reach' | 'marker'> {
  offset: number
}

/** Only one of the engines takes these for a space or a line end. */
export const oddSpaces = ['\v', '\f', '\x85', '\ufeff']
const surrogate = /[\ud800-\udfff]/g
// Beside a marker micromark sees half of an astral character, which makes no difference if a space
// is on the marker's other side.
const besideMarker = /(?<=[^\s*_~][*_~]+)|..[*_~]+[^\s*_~]/y

const inAnyDialect: Pattern[] = [
  {signs: oddSpaces, pattern: new RegExp(`[${oddSpaces.join('')}]`, 'g'), reach: 'block'},
  // An escaped marker before a real one, and a line break that ends a link's text.
  {signs: ['\\'], pattern: /\\(?:[*_~][*_~]|\r?\n[ \t>]*\])/g, reach: 'text'},
  // A task's box with nothing after it, or on the line after its item's marker.
  {
    signs: ['[ ]', '[\t]', '[x]', '[X]'],
    pattern:
      /\[[ \txX]\](?:[ \t]+\r?\n|(?<=[-*+.)][ \t]+...)\r?\n|(?<=[-*+.)][ \t]*\r?\n[ \t>]*...))/g,
    reach: 'block'
  },
  // Only micromark takes a dotless i for an i in a label.
  {signs: ['ı'], pattern: /ı(?=[^[\]]{0,999}\])/g, reach: 'block'},
  // An image's marker before a footnote's.
  {signs: ['^'], pattern: /!\[\^/g, reach: 'text'},
  // A tab after the space after an item's marker.
  {signs: ['\t'], pattern: /[-*+.)] +\t/g, reach: 'block'}
]

/** In order. Nothing, if the addon cannot take this source at all, or would count its lines another way. */
export function findSourceDifferences(
  source: string,
  {patterns = []}: Dialect
): SourceDifference[] | undefined {
  // The second fills masks.
  if (source.includes('\0') || source.includes('\x01')) return undefined
  if (source.includes('\r') && /\r(?!\n)/.test(source)) return undefined
  const differences: SourceDifference[] = []

  for (surrogate.lastIndex = 0; surrogate.test(source); surrogate.lastIndex++) {
    const offset = surrogate.lastIndex - 1
    // The addon takes no lone halves.
    if ((source.codePointAt(offset) ?? 0) < 0x10000) return undefined
    if (matchesAt(besideMarker, source, offset)) differences.push({offset, reach: 'text'})
  }

  for (const {signs, pattern, reach, marker} of [...inAnyDialect, ...patterns]) {
    if (
      !signs.some((sign) => (typeof sign === 'string' ? source.includes(sign) : sign.test(source)))
    )
      continue
    for (const {index} of source.matchAll(pattern)) differences.push({offset: index, reach, marker})
  }

  return differences.sort((a, b) => a.offset - b.offset)
}
