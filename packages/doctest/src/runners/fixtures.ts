import {mkdtempSync, realpathSync, rmSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join} from 'node:path'
import type {Fixture} from '../api/runner.js'
import {reasonOf} from '../examples/result.js'

export const builtInFixtures: Record<string, Fixture> = {
  tmpdir: {
    setup: () => realpathSync(mkdtempSync(join(tmpdir(), 'emdd-test-'))),
    teardown: (path) => rmSync(String(path), {recursive: true, force: true, maxRetries: 3})
  }
}

/** The fixtures that have been set up, and are yet to be torn down. */
class Fixtures {
  readonly values: Record<string, unknown> = {}
  readonly #teardowns: Array<[name: string, teardown: () => unknown]> = []

  /** Set up those that are not there yet. */
  async add(names: string[], known: Readonly<Record<string, Fixture>>): Promise<void> {
    for (const name of names.filter((it) => !Object.hasOwn(this.values, it))) {
      const fixture = known[name]

      try {
        const value = await (typeof fixture === 'function' ? fixture() : fixture?.setup?.())
        this.values[name] = value
        this.#teardowns.push([name, () => typeof fixture === 'object' && fixture.teardown?.(value)])
      } catch (cause) {
        throw new Error(`The fixture \`${name}\` failed: ${reasonOf(cause)}`, {cause})
      }
    }
  }

  get isEmpty(): boolean {
    return this.#teardowns.length === 0
  }

  /** Tear all down, last first. Gives what went wrong, if anything did. */
  async release(): Promise<string | undefined> {
    let fault: string | undefined

    for (const [name, teardown] of this.#teardowns.splice(0).reverse()) {
      delete this.values[name]

      try {
        await teardown()
      } catch (error) {
        fault ??= `The teardown of the fixture \`${name}\` failed: ${reasonOf(error)}`
      }
    }

    return fault
  }
}

/** Those of `setup` last for the document, and others for an example with its continuations. */
export class HeldFixtures {
  readonly #ofSetup = new Fixtures()
  readonly #ofExample = new Fixtures()

  get isEmpty(): boolean {
    return this.#ofSetup.isEmpty && this.#ofExample.isEmpty
  }

  async enter(names: string[], known: Readonly<Record<string, Fixture>>, isSetup: boolean) {
    const fixtures = isSetup ? this.#ofSetup : this.#ofExample
    await fixtures.add(names, known)
    return {...fixtures.values}
  }

  leave(): Promise<string | undefined> {
    return this.#ofExample.release()
  }

  async close(): Promise<string | undefined> {
    const faults = [await this.leave(), await this.#ofSetup.release()]
    return faults[0] ?? faults[1]
  }
}
