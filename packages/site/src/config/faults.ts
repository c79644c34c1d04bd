import {readFileSync} from 'node:fs'
import {explainSystemError} from '@emdd/core/internal/node'
import type {Task} from '@emdd/util/tasks'
import {decode} from '@emdd/util/text'
import {labelOf} from '../files/paths.js'
import {ConfigurationError} from './configuration.js'

/** A fault in one key, whose path leads to its line. */
export class KeyError extends Error {
  readonly path: string

  constructor(path: string, reason: string, options?: ErrorOptions) {
    super(reason, options)
    this.path = path
  }
}

/** Gathers what is wrong with a configuration, so that one run reports all of it. */
export class Faults {
  readonly #file: string | undefined
  readonly #causes: unknown[] = []

  constructor(file: string | undefined) {
    this.#file = file
  }

  add(cause: unknown): undefined {
    this.#causes.push(cause)
  }

  /** What the step throws is laid to `key`, unless it names its own. */
  *attempt<Value>(step: Task<Value>, key: string): Task<Value | undefined> {
    try {
      return yield* step
    } catch (cause) {
      const isPlaced = cause instanceof KeyError
      return this.add(isPlaced ? cause : new KeyError(key, explainSystemError(cause), {cause}))
    }
  }

  failIfAny(): void {
    if (this.#causes.length === 0) return
    const lines = new Set(this.#causes.map((it) => this.#placeOf(it) + explainSystemError(it)))
    throw new ConfigurationError([...lines].join('\n'), {cause: this.#causes[0]})
  }

  #placeOf(cause: unknown): string {
    if (!this.#file) return ''
    const key = cause instanceof KeyError ? cause.path : ''
    const line = key && lineOfKey(textOrNothing(this.#file), key)
    return `In the configuration \`${labelOf(this.#file)}\`${line ? `, line ${line}` : ''}: `
  }
}

function textOrNothing(path: string): string {
  try {
    return decode(readFileSync(path)).text
  } catch {
    return ''
  }
}

/** The line on which a key stands, found by looking for each part of its path in turn. */
function lineOfKey(text: string, path: string): number | undefined {
  let offset = 0

  for (const key of path.replace(/\[\d+\]/g, '').split('.')) {
    const pattern = new RegExp(`(?<![\\w$])${key.replace(/\W/g, '\\$&')}["']?\\s*:`)
    const found = text.slice(offset).search(pattern)
    if (found === -1) return undefined
    offset += found
  }

  return text.slice(0, offset).split('\n').length
}
