// emdd's own features, which only micromark reads.

import type {Feature} from '../../settings/features.js'
import {mathPatterns} from './math.js'
import {atLineStart, type Pattern} from './pattern.js'

// Chinese, Japanese and Korean start at U+1100. They change what a run of markers does only where a
// sign is on one of its sides.
const wide = String.raw`[^\0-\u10ff]`
const sign = String.raw`[^\p{L}\p{N}\s]`
const besideCjk = new RegExp(
  String.raw`([*_~])(?<!\1\1)(?:(?<=(?=${sign})${wide}.)|(?<=${wide}.)\1*(?!\1)(?=${sign})|(?<=${sign}.)\1*(?=${wide})|\1*(?=${wide})(?=${sign}))`,
  'gu'
)

const paired = (marker: string, pattern: RegExp): Pattern[] => [
  {signs: [marker], pattern, reach: 'text', marker}
]

export const patternsOfFeatures: Partial<Record<Feature, Pattern[]>> = {
  // `*[a]: b`
  abbreviation: [{signs: ['*['], pattern: atLineStart('\\*\\[', '.*\\]:'), reach: 'block'}],
  // `**。**中`
  cjkEmphasis: [{signs: ['*', '_', '~'], pattern: besideCjk, reach: 'text'}],
  // `::: tip`
  container: [{signs: [':::'], pattern: atLineStart(':::'), reach: 'block'}],
  // `a\n\n: b`
  definitionList: [{signs: [':'], pattern: atLineStart(':', '(?!\\S)'), reach: 'term'}],
  // `++a++`
  insert: paired('+', /\+\+|[*_]\+|\+[*_]/g),
  // `==a==`
  mark: paired('=', /==|[*_]=|=[*_]/g),
  math: mathPatterns,
  mathSource: mathPatterns.map((it) => ({...it, marker: undefined})),
  // `@[a](b)`
  shortCall: [{signs: ['@['], pattern: /@\[/g, reach: 'block'}],
  // `~a~`
  subscript: paired('~', /~/g),
  // `^a^`
  superscript: paired('^', /\^/g)
}
