/**
 * Whether `actual` is `expected` with any text for each `...`. Taking the first place that each piece
 * fits never rules out a match, so nothing is tried twice.
 */
export function matchesWithEllipsis(expected: string, actual: string): boolean {
  const pattern = expected
    .replace(/^[ \t]+\.\.\.$/gm, '...')
    .replace(/([[{]) \.\.\. (?=[\]}])/g, '$1...')
  // With a line end on each side, the first and last lines are like any other.
  const [first = '', ...pieces] = `\n${pattern}\n`.split('...')
  const text = `\n${actual}\n`
  if (pieces.length === 0 || !text.startsWith(first)) return false
  let position = first.length
  let previous = first

  for (const [index, piece] of pieces.entries()) {
    // Dots on a line of their own may stand for no line, and then its neighbours share one line end.
    if (previous.endsWith('\n') && piece.startsWith('\n')) position--
    if (index === pieces.length - 1)
      return text.length - piece.length >= position && text.endsWith(piece)
    const found = text.indexOf(piece, position)
    if (found === -1) return false
    position = found + piece.length
    previous = piece
  }

  return false
}
