import {PUNCTUATION, SPACE, type Tokens, WORD} from './tokens.js'

const closer = /["'\p{Pe}\p{Pf}]/u
const abbreviation =
  /^(?:\d{1,3}|[a-z]|al|c(?:a|ap|ca|ent|f|it|on|p|wt)|e(?:ad|tc)|f[fl]|(?:ib)?id|nem|op|pro|s(?:eq|ic|tat)|tem|viz)$/

/** Flags the tokens that start a sentence. A dot that ends none becomes a part of its word. */
export function findSentences(words: Tokens): Uint8Array {
  const starts = new Uint8Array(words.count + 3)
  let mayEnd = false
  starts[0] = 1

  for (let index = 0; index < words.count; index++) {
    const isTerminal = terminates(words, index)
    const next = isTerminal && mayEnd ? sentenceAfter(words, index) : undefined
    if (next !== undefined) starts[next] = 1
    mayEnd ||= isTerminal || words.isWord(index)
  }

  joinDots(words, starts)
  return starts
}

function terminates(words: Tokens, index: number): boolean {
  return words.kinds[index] === PUNCTUATION && '.!?…‽'.includes(words.firstOf(index))
}

/** Where the next sentence starts, if this sign does end one. */
function sentenceAfter(words: Tokens, sign: number): number | undefined {
  let start = sign + 1
  if (start < words.count && !wordFollows(words, start)) return undefined
  while (words.isSign(start) && closer.test(words.firstOf(start))) start++
  const first = words.kinds[start] === SPACE ? start + 1 : start

  if (words.isWord(first)) {
    const initial = words.firstOf(first)
    if (/\p{Ll}/u.test(initial) || (first === start && /\d/.test(initial))) return undefined
  }

  if (start === sign + 1 && words.is(sign, '.') && isAbbreviation(words, sign - 1)) {
    words.kinds[sign] = WORD
    return undefined
  }

  return words.is(first, ',') || words.is(first, ';') ? undefined : start
}

function wordFollows(words: Tokens, start: number): boolean {
  for (let index = start; index < words.count && !terminates(words, index); index++) {
    if (words.isWord(index)) return true
  }

  return false
}

function isAbbreviation(words: Tokens, index: number): boolean {
  return (
    words.isWord(index) &&
    words.lengthOf(index) < 5 &&
    abbreviation.test(words.textOf(index).toLowerCase())
  )
}

function joinDots(words: Tokens, starts: Uint8Array): void {
  let isWithin = false

  for (let index = words.count - 1; index >= 0; index--) {
    if (starts[index + 1]) isWithin = false
    if (words.isWord(index)) isWithin = true
    else if (terminates(words, index)) {
      if (isWithin && words.is(index, '.') && clings(words, starts, index))
        words.kinds[index] = WORD
      isWithin = true
    }
  }
}

/** Whether a dot touches a word, and does not start a spaced ellipsis. */
function clings(words: Tokens, starts: Uint8Array, dot: number): boolean {
  if (starts[dot] || !words.isWord(dot - 1)) return words.isWord(dot + 1)
  return !(words.kinds[dot + 1] === SPACE && words.is(dot + 2, '.'))
}
