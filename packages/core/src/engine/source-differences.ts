// Places in the source on which the engines may differ, found before there is a tree. One counts only
// if the tree then shows that it lies outside code and raw HTML.

import type {Dialect} from './dialect.js'
import {matchesAt} from './source-text.js'

export interface SourceDifference {
  offset: number
  /** `text` changes only the run of text that holds it. `term` also changes the block above its own. */
  reach: 'text' | 'block' | 'term'
  /** For a feature's marker: it counts only if a part of it is left as text. */
  marker?: string | undefined
}

interface Pattern extends Omit<SourceDifference, 'offset'> {
  /** Searching for each pattern is slow, so each has a cheap sign without which it cannot match. */
  signs: string[]
  pattern: RegExp
  feature?: string
}

/** Only one of the engines takes these for a space or a line end. */
export const oddSpaces = ['\v', '\f', '\x85', '\ufeff']
const surrogate = /[\ud800-\udfff]/g
// Beside a marker micromark sees half of an astral character, which makes no difference if a space
// is on the marker's other side.
const besideMarker = /(?<=[^\s*_~][*_~]+)|..[*_~]+[^\s*_~]/y

const startsLine = String.raw`(?<=^[ \t>*+\d.)-]{0,400}(?:\[\^[^\]]{1,1000}\]:[ \t>*+\d.)-]{0,400})?`
const atLineStart = (marker: string, after = '') =>
  new RegExp(`${marker}${startsLine}${marker})${after}`, 'gm')

// Chinese, Japanese and Korean start at U+1100. They change what a run of markers does only where a
// sign is on one of its sides.
const wide = String.raw`[^\0-\u10ff]`
const sign = String.raw`[^\p{L}\p{N}\s]`
const besideCjk = new RegExp(
  String.raw`([*_~])(?<!\1\1)(?:(?<=(?=${sign})${wide}.)|(?<=${wide}.)\1*(?!\1)(?=${sign})|(?<=${sign}.)\1*(?=${wide})|\1*(?=${wide})(?=${sign}))`,
  'gu'
)

const patterns: Pattern[] = [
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
  {signs: ['\t'], pattern: /[-*+.)] +\t/g, reach: 'block'},

  {
    feature: 'abbreviation',
    signs: ['*['],
    pattern: atLineStart('\\*\\[', '.*\\]:'),
    reach: 'block'
  },
  {feature: 'cjkEmphasis', signs: ['*', '_', '~'], pattern: besideCjk, reach: 'text'},
  {feature: 'container', signs: [':::'], pattern: atLineStart(':::'), reach: 'block'},
  {feature: 'definitionList', signs: [':'], pattern: atLineStart(':', '(?!\\S)'), reach: 'term'},
  {feature: 'math', signs: ['$$'], pattern: atLineStart('\\$\\$'), reach: 'block'},
  {feature: 'mathSource', signs: ['$$'], pattern: atLineStart('\\$\\$'), reach: 'block'},
  {feature: 'mathSource', signs: ['$'], pattern: /\$/g, reach: 'text'},
  {feature: 'shortCall', signs: ['@['], pattern: /@\[/g, reach: 'block'},
  ...(
    [
      ['insert', '+', /\+\+|[*_]\+|\+[*_]/g],
      ['mark', '=', /==|[*_]=|=[*_]/g],
      ['math', '$', /\$/g],
      ['subscript', '~', /~/g],
      ['superscript', '^', /\^/g]
    ] as const
  ).map(
    ([feature, marker, pattern]): Pattern => ({
      feature,
      marker,
      pattern,
      signs: [marker],
      reach: 'text'
    })
  )
]

/** In order. Nothing, if the addon cannot take this source at all, or would count its lines another way. */
export function findSourceDifferences(
  source: string,
  {features}: Dialect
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

  for (const {signs, pattern, reach, marker, feature} of patterns) {
    if (feature && !features?.has(feature)) continue
    if (!signs.some((sign) => source.includes(sign))) continue
    for (const {index} of source.matchAll(pattern)) differences.push({offset: index, reach, marker})
  }

  return differences.sort((a, b) => a.offset - b.offset)
}
