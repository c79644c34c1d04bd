import type {Point} from 'unist'
import {exceeded, type Limits} from './limits.js'

const megabyte = 2 ** 20

/** In steps. They are measured so that each takes about as long, and as much memory, whatever it is spent on. */
export const costs = {
  character: 4,
  attempt: 25,
  token: 15,
  /** One that is kept, for the memory that it holds too. */
  event: 80,
  /** An event, for each span that it is in. */
  withinSpan: 12,
  line: 80,
  htmlCharacter: 20,
  /** Of nested Markdown, whichever engine reads it. A marker may become a node. */
  nestedCharacter: 10,
  nestedMarker: 200,
  tokenizer: 450,
  /** Setting a parser up. */
  parse: 5000,
  /** Of the finished tree, for writing it. */
  node: 120,
  /** On top of that, for a stranger's document in a pipeline that writes it through hast. */
  foreignNode: 130,
  call: 1000,
  /** Finding a file, and reading it. */
  file: 3000,
  /** Starting the thread that ends the sandbox's code in time. */
  watchdog: 14_000,
  /** Of code in the sandbox. */
  millisecond: 30_000,
  /** A value's place in a text. */
  mark: 400,
  message: 1000,
  /** Looking for the name that a slip is nearest to. */
  slip: 6000,
  /** Each name that it is compared with, where all are. */
  candidate: 10,
  /** KaTeX's, and each token that it reads. */
  formula: 10_000,
  texToken: 3000,
  /** For each character of data, and each sign that starts a value of YAML. */
  yaml: 60,
  data: 15,
  yamlValue: 400,
  /** To move an item of a list, as a splice does with all that follow. */
  move: 1 / 16
}

/** Counts the work and the nodes of one document and all that is nested in it, and throws past a limit. */
export class Meter {
  readonly #limits: Pick<Limits, 'maxWork' | 'maxNodes'>
  /** A stranger's document pays for the nodes that micromark is to make, which a trusted one is spared. */
  isStrict = false
  #size = 0
  #scale = 1
  #work = 0
  #weight = 1
  #nodes = 0

  constructor(limits: Pick<Limits, 'maxWork' | 'maxNodes'>) {
    this.#limits = limits
  }

  /** Allow for more characters of input. The limits are tight only where a stranger's input is likely. */
  allow(size: number): void {
    this.#size += size
    this.#scale = this.megabytes * Math.min(this.megabytes, 4)
  }

  /** Of input so far, and at least 1. */
  get megabytes(): number {
    return Math.max(1, this.#size / megabyte)
  }

  get workLeft(): number {
    return this.#limits.maxWork * this.#scale - this.#work
  }

  countWork(steps: number, near?: {now(): Point}): void {
    this.#work += steps * this.#weight
    if (this.#work <= this.#limits.maxWork * this.#scale) return
    const {line, column, offset} = near?.now() ?? {line: 1, column: 1, offset: 0}
    throw exceeded('maxWork', 'This document takes too much work', {
      place: near && {line, column, offset}
    })
  }

  /** Count `work` strictly, and each of its steps as `weight` steps. */
  weighing<Value>(weight: number, work: () => Value): Value {
    const outer = this.#weight
    const {isStrict} = this
    this.#weight = weight
    this.isStrict = true

    try {
      return work()
    } finally {
      this.#weight = outer
      this.isStrict = isStrict
    }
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

const meterKey = Symbol('meter')

/** The meter of a file. A document that has none yet is allowed for by `size`. */
export function meterOf(file: object, limits: Limits, size: number): Meter {
  return Reflect.get(file, meterKey) ?? startMeter(file, limits, size)
}

export function startMeter(file: object, limits: Limits, size: number): Meter {
  const meter = new Meter(limits)
  meter.allow(size)
  Object.defineProperty(file, meterKey, {value: meter, writable: true})
  return meter
}

let running: Meter | undefined

/** micromark gives an extension no way to know its file, but a parse never waits. */
export function whileMetering<Value>(meter: Meter, parse: () => Value): Value {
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
