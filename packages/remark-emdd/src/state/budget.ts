import {costs, defaultLimits, exceeded, type Limits, type Meter} from '@emdd/limits'
import {isFragment} from '../api/markup.js'

/** Counts a document's calls, the steps of its expressions and the size of their results, and throws past a limit. */
export class Budget {
  calls = 0
  /** What is allowed beyond the limit. */
  extraCalls = 0
  readonly #limits: Limits
  readonly #meter: Meter
  #size = 0
  #steps = 0

  constructor(limits: Limits, meter: Meter) {
    this.#meter = meter
    this.#limits = limits
  }

  countCall(): void {
    const most = this.#limits.maxCalls + this.extraCalls
    if (++this.calls > most)
      throw exceeded('maxCalls', `More than ${this.#limits.maxCalls} calls have run`)
    this.#meter.countWork(costs.call)
  }

  countSteps(steps: number): void {
    const most = this.#limits.maxSteps
    this.#steps += steps
    if (this.#steps > most)
      throw exceeded('maxSteps', `The expressions have taken more than ${most} steps`)
    this.#meter.countWork(steps * 4)
  }

  countSize(size: number): void {
    const {maxResultSize} = this.#limits
    const scale = maxResultSize === defaultLimits.maxResultSize ? this.#meter.megabytes : 1
    const most = Math.floor(maxResultSize * scale)
    this.#size += size
    if (this.#size > most)
      throw exceeded('maxResultSize', `The results come to more than ${most} characters`)
    this.#meter.countWork(size)
  }

  countValue(value: unknown): void {
    if (typeof value !== 'object' || value === null)
      this.countSize(typeof value === 'string' ? weightOf(value) : 1)
    else if (Array.isArray(value)) {
      this.countSize(1)
      for (const item of value) this.countValue(item)
    } else if (isFragment(value)) {
      // A template's values are read late, and counted then.
      for (const part of value.parts)
        this.countValue(typeof part === 'string' ? part : (part.written ?? part.read()))
    } else if (Object.getPrototypeOf(value) === Object.prototype) {
      this.countValue(Object.values(value))
    }
  }
}

/** A tag takes far more time and memory than its characters would as text. */
function weightOf(text: string): number {
  let weight = text.length
  for (let at = text.indexOf('<'); at !== -1; at = text.indexOf('<', at + 1)) weight += 256
  return weight
}
