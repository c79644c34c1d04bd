import type {Claim} from './claims.js'
import {isSpelledOut, labelledValue, readValue} from './written-value.js'

export const condition =
  /^[\s,(]*(?:if|when|unless|or|on|for|in|only|otherwise|until|while|after|once|by default)\b/i
const everydayWord =
  /\b(?:an?|the|some\w*|any\w*|of|your|its|their|this|that|same|random|depend\w*|varies|whatever|e\.g|like|current)\b/i
const toolDirective = /^(?:eslint|prettier|biome|istanbul|tslint|no-?op|todo|fixme|@|\.{3}|…)/i

/**
 * Whether a comment that did not match describes the result, and does not state it. `text` is the
 * result if that is text, which may be written without quotes.
 */
export function isProse(
  claim: Claim,
  text: string | undefined,
  isExpression = false,
  isPrinted = false
): boolean {
  const written = claim.expected.text.trim()
  const found = readValue(written)
  if (claim.form === 'arrow') return !found && !isExpression && readsAsProse(written, text)
  if (text !== undefined && hasShapeOf(written, text)) return false
  const isLabelled = claim.form !== 'bare' && isPrinted && labelledValue(written)
  if (isLabelled && readValue(text ?? '')?.remark === '') return false
  if (!found) return !(claim.lead && isPrinted && statesOutput(written, claim.lead, text ?? ''))

  const {value, remark} = found
  if (claim.form === 'bare' && /^\d+ - \d+$|^[^[{]* \| /.test(value)) return true
  // `returns 3 items` is a sentence, where `→ 3 items` is a value and a remark.
  const isSentence = /^ (?!as an? )\p{L}/u.test(remark) && !/^[^\p{L}]+$/u.test(claim.lead.trim())
  return isSentence || condition.test(remark) || !(isExpression || isSpelledOut(value))
}

/** Printed text has no quotes. After `prints`, a word may well name what is printed, as in `prints result`. */
function statesOutput(written: string, lead: string, printed: string): boolean {
  const namesIt =
    /\b(?:nothing|results?|output|value|text|message|errors?|name|it|each|every|all|see|below|above|to|in|as|with|for|if|when)\b/i
  if (everydayWord.test(written) && written.includes(' ')) return false
  if (namesIt.test(written) || !/^[\p{L}\d]/u.test(written) || readValue(printed)) return false
  return !/\p{L}\s*$/u.test(lead) || written.split(/\s+/).length === printed.split(/\s+/).length
}

function readsAsProse(written: string, text: string | undefined): boolean {
  if (!/^[(<~]?\p{L}/u.test(written) || /<\/|\w\(|[[{=]|^\w*(?:Error|Exception)\b/.test(written))
    return false
  const words = written.split(/\s+/)
  if (text === undefined) return words.length > 1 || /^[(<]?\p{L}+[)>]?$/u.test(written)
  if (/^(?:nothing|something|anything|unknown|varies|whatever)$/i.test(written)) return true
  const actual = new Set(text.split(/\s+/))
  const shared = words.filter((it) => actual.has(it))
  return words.length > 1 && everydayWord.test(written) && shared.length * 2 < words.length
}

/** As many words, and half of them the same. One word alone must not be an ordinary one. */
function hasShapeOf(written: string, text: string): boolean {
  const words = written.split(/\s+/)
  const actual = text.trim().split(/\s+/)
  if (words.length !== actual.length) return false
  if (words.length > 1)
    return words.filter((it, at) => it === actual[at]).length * 2 >= words.length
  const signs = written.replace(/[.:!?]$/, '').match(/[^\p{L}\d]/gu) ?? []
  if (toolDirective.test(written)) return false
  return signs.some((it) => text.includes(it)) || isNearly(written, text.trim())
}

/** Most of each is the start or the end of the other. */
function isNearly(word: string, other: string): boolean {
  const [a = '', b = ''] = [word, other].map((it) => it.toLowerCase())
  const shortest = Math.min(a.length, b.length)
  let [start, end] = [0, 0]
  while (start < shortest && a[start] === b[start]) start++
  while (start + end < shortest && a.at(-1 - end) === b.at(-1 - end)) end++
  return start + end >= Math.max(3, (Math.max(a.length, b.length) * 2) / 3)
}
