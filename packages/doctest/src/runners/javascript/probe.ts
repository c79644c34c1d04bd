import {inspect, types} from 'node:util'
import type {Sighting} from '../../claims/protocol.js'
import type {Importer} from './modules.js'
import type {Request} from './request.js'
import {compareValue, describeThrown} from './values.js'

/** All that the running example has printed so far. */
export interface Printed {
  output(): string
  errorOutput(): string
}

type OutputOffsets = [output: number, errorOutput: number]

/** A claim in a long loop is no reason to run out of memory, nor a plain comment to run slowly. */
const mostSightings = {all: 100_000, ofBareClaim: 1000}

/** What compiled code knows as `$emdd`. */
export class Probe {
  /** Of the top-level statement that is running. */
  line: number
  readonly scope: object
  readonly import: Importer
  readonly meta: object
  readonly #sightings: Sighting[] = []
  /** By claim. */
  readonly #latest = new Map<number, {sighting: Sighting; count: number}>()
  /** The claims whose value is a timer or a promise, and where the output stood. */
  readonly #pending = new Map<Sighting, {value: unknown; from: number}>()
  /** The stretches of the output that belong to a claim. */
  readonly #claimed: Array<[number, number]> = []
  readonly #shadowed = new Map<string, PropertyDescriptor | undefined>()
  readonly #claims: Request['claims']
  readonly #printed: Printed
  #logged: [unknown] | undefined

  constructor(
    request: Request,
    printed: Printed,
    setting: Pick<Probe, 'scope' | 'import' | 'meta'>
  ) {
    this.line = request.pieces[0]?.line ?? 1
    this.#claims = request.claims
    this.#printed = printed
    this.scope = setting.scope
    this.import = setting.import
    this.meta = setting.meta
  }

  /** Whether a claim is still waiting for its line to be reached, or to print. */
  get expectsMore(): boolean {
    return this.#claims.some(({isBare, printsLater}, index) => {
      const sighting = this.#latest.get(index)?.sighting
      return !isBare && (!sighting || (printsLater && !sighting.printed && !sighting.isEqual))
    })
  }

  /** Accessors, so that a later example sees the very same variables. */
  keep(variables: object): void {
    for (const name of Object.keys(variables))
      this.#shadowed.set(name, Object.getOwnPropertyDescriptor(this.scope, name))
    Object.defineProperties(this.scope, Object.getOwnPropertyDescriptors(variables))
  }

  /** After an error: a variable that never got its value must not hide an earlier one. */
  dropUninitialized(): void {
    for (const [name, before] of this.#shadowed) {
      try {
        Reflect.get(this.scope, name)
      } catch {
        Reflect.deleteProperty(this.scope, name)
        if (before) Object.defineProperty(this.scope, name, before)
      }
    }
  }

  outputOffsets(): OutputOffsets {
    this.#logged = undefined
    return [this.#printed.output().length, this.#printed.errorOutput().length]
  }

  logs<Value>(value: Value): Value {
    this.#logged = [value]
    return value
  }

  /** With `changed`, the claim shows an object, which is that variable if the value is none. */
  saw<Value>(
    index: number,
    offsets: OutputOffsets,
    value: Value,
    expression?: () => unknown,
    changed?: () => unknown
  ): Value {
    const {literals = [], isPrinting, isBare} = this.#claims[index] ?? {}
    if (isBare && (this.#latest.get(index)?.count ?? 0) >= mostSightings.ofBareClaim) return value
    const subject = isPrinting
      ? this.#logged
      : [changed && Object(value) !== value ? changed() : value]
    const compared = subject && compareValue(subject[0], literals, expression)
    const sighting = this.ran(index, offsets, {...compared, isPrinting})
    if (isPending(value)) this.#pending.set(sighting, {value, from: this.#printed.output().length})
    return value
  }

  /** For a `console` call in a callback that a claim's statement holds. */
  printedFor<Value>(index: number, offsets: OutputOffsets, value: Value): Value {
    const sighting = this.#latest.get(index)?.sighting
    // Until the statement has ended, all that is printed is its own anyway.
    if (!sighting || sighting.thrown) return value
    const {literals = []} = this.#claims[index] ?? {}
    const only = sighting.printed ? undefined : this.#logged
    const logsIt = only && compareValue(only[0], literals, undefined).isEqual
    sighting.isEqual = logsIt || (!sighting.isLate && sighting.isEqual)
    sighting.printed += this.#take(offsets, true)
    sighting.isLate = true
    return value
  }

  threw(index: number, offsets: OutputOffsets, error: unknown): void {
    this.ran(index, offsets, {thrown: describeThrown(error)})
  }

  ran(index: number, offsets: OutputOffsets, more?: Partial<Sighting>): Sighting {
    const sighting = {index, printed: this.#take(offsets, more?.isPrinting), ...more}
    this.#latest.set(index, {sighting, count: (this.#latest.get(index)?.count ?? 0) + 1})
    if (this.#sightings.length < mostSightings.all) this.#sightings.push(sighting)
    return sighting
  }

  /** Call it at the end. A timer or a promise is given what was printed later, and is no other claim's. */
  sightings(): Sighting[] {
    const waiting = [...this.#pending].filter(([it]) => !it.printed && !it.isEqual)

    for (const [sighting, {value, from}] of waiting) {
      const printed = this.#unclaimedFrom(from)
      const [, settled] =
        /^Promise \{\s([\s\S]*?)(?:,\s+\[?Symbol\(async_id[\s\S]*)?\s\}$/.exec(
          inspect(value, {depth: 20})
        ) ?? []
      if (settled && this.#claims[sighting.index]?.isLoose) sighting.shown?.push(settled)
      if (!printed) continue
      const printedLines = waiting.length > 1 ? printed.trimEnd().split('\n') : []
      Object.assign(sighting, {printed, printedLines, isLate: !settled || settled === 'undefined'})
    }

    return this.#sightings
  }

  #take([output, errors]: OutputOffsets, orErrors = false): string {
    const all = this.#printed.output()
    if (all.length > output && this.#claimed.length < mostSightings.all)
      this.#claimed.push([output, all.length])
    return all.slice(output) || (orErrors ? this.#printed.errorOutput().slice(errors) : '')
  }

  #unclaimedFrom(from: number): string {
    const all = this.#printed.output()
    let text = ''
    let done = from

    for (const [start, end] of this.#claimed.toSorted((a, b) => a[0] - b[0])) {
      if (start > done) text += all.slice(done, start)
      done = Math.max(done, end)
    }

    return text + all.slice(done)
  }
}

function isPending(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || types.isProxy(value)) return false
  return types.isPromise(value) || /^(?:Timeout|Immediate)$/.test(value.constructor?.name)
}
