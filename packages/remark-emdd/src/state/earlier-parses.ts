import type {Meter} from '@emdd/limits'
import {ParsedTemplates} from './parsed-templates.js'

const mostKept = 200

/** What the runs of one compiled document have parsed, such as its templates and front matter. Each run gets a copy. */
export class EarlierParses {
  #kept = new ParsedTemplates<{value: unknown; work: number}>()
  #count = 0

  /** A run is charged the same work either way, so it meets a limit where `render` would. */
  get<Value>(kind: string, text: string, meter: Meter | undefined, parse: () => Value): Value {
    let isNew = false

    const {value, work} = this.#kept.get(kind, text, () => {
      const before = meter?.work ?? 0
      isNew = true
      return {value: parse(), work: (meter?.work ?? 0) - before}
    })

    if (!isNew) meter?.countWork(work)
    // The files that a document includes may keep changing.
    else if (++this.#count % mostKept === 0) this.#kept = new ParsedTemplates()
    return value as Value
  }
}
