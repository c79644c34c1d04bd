import {inspect, isDeepStrictEqual, types} from 'node:util'
import type {Sighting} from '../protocol.js'
import type {Importer} from './modules.js'
import type {Request} from './request.js'

/** All that the running example has printed so far. */
export interface Printed {
  output(): string
  errorOutput(): string
}

type Mark = [output: number, errorOutput: number]

/** What compiled code knows as `$emdd`. */
export class Probe {
  /** Of the top-level statement that is running. */
  line: number
  readonly sightings: Sighting[] = []
  readonly scope: object
  readonly import: Importer
  readonly meta: object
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

  /** Accessors, so that a later example sees the very same variables. */
  keep(variables: object): void {
    Object.defineProperties(this.scope, Object.getOwnPropertyDescriptors(variables))
  }

  mark(): Mark {
    this.#logged = undefined
    return [this.#printed.output().length, this.#printed.errorOutput().length]
  }

  logs<Value>(value: Value): Value {
    this.#logged = [value]
    return value
  }

  saw<Value>(index: number, mark: Mark, value: Value): Value {
    const {literal, isPrinting} = this.#claims[index] ?? {}
    const subject = isPrinting ? this.#logged : [value]
    const shown = subject ? show(subject[0]) : []
    const isEqual =
      subject && literal !== undefined && (shown[0] === literal || equals(subject[0], literal))
    this.ran(index, mark, {shown, isEqual, isPrinting})
    return value
  }

  threw(index: number, mark: Mark, error: unknown): void {
    this.ran(index, mark, {thrown: describeThrown(error)})
  }

  ran(index: number, [output, errors]: Mark, more?: Partial<Sighting>): void {
    const printed = this.#printed.output().slice(output)
    const errorOutput = more?.isPrinting ? this.#printed.errorOutput().slice(errors) : ''
    // A claim in a long loop is no reason to run out of memory.
    if (this.sightings.length < 100_000)
      this.sightings.push({index, printed: printed || errorOutput, ...more})
  }
}

/** As the REPL does, and in full if that leaves something out. */
export function show(value: unknown): string[] {
  const short = inspect(value, {showProxy: true})
  if (!/\[[A-Z]|\.\.\. \d+ more|^Proxy/.test(short)) return [short]
  return [short, inspect(value, {depth: 20, maxArrayLength: 10_000})]
}

export function describeThrown(error: unknown): string[] {
  if (!types.isNativeError(error) && !(error instanceof Error))
    return [inspect(error), `Error: ${inspect(error)}`]
  const {name, message, constructor: own} = error
  const code = 'code' in error ? [`${name} [${error.code}]`] : []
  return [name, own.name, ...code].map((it) => (message ? `${it}: ${message}` : it))
}

/** A literal cannot say which class an object has, so a copy without one counts too. */
function equals(value: unknown, literal: string): boolean {
  try {
    const wanted: unknown = new Function(`return (${literal}\n)`)()
    return isDeepStrictEqual(value, wanted) || isDeepStrictEqual(structuredClone(value), wanted)
  } catch {
    return false
  }
}
