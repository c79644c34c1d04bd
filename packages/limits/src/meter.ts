import type {Point} from 'unist'
import {exceeded, type Limits, scaleOf} from './limits.js'

/** In steps, of which a processor takes some 15 million a second. */
export const costs = {
  /** Passing one item in a search. */
  comparison: 1 / 10,
  /** One that is read or written. */
  character: 4,
  /** One that is handed to a parser whose reading cannot be counted. */
  parsedCharacter: 10,
  /** A node, a token, a value, or a sign that may become one. */
  node: 120,
  /** A call, a file, a message, or the start of a parser. */
  task: 1000
}

/** Counts the work and the nodes of one document and all that is nested in it, and throws past a limit. */
export class Meter {
  readonly #limits: Limits
  #inputSize = 0
  #scale = 1
  #work = 0
  #nodes = 0

  constructor(limits: Limits) {
    this.#limits = limits
  }

  get work(): number {
    return this.#work
  }

  copy(): Meter {
    const copy = new Meter(this.#limits)
    copy.allow(this.#inputSize)
    copy.#work = this.#work
    copy.#nodes = this.#nodes
    return copy
  }

  /** Allow for more characters of input. */
  allow(size: number): void {
    this.#inputSize += size
    this.#scale = scaleOf(this.#inputSize)
  }

  countWork(steps: number, near?: {now(): Point}): void {
    this.#work += steps
    if (this.#work <= this.#limits.maxWork * this.#scale) return
    const {line, column, offset} = near?.now() ?? {line: 1, column: 1, offset: 0}
    throw exceeded('maxWork', 'This document takes too much work', {
      place: near && {line, column, offset}
    })
  }

  /** For nodes as they are made, so that the tree cannot outgrow the memory before it is weighed. */
  countNodes(count: number): void {
    this.#nodes += count
    this.checkNodes(this.#nodes)
    this.countWork(count * costs.node)
  }

  checkNodes(count: number): void {
    const most = Math.floor(this.#limits.maxNodes * this.#scale)
    if (count > most) throw exceeded('maxNodes', `This document comes to more than ${most} nodes`)
  }
}

const meters = new WeakMap<object, Meter>()

export function isCounted({maxWork, maxNodes}: Limits): boolean {
  return maxWork < Infinity || maxNodes < Infinity
}

/** The meter of a file, if its work is counted. */
export function meterOf(file: object): Meter | undefined {
  return meters.get(file)
}

/** Start to count for a file of `size` characters, unless its limits are lifted. */
export function startMeter(file: object, limits: Limits, size: number): Meter | undefined {
  meters.delete(file)
  if (!isCounted(limits)) return undefined
  const meter = new Meter(limits)
  meter.allow(size)
  meters.set(file, meter)
  return meter
}

/** Let `file` go on from where the count of `original` stands. */
export function copyMeter(original: object, file: object): void {
  const meter = meters.get(original)
  if (meter) meters.set(file, meter.copy())
}

let running: Meter | undefined

/** micromark gives an extension no way to know its file, but a parse never waits. */
export function whileMetering<Value>(meter: Meter | undefined, parse: () => Value): Value {
  const outer = running
  running = meter

  try {
    return parse()
  } finally {
    running = outer
  }
}

export function runningMeter(): Meter | undefined {
  return running
}
