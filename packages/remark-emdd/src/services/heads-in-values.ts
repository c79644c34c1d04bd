import type {Resolution} from '../state/resolution.js'

/** A call's name and the start of its arguments, in the long form or the short, after the `@`. */
const head = String.raw`(?:([\w-]+)\(|\[([\w-]+)\][([])(?=([^)\]]{0,200}))`
const inValue = new RegExp(String.raw`(?<![\w-])${head}`, 'g')
const inMarkdown = new RegExp(`@${head}`, 'g')

export interface Head {
  /** In lower case, as is `words`. */
  name: string
  /** Its letters and digits, which outlast trimming, quoting and escaping. */
  words: string
  start: number
  /** Up to its opening bracket. */
  text: string
}

export function headsInMarkdown(markdown: string): Head[] {
  return Array.from(markdown.matchAll(inMarkdown), toHead)
}

/** The plugin may add the `@`. */
export function headsInValue(value: string): Head[] {
  return /[([]/.test(value) ? Array.from(value.matchAll(inValue), toHead) : []
}

/** Remember what looks like a call in a value. A plugin may keep the value, and parse it in a later call. */
export function noteValue(value: string, {headsInValues}: Resolution): string {
  for (const {words} of headsInValue(value)) headsInValues.add(words)
  return value
}

function toHead(match: RegExpExecArray): Head {
  const [text, long, short, rest = ''] = match
  const name = (long ?? short ?? '').toLowerCase()
  const words = `${name} ${rest.toLowerCase().replace(/&#?\w+;|[^\p{L}\p{N}]/gu, '')}`
  return {name, words, start: match.index, text}
}
