import {hasMarks, markPattern, nonce} from '@emdd/text'
import type {Hole} from '../api/markup.js'

const marks = new RegExp(`(${markPattern})`)
const everyMark = new RegExp(markPattern, 'g')

/** Marks hold the places of values and calls in text that is parsed before they are known. */
export class Marks<Holder extends {hole?: Hole}> {
  readonly #holders = new Map<string, Holder>()

  add(holder: Holder): string {
    const mark = `0${nonce}${String(this.#holders.size).padStart(8, '0')}z`
    this.#holders.set(mark, holder)
    return mark
  }

  split(text: string): Array<string | Holder> {
    if (!hasMarks(text)) return [text]
    return text.split(marks).flatMap((piece) => (piece ? (this.#holders.get(piece) ?? piece) : []))
  }

  /** For each offset, how much longer the text before it was when it had placeholders for marks. */
  shiftsIn(text: string): Int32Array {
    const shifts = new Int32Array(text.length + 1)
    let offset = 0
    let shift = 0

    for (const piece of text.split(marks)) {
      const holder = this.#holders.get(piece)
      shifts.fill(shift, offset, offset + piece.length)
      offset += piece.length
      if (holder) shift += (holder.hole?.written?.length ?? 0) - piece.length
    }

    return shifts.fill(shift, offset)
  }

  /** Put other marks in the place of some. */
  exchange(text: string, other: (holder: Holder) => string | undefined): string {
    return text.replace(everyMark, (mark) => {
      const holder = this.#holders.get(mark)
      return (holder && other(holder)) ?? mark
    })
  }

  replace(text: string, replacement: (holder: Holder) => string): string {
    if (!hasMarks(text)) return text
    return this.split(text)
      .map((piece) => (typeof piece === 'string' ? piece : replacement(piece)))
      .join('')
  }
}
