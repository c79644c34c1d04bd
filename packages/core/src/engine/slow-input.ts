// Input on which the addon takes quadratic time. It cannot be stopped, and micromark can. The costs
// are in nanoseconds, roughly.

import {countMatches} from '@emdd/limits'

/** No shorter document can cost more than is allowed. */
const leastLength = 16_000
const stride = 2048
const wide = /[\x80-\uffff]/
const marker = /[*<[\]_`~]/g
const footnoteBelowText = /\[\^(?<=\S[ \t\r]*\n[ \t>]*\[\^)/g
const address = /[\w\\.+-]@|www\.|:\/\//gi
const paragraphEnd = /\n[ \t>]{0,99}(?:\r?\n|(?:[-*+#]|\d{1,9}[.)]) \S)/g
const delimiterRow = /\n[ \t>]{0,99}(?:\| {0,9}:?-|:?-{1,999}:? {0,9}\|)/

export function isSlowNatively(source: string): boolean {
  if (source.length < leastLength) return false
  const cost = costOfWideLines(source) + costOfFootnotes(source) + costOfAddresses(source)
  // That is still less than micromark would take.
  return cost > Math.max(300_000_000, source.length * 1000)
}

/** In a line that is not all ASCII, it may count from the start again for each marker's column. */
function costOfWideLines(source: string): number {
  let cost = 0

  for (let offset = stride; offset < source.length; offset += stride) {
    const end = source.indexOf('\n', offset) + 1 || source.length
    if (end - offset < stride) continue
    const line = source.slice(source.lastIndexOf('\n', offset) + 1, end)
    if (wide.test(line)) cost += line.length * countMatches(line, marker)
    offset = end
  }

  return cost
}

/** For a line that may interrupt a paragraph with a footnote, it decodes all that follows. */
function costOfFootnotes(source: string): number {
  const count = source.includes('[^') ? countMatches(source, footnoteBelowText) : 0
  return count < 100 ? 0 : count * source.length * (wide.test(source) ? 2 : 1 / 50)
}

/** For an address that GFM finds only after parsing, it goes through the nodes of its paragraph. */
function costOfAddresses(source: string): number {
  const step = stride * 4
  let cost = 0

  for (let start = 0; start + leastLength < source.length; start += step) {
    paragraphEnd.lastIndex = start
    const end = paragraphEnd.test(source) ? paragraphEnd.lastIndex : source.length
    if (end - start < step) continue
    const isTable = delimiterRow.test(source.slice(Math.max(0, start - step * 2), start + step))
    if (!isTable) cost += countMatches(source.slice(start, end), address) ** 2 * 30
    start = end
  }

  return cost
}
