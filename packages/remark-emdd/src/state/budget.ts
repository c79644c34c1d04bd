import {costs, exceeded, type Meter, scaleOf} from '@emdd/limits'
import {isFragment} from '../api/markup.js'
import type {Settings} from './settings.js'

/** Recursion that runs away does so deeper than this, and ordinary templates and loops seldom go there. */
const trustedDepth = 6
/** A tag takes far more time and memory than its characters would as text. */
const sizeOfTag = 64

/** Counts a document's calls, the steps of its expressions and the size of their results, and throws past a limit. */
export class Budget {
  /** All that have run. */
  calls = 0
  /** Those in the document's own text, which the default limit spares. */
  writtenCalls = 0
  readonly #settings: Settings
  readonly #meter: Meter | undefined
  #deepCalls = 0
  #inputSize: number
  #size = 0
  #steps = 0

  constructor(settings: Settings, meter: Meter | undefined, inputSize: number) {
    this.#settings = settings
    this.#meter = meter
    this.#inputSize = inputSize
  }

  /** Allow for a file that was read: a book in many files is allowed what it would be in one. */
  allow(size: number): void {
    this.#inputSize += size
    this.#meter?.allow(size)
  }

  /** `depth` is that of the templates, includes and results around it. */
  countCall(depth: number): void {
    const {limits, givenLimits, trust} = this.#settings
    this.calls++
    if (depth > trustedDepth) this.#deepCalls++
    const byDefault = trust === 'full' ? this.#deepCalls : this.calls - this.writtenCalls
    if ((givenLimits.maxCalls === undefined ? byDefault : this.calls) > limits.maxCalls)
      throw exceeded('maxCalls', `More than ${limits.maxCalls} calls have run`)
    this.#meter?.countWork(costs.task)
  }

  countSteps(steps: number): void {
    const most = this.#settings.limits.maxSteps
    this.#steps += steps
    if (this.#steps > most)
      throw exceeded('maxSteps', `The expressions have taken more than ${most} steps`)
    this.#meter?.countWork(steps * costs.character)
  }

  countSize(size: number): void {
    const {limits, givenLimits} = this.#settings
    const most =
      givenLimits.maxResultSize ?? Math.floor(limits.maxResultSize * scaleOf(this.#inputSize))
    this.#size += size
    if (this.#size > most)
      throw exceeded('maxResultSize', `The results come to more than ${most} characters`)
    this.#meter?.countWork(size)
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

function weightOf(text: string): number {
  let weight = text.length
  for (let at = text.indexOf('<'); at !== -1; at = text.indexOf('<', at + 1)) weight += sizeOfTag
  return weight
}
