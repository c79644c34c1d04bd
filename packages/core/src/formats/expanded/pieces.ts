import type {Origin, Source} from './origins.js'

/** A stretch of the output. One that is copied knows from where. */
export interface Piece {
  text: string
  source?: Source | undefined
  offset?: number
}

export function copied({source}: Origin, start: number, end: number): Piece {
  return {text: source.text.slice(start, end), source, offset: start}
}

export function textOf(pieces: Piece[]): string {
  let text = ''
  for (const piece of pieces) text += piece.text
  return text
}

export function tailOf(pieces: Piece[], length: number): string {
  let tail = ''
  for (let at = pieces.length - 1; at >= 0 && tail.length < length; at--)
    tail = (pieces[at]?.text.slice(-length) ?? '') + tail
  return tail.slice(-length)
}

/** Give each line but the first the margin `to`, in place of `from`. */
export function moved(pieces: Piece[], from: string, to: string): Piece[] {
  if (from === to) return pieces
  const result: Piece[] = []
  /** At the start of a line: how much of the old margin is still to come. */
  let left: number | undefined

  for (const {text, source, offset = 0} of pieces) {
    for (let at = 0; at < text.length; ) {
      for (; left && /[ \t>]/.test(text.charAt(at)); left--) {
        // Without one to match, it is the line's own.
        if (text[at] === '>' && !from.slice(-left).includes('>')) break
        at++
      }

      if (at === text.length) break
      if (left !== undefined) result.push({text: text[at] === '\n' ? to.trimEnd() : to})
      const end = text.indexOf('\n', at) + 1 || text.length
      result.push({text: text.slice(at, end), source, offset: offset + at})
      left = text[end - 1] === '\n' ? from.length : undefined
      at = end
    }
  }

  return left === undefined ? result : [...result, {text: to}]
}
