import {Fault} from '@emdd/util/messages'
import {isRecord} from '@emdd/util/values'
import type {Resolution} from '../../state/resolution.js'
import type {SandboxLink, Script} from '../../state/scripts.js'
import {CodeError, Machine} from './machine.js'
import {withoutImports} from './read-code.js'
import {Wire} from './wire.js'

const sharedNames = ['context', 'docArgs'] as const
/** The sandbox has its own of these. */
const ownNames = [...sharedNames, 'html', 'md', 'text']
const perCallNames = ['args', 'vars']

/** Runs one document's code in QuickJS. `context` and `docArgs` live there, and are copied when needed. */
export class Sandbox implements SandboxLink {
  readonly #resolution: Resolution
  readonly #machine: Machine
  readonly #wire: Wire
  /** Each member of the shared objects as JSON, as it last crossed. */
  #crossed = new Map<string, string>()
  /** Which side may have changed them since. */
  #newer: 'host' | 'sandbox' = 'host'
  readonly #sentNames = new Set<string>()

  static async start(resolution: Resolution): Promise<Sandbox> {
    // Nothing asks for markup before the sandbox is there.
    const write = (json: string): string => String(sandbox.#wire.unpack(JSON.parse(json)))
    const machine = await Machine.start(resolution.settings.limits, resolution.meter, write)
    const sandbox: Sandbox = new Sandbox(resolution, machine)
    return sandbox
  }

  private constructor(resolution: Resolution, machine: Machine) {
    this.#resolution = resolution
    this.#machine = machine
    this.#wire = new Wire((index, values) => machine.timed(() => this.#call(index, values)))
  }

  /** `read` counts against the time, as a parser can be made to take long. */
  compile(read: () => string, names: string[]): Script {
    const machine = this.#machine
    const {id, source} = machine.timed(() => {
      const {id, body, isAsync, importer} = withoutImports(read())
      const source = `(function (${[...names, importer]}) {\n\nreturn ${isAsync ? 'async ' : ''}function () {\n${body}\n}})`
      machine.send({command: 'define', id}, {source, name: id})
      return {id, source: body}
    })

    const instantiate = (...values: unknown[]) =>
      machine.timed(() => {
        // A variable such as the site's list of pages is large, and seldom used.
        const isNeeded = (name: string) =>
          source.includes(name) && !ownNames.includes(name) && !this.#sentNames.has(name)
        const given = names.flatMap((name, at) =>
          isNeeded(name) ? [[name, values[at]] as const] : []
        )
        for (const [name] of given) if (!perCallNames.includes(name)) this.#sentNames.add(name)
        const index = machine.send({
          command: 'instantiate',
          id,
          names,
          values: this.#wire.pack(Object.fromEntries(given))
        })
        return this.#wire.functionAt(Number(index))
      })

    return {id, imports: [], mayImport: false, instantiate}
  }

  share(): undefined {
    if (this.#newer === 'sandbox' && !this.#resolution.isStopped)
      this.#machine.timed(() => this.#takeShared())
    this.#newer = 'host'
  }

  #call(index: number, values: unknown[]): unknown {
    if (this.#newer === 'host') this.#sendShared()
    this.#newer = 'sandbox'
    this.#machine.send({command: 'start', index, values: this.#wire.pack(values)})
    this.#machine.runJobs()
    const outcome = this.#machine.send({command: 'finish'})
    if (!isRecord(outcome))
      throw new Fault('js-error', 'The code waits for a promise that never settles.')
    if ('value' in outcome) return this.#wire.unpack(outcome.value)
    if ('thrown' in outcome) throw this.#wire.unpack(outcome.thrown)
    const [name, message, stack] = [outcome.name, outcome.message, outcome.stack].map((it) =>
      typeof it === 'string' ? it.slice(0, 10_000) : ''
    )
    throw Object.assign(new CodeError(message), {name, stack})
  }

  #membersOfHost(): Map<string, string> {
    return new Map(
      sharedNames.flatMap((name) =>
        Object.entries(this.#resolution[name]).map(([key, value]) => [
          JSON.stringify([name, key]),
          JSON.stringify(this.#wire.pack(value))
        ])
      )
    )
  }

  #sendShared(): void {
    const members = this.#membersOfHost()
    const changes = [...new Set([...this.#crossed.keys(), ...members.keys()])]
      .filter((path) => members.get(path) !== this.#crossed.get(path))
      .map((path) => [...JSON.parse(path), ...JSON.parse(`[${members.get(path) ?? ''}]`)])
    this.#machine.send({command: 'receive', changes})
    this.#crossed = members
  }

  #takeShared(): void {
    const answer = this.#machine.send({command: 'give'})
    const left = new Set(this.#crossed.keys())

    for (const [name, key, packed] of Array.isArray(answer) ? answer.filter(Array.isArray) : []) {
      const holder = sharedNames.find((it) => it === name)
      const path = JSON.stringify([name, key])
      left.delete(path)
      if (
        !holder ||
        typeof key !== 'string' ||
        key === '__proto__' ||
        JSON.stringify(packed) === this.#crossed.get(path)
      )
        continue
      const isFunction = Array.isArray(packed) && packed[0] === 'function'
      // A stored function is the one thing that the host calls.
      const callable =
        isFunction && holder === 'context' ? this.#wire.functionAt(Number(packed[1])) : undefined
      this.#resolution[holder][key] = isFunction ? callable : this.#wire.unpack(packed)
    }

    for (const path of left) {
      const [name, key]: [(typeof sharedNames)[number], string] = JSON.parse(path)
      delete this.#resolution[name][key]
    }

    this.#crossed = this.#membersOfHost()
  }
}
