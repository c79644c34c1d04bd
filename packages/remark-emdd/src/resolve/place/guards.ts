// Nested Markdown has to go through the host's parser, which cannot be told to read no blocks or no
// calls. Words that are put in before parsing, and taken out after it, keep those from starting.

import {nonce} from '@emdd/util/text'
import {namePattern} from 'micromark-extension-emdd/internal'

/** A head, or a short call. */
const callOpening = new RegExp(`@(?=(${namePattern})\\(|\\[)`, 'g')
const guards = new RegExp(`${nonce}start ?| ?${nonce}end|${nonce}gap`, 'g')

export function guardAgainstCalls(markdown: string, names: {has(name: string): boolean}): string {
  return markdown.replace(callOpening, (at, name: string | undefined) =>
    name === undefined || names.has(name) ? `@${nonce}gap` : at
  )
}

/** The guards at either end also keep the spaces there. */
export function guardAgainstBlocks(markdown: string): string {
  return `${markdown.replace(/^|\r\n?|\n/g, `$&${nonce}start `)} ${nonce}end`
}

export function removeGuards(text: string): string {
  return text.replace(guards, '')
}
