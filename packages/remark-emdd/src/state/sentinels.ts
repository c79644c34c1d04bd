import {nonce} from '@emdd/util/text'
import type {Interpolation} from '../api/markup.js'

const sentinelLength = nonce.length + 10

/** Sentinels hold the places of values and calls in text that is parsed before they are known. */
export class Sentinels<Holder extends {interpolation?: Interpolation}> {
  readonly #holders: Holder[] = []
  readonly #onAdd: () => void

  constructor(onAdd: () => void) {
    this.#onAdd = onAdd
  }

  add(holder: Holder): string {
    this.#onAdd()
    return `0${nonce}${String(this.#holders.push(holder) - 1).padStart(8, '0')}z`
  }

  split(text: string): Array<string | Holder> {
    const pieces: Array<string | Holder> = []
    let done = 0

    for (let at = text.indexOf(nonce); at !== -1; at = text.indexOf(nonce, at + nonce.length)) {
      const holder = this.#holderAt(text, at - 1)
      if (!holder) continue
      if (at - 1 > done) pieces.push(text.slice(done, at - 1))
      pieces.push(holder)
      done = at - 1 + sentinelLength
    }

    if (done < text.length || done === 0) pieces.push(text.slice(done))
    return pieces
  }

  /** For each offset, how much longer the text before it was when it had placeholders for sentinels. */
  shiftsIn(text: string): Int32Array {
    const shifts = new Int32Array(text.length + 1)
    let offset = 0
    let shift = 0

    for (const piece of this.split(text)) {
      const length = typeof piece === 'string' ? piece.length : sentinelLength
      shifts.fill(shift, offset, offset + length)
      offset += length
      if (typeof piece !== 'string') shift += (piece.interpolation?.written?.length ?? 0) - length
    }

    return shifts.fill(shift, offset)
  }

  /** Where `replacement` gives nothing, the sentinel stays. */
  replace(text: string, replacement: (holder: Holder) => string | undefined): string {
    let replaced = ''
    let done = 0

    for (let at = text.indexOf(nonce); at !== -1; at = text.indexOf(nonce, at + nonce.length)) {
      const holder = this.#holderAt(text, at - 1)
      const other = holder && replacement(holder)
      if (other === undefined) continue
      replaced += text.slice(done, at - 1) + other
      done = at - 1 + sentinelLength
    }

    return replaced + text.slice(done)
  }

  #holderAt(text: string, start: number): Holder | undefined {
    const end = start + sentinelLength - 1
    if (text[start] !== '0' || text[end] !== 'z') return undefined
    let index = 0

    for (let at = end - 8; at < end; at++) {
      const digit = text.charCodeAt(at) - 48
      if (digit < 0 || digit > 9) return undefined
      index = index * 10 + digit
    }

    return this.#holders[index]
  }
}
