// A construct is tried only at its own character, so a block without that reads the same without it.

import {atLineStart, type Pattern} from './pattern.js'

/** Where each of micromark's own constructs may start, for an extension that switches one off. */
const startsOfCore: Record<string, string[]> = {
  attention: ['text *', 'text _'],
  autolink: ['text <'],
  characterEscape: ['string \\'],
  characterReference: ['string &'],
  codeText: ['text `'],
  hardBreakEscape: ['text \\'],
  headingAtx: ['flow #'],
  htmlText: ['text <'],
  labelEnd: ['text ]'],
  labelStartImage: ['text !'],
  labelStartLink: ['text ['],
  setextUnderline: ['flow -', 'flow ='],
  thematicBreak: ['flow *', 'flow -', 'flow _']
}

/** Where a construct such as `text [` or `disable attention` could act. Nothing, if that is anywhere. */
export function patternsOfUnknown(construct: string): Pattern[] | undefined {
  const [hook, character = ''] = construct.split(' ')

  if (hook === 'disable')
    return startsOfCore[character]?.flatMap((it) => patternsOfUnknown(it) ?? [])
  // It resolves the tokens of a construct that has a character.
  if (hook === 'insideSpan') return []
  if (character.length !== 1 || /\s/.test(character)) return undefined
  const source = `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  const signs = [character]
  if (hook === 'text' || hook === 'attentionMarkers')
    return [{signs, pattern: new RegExp(source, 'g'), reach: 'text'}]
  // Titles, destinations and the first lines of fences.
  if (hook === 'string') return [{signs, pattern: new RegExp(source, 'g'), reach: 'block'}]
  // A block may take in the one above it, as a definition does its term.
  return [{signs, pattern: atLineStart(source), reach: 'term'}]
}
