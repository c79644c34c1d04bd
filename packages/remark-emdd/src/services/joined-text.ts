// A plugin gets values as plain strings, and may join them to its own before it parses the whole. They
// are found again by searching. One that was changed too much to be found can still be told by what
// looks like a call in it.

import {stringsIn} from '@emdd/util/values'
import {isEscaped} from 'mdast-util-emdd/internal'
import {findPlaceholders} from 'micromark-extension-emdd/internal'
import type {Interpolation, Part} from '../api/markup.js'
import {type Head, headsIn, wordsOf} from '../state/given-values.js'
import type {CallTexts} from './call-texts.js'

/** Words and numbers are text anyway, and may be in the plugin's own syntax by chance. */
const inert = /^(?:[\p{L}\p{N}]|[ ,'](?=[\p{L}\p{N} ])|\.(?=\d|$))*$/u
/** Up to this length, so may any other value. */
const short = 4
/** Each search reads the whole text. */
const mostSearches = 1000

/** The parts of a text that is none of the call's own, with an interpolation for each placeholder that is in it. */
export function withPlaceholders(text: string, texts: CallTexts): Part[] {
  const placeholders = texts.interpolations().filter(({interpolation}) => interpolation.isUnfilled)
  return longestFirst(placeholders).reduce<Part[]>(
    (parts, {text, interpolation}) => splitAt(parts, text, interpolation),
    [text]
  )
}

/** The same, with an interpolation for each value too. */
export function withValues(markdown: string, texts: CallTexts): Part[] {
  const values: Array<{text: string; interpolation?: Interpolation}> = [
    ...texts.interpolations().filter(({interpolation}) => !interpolation.isUnfilled),
    ...stringsIn(texts.otherValues).map((text) => ({text}))
  ]
  const lost: string[] = []
  let parts = withPlaceholders(markdown, texts)
  let searches = 0

  function keep(text: string, interpolation: Interpolation = {read: () => text}): boolean {
    const isAt = text && ++searches <= mostSearches && placesOf(text, markdown)
    if (isAt) parts = splitAt(parts, text, {raw: interpolation.raw, read: interpolation.read}, isAt)
    return Boolean(isAt)
  }

  for (const {text, interpolation} of longestFirst(values)) {
    const bare = text.trim()
    const forms = [text, bare, bare.toLowerCase(), bare.toUpperCase(), bare.replace(/\s+/g, ' ')]
    if (
      forms.some((form) => keep(form, form === text ? interpolation : undefined)) ||
      inert.test(bare)
    )
      continue
    lost.push(text)
    if (bare.includes('\n')) for (const line of bare.split('\n')) keep(line.trim())
    for (const {written} of findPlaceholders(bare)) keep(written)
    // What is left of a value that was cut short must open no tag.
    for (const [, tag = ''] of bare.matchAll(/(?=(<[a-z][^<]{5,11}))/gi)) keep(tag)
  }

  return withoutCalls(parts, {own: values.map(({text}) => text), lost}, texts)
}

type Test = (before: string, after: string) => boolean

/** Tells the places where a value's text is that value. Nothing, if it is in none. */
function placesOf(text: string, markdown: string): Test | undefined {
  const first = markdown.indexOf(text)
  if (first === -1) return undefined

  // A word matters only as a whole argument, which may be code.
  if (inert.test(text)) {
    if (!/\p{L}/u.test(text) || !markdown.includes('@')) return undefined
    return (before, after) =>
      /^["']/.test(after) && /@[\w-]+\([^()]*=["']$/.test(before.slice(-200))
  }

  if (text.trim().length > short) return () => true
  const isOnlyOne = !markdown.includes(text, first + 1)
  // Bare punctuation is taken only where it cannot be the plugin's own, such as a table's `-`.
  if (!/[\p{L}\p{N}@]/u.test(text))
    return isOnlyOne && text.trim().length > 1 ? () => true : undefined
  return (before, after) => isOnlyOne || !/\S/.test(before.slice(-1) + after.slice(0, 1))
}

/** `own` are this call's values, and `lost` those of them that were not found. */
function withoutCalls(
  parts: Part[],
  {own, lost}: Record<'own' | 'lost', string[]>,
  texts: CallTexts
): Part[] {
  const heads = parts.map((part) => (typeof part === 'string' ? headsIn(part) : []))
  if (heads.every((it) => it.length === 0)) return parts
  const {givenValues, docArgs} = texts.pending.frame.resolution
  const wordsIn = (all: string[], needsAtSign: boolean) =>
    new Set(all.flatMap((text) => headsIn(text, needsAtSign).map(({words}) => words)))
  const inOwn = wordsIn(own, false)
  const typed = wordsIn(
    texts.written.map(({unfilled}) => unfilled),
    true
  )
  const lostNames = new Set(lost.flatMap((text) => headsIn(text, false).map(({name}) => name)))
  const afterAtSigns = lost
    .flatMap((text) => text.split(/@|%40/).slice(1, mostSearches))
    .map(wordsOf)
  givenValues.add({...docArgs})

  function isFromValue(head: Head): boolean {
    if (inOwn.has(head.words)) return true
    if (typed.has(head.words)) return false
    return (
      lostNames.has(head.name) ||
      givenValues.holds(head) ||
      afterAtSigns.some((words) => isLeftOf(words, head.words))
    )
  }

  return parts.flatMap((part, index) => {
    if (typeof part !== 'string') return part
    const split: Part[] = []
    let done = 0

    for (const head of heads[index] ?? []) {
      if (isEscaped(part, head.start) || !isFromValue(head)) continue
      split.push(part.slice(done, head.start), {read: () => head.text})
      done = head.start + head.text.length
    }

    return [...split, part.slice(done)]
  })
}

/** Whether `words` is what is left of the start of `whole` once tags or codes are taken out. */
function isLeftOf(whole: string, words: string): boolean {
  let found = 0
  for (const unit of whole.slice(0, words.length * 3).split('')) if (unit === words[found]) found++
  return found === words.length
}

/** One may be a part of another. */
function longestFirst<Item extends {text: string}>(items: Item[]): Item[] {
  const unique = new Map(items.toReversed().map((it) => [it.text, it]))
  return [...unique.values()].sort((a, b) => b.text.length - a.text.length)
}

function splitAt(
  parts: Part[],
  text: string,
  interpolation: Interpolation,
  isAt: Test = () => true
): Part[] {
  return parts.flatMap((part) => {
    if (typeof part !== 'string') return part
    const split: Part[] = []
    let done = 0

    for (let at = part.indexOf(text); at !== -1; at = part.indexOf(text, at + text.length)) {
      if (!isAt(part.slice(0, at), part.slice(at + text.length))) continue
      split.push(part.slice(done, at), interpolation)
      done = at + text.length
    }

    return [...split, part.slice(done)]
  })
}
