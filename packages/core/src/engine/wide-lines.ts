import {countMatches} from '@emdd/limits'

const stride = 2048
/** In characters. Counting so many takes the addon some tenths of a second. */
const mostRecounted = 300_000_000
const marker = /[*[\]_~]/g

/** In a line that is not all ASCII, the addon may count from its start again for each marker's column. */
export function hasCostlyLines(source: string): boolean {
  if (source.length ** 2 < mostRecounted) return false
  let recounted = 0

  for (let offset = stride; offset < source.length; offset += stride) {
    const end = source.indexOf('\n', offset) + 1 || source.length
    if (end - offset < stride) continue
    const line = source.slice(source.lastIndexOf('\n', offset) + 1, end)
    if (/[\x80-\uffff]/.test(line)) recounted += line.length * countMatches(line, marker)
    offset = end
  }

  return recounted > mostRecounted
}
