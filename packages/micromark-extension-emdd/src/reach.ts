import {codes} from 'micromark-util-symbol'
import type {Code} from 'micromark-util-types'
import {nameContinue} from './names.js'

const mostOpenings = 16

/**
 * How far one head may run. With quotes alone, no two unfinished heads are ever in the same kind of
 * string, so few overlap and scanning is linear. A `${` breaks that rule. After one, a head may
 * pass over only a few more `@name(`.
 */
export class Reach {
  #left = Infinity
  #inName = false

  limit(): void {
    this.#left = Math.min(this.#left, mostOpenings)
  }

  /** Takes each character within a string. */
  passes(code: Code): boolean {
    if (this.#left === Infinity) return true
    if (this.#inName && code === codes.leftParenthesis) this.#left--
    this.#inName = code === codes.atSign || (this.#inName && nameContinue(code))
    return this.#left >= 0
  }
}
