// A plugin gets a template's values as plain strings, and may join them to its own before it parses
// the whole. They are found again by searching. One that was changed too much to be found can still be
// told by what looks like a call in it.

import {stringsIn} from '@emdd/values'
import {isEscaped} from 'mdast-util-emdd/internal'
import type {Hole, Part} from '../api/markup.js'
import type {CallTexts} from './call-texts.js'
import {headsInMarkdown, headsInValue} from './heads-in-values.js'

/** Words and numbers are text anyway, and may be in the plugin's own syntax by chance. */
const inert = /^(?:[\p{L}\p{N}]|[ ,'](?=[\p{L}\p{N} ])|\.(?=\d))*$/u
/** Each search reads the whole text. */
const mostSearches = 1000

/** The parts of a text that is none of the call's own, with a hole for each placeholder that is in it. */
export function withPlaceholders(text: string, texts: CallTexts): Part[] {
  const placeholders = texts.holes().filter(({hole}) => hole.isUnfilled)
  return longestFirst(placeholders).reduce<Part[]>(
    (parts, {text, hole}) => splitAt(parts, text, hole),
    [text]
  )
}

/** The same, with a hole for each value too. */
export function withValues(markdown: string, texts: CallTexts): Part[] {
  const values: Array<{text: string; hole?: Hole}> = [
    ...texts.holes().filter(({hole}) => !hole.isUnfilled),
    ...stringsIn([...texts.otherValues]).map((text) => ({text}))
  ]
  const lostNames = new Set<string>()
  let parts = withPlaceholders(markdown, texts)
  let searches = 0

  function keep(text: string, hole: Hole = {read: () => text}): boolean {
    if (inert.test(text) || ++searches > mostSearches) return false
    const first = markdown.indexOf(text)
    if (first === -1) return false
    // Bare punctuation is taken only where it cannot be the plugin's own, such as a table's `-`.
    const isSure =
      /[\p{L}\p{N}@]/u.test(text) || (text.trim().length > 1 && !markdown.includes(text, first + 1))
    if (isSure) parts = splitAt(parts, text, hole)
    return isSure
  }

  for (const {text, hole} of longestFirst(values)) {
    const trimmed = text.trim()
    const isKept = [text, trimmed, trimmed.toLowerCase(), trimmed.toUpperCase()].some((form) =>
      keep(form, form === text ? hole : undefined)
    )
    if (isKept) continue
    if (trimmed.includes('\n')) for (const line of trimmed.split('\n')) keep(line.trim())
    for (const {name} of headsInValue(text)) lostNames.add(name)
  }

  return withoutCallsFromValues(parts, lostNames, texts)
}

/** `lostNames` are those that look like calls in values that were not found. */
function withoutCallsFromValues(parts: Part[], lostNames: Set<string>, texts: CallTexts): Part[] {
  const {headsInValues} = texts.pending.frame.resolution
  if (headsInValues.size === 0 && lostNames.size === 0) return parts
  const typed = new Set(
    texts.written.flatMap(({marked}) => headsInMarkdown(marked).map(({words}) => words))
  )

  return parts.flatMap((part) => {
    if (typeof part !== 'string') return part
    const split: Part[] = []
    let done = 0

    for (const {name, words, start, text} of headsInMarkdown(part)) {
      const isSuspect = headsInValues.has(words) || (lostNames.has(name) && !typed.has(words))
      if (!isSuspect || isEscaped(part, start)) continue
      split.push(part.slice(done, start), {read: () => text})
      done = start + text.length
    }

    return [...split, part.slice(done)]
  })
}

/** One may be a part of another. */
function longestFirst<Item extends {text: string}>(items: Item[]): Item[] {
  const unique = new Map(items.toReversed().map((it) => [it.text, it]))
  return [...unique.values()].sort((a, b) => b.text.length - a.text.length)
}

function splitAt(parts: Part[], text: string, hole: Hole): Part[] {
  return parts.flatMap((part) =>
    typeof part === 'string'
      ? part.split(text).flatMap((piece, index) => (index === 0 ? piece : [hole, piece]))
      : part
  )
}
