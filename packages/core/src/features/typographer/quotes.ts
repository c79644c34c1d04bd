import {findSentences} from './sentences.js'
import {runsOf, SPACE, type Tokens, wordsOf} from './tokens.js'

export const OPENS = 1
export const CLOSES = 2

const decade = /^\d\ds$/

/** For each offset in a text, whether a straight quote there opens or closes. `""` does neither. */
export function directionsOfQuotes(text: string): Uint8Array {
  const directions = new Uint8Array(text.length)
  const runs = runsOf(text)
  const words = wordsOf(runs)
  const sentences = findSentences(words)
  let word = 0

  for (let run = 0; run < runs.count; run++) {
    const at = runs.startOf(run)
    if (!isQuote(runs, run) || directions[at]) continue
    while (words.startOf(word + 1) <= at) word++
    const isPair = !words.isWord(word) && opensPair(words, sentences, word)
    const isOpening = words.isWord(word) ? opensInWord(runs, run) : opens(words, sentences, word)
    directions[at] = isPair || isOpening ? OPENS : CLOSES
    if (isPair) directions[at + 1] = OPENS
  }

  return directions
}

function isQuote(tokens: Tokens, index: number): boolean {
  return tokens.is(index, '"') || tokens.is(index, "'")
}

/** As in `"'Tis`. */
function opensPair(words: Tokens, sentences: Uint8Array, quote: number): boolean {
  return (
    isQuote(words, quote + 1) &&
    words.isWord(quote + 2) &&
    !sentences[quote + 1] &&
    !sentences[quote + 2]
  )
}

/** As in `a='b`. */
function opensInWord(runs: Tokens, quote: number): boolean {
  if (runs.isWord(quote - 1) || !runs.isWord(quote + 1)) return false
  const next = runs.textOf(quote + 1)
  return next !== 's' && !decade.test(next)
}

function opens(words: Tokens, sentences: Uint8Array, quote: number): boolean {
  if (sentences[quote + 1] || (!sentences[quote] && words.isWord(quote - 1))) return false
  if (words.isSign(quote + 1)) return words.isWord(quote + 2) && !sentences[quote + 2]
  if (!words.isWord(quote + 1)) return false
  // A dot that has joined the word makes it another one.
  const next = words.isWord(quote + 2) ? '' : words.textOf(quote + 1)
  if (decade.test(next)) return false
  return !(next === 's' && words.is(quote, "'") && startsSentence(words, sentences, quote))
}

function startsSentence(words: Tokens, sentences: Uint8Array, index: number): boolean {
  if (sentences[index]) return true
  if (words.kinds[index - 1] !== SPACE) return false
  const lineEnds = words.textOf(index - 1).match(/\r\n?|\n/g)?.length ?? 0
  return sentences[index - 1] === 1 || lineEnds > 1
}
