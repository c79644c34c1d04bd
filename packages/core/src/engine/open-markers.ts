/** In characters. Nothing shorter can take long. */
const longStretch = 50_000
const blankLine = /\n\r?\n/g
const markerRun = /\*+|_+|~+/g

/** From each marker that closes nothing, the native engine looks at all that are open. This gives their number. */
export function lookupsOfMarkers(source: string): number {
  if (source.length < longStretch) return 0
  let lookups = 0

  for (let start = 0; start < source.length; ) {
    blankLine.lastIndex = start
    const end = blankLine.test(source) ? blankLine.lastIndex : source.length
    if (end - start > longStretch) lookups += lookupsIn(source.slice(start, end))
    start = end
  }

  return lookups
}

function lookupsIn(text: string): number {
  const open = new Map<string, number>()
  let allOpen = 0
  let lookups = 0

  for (const {0: run, index} of text.matchAll(markerRun)) {
    const [before, after] = [text[index - 1] ?? ' ', text[index + run.length] ?? ' ']
    if (run[0] === '_' && isLetter(before) && isLetter(after)) continue
    const count = open.get(run) ?? 0
    const mayClose = before > ' ' && (isLetter(before) || !isLetter(after))
    const change = mayClose && count > 0 ? -1 : Number(after > ' ')
    if (mayClose && count === 0) lookups += allOpen
    open.set(run, count + change)
    allOpen += change
  }

  return lookups
}

function isLetter(character: string): boolean {
  return /[\p{L}\p{N}]/u.test(character)
}
