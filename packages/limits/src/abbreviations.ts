import type {Meter} from './work.js'

const words = /[\p{L}\p{N}_]+|\S/gu

export interface Abbreviation {
  label: string
  /** Of writing its title once. */
  cost: number
}

/** Abbreviations are marked after the tree is weighed. Count the work, and give the most uses there can be. */
export function weighAbbreviations(all: Abbreviation[], texts: string[], meter: Meter): number {
  const byFirstWord = new Map<string, {search: number; title: number}>()
  let uses = 0

  for (const {label, cost} of all) {
    const [first = ''] = label.match(words) ?? []
    const {search = 0, title = 0} = byFirstWord.get(first) ?? {}
    byFirstWord.set(first, {search: search + label.length / 8, title: Math.max(title, cost)})
    // They become one regular expression.
    meter.countWork(label.length * 200)
  }

  for (const text of texts) {
    let steps = (text.length * all.length) / 32

    for (const word of text.match(words) ?? []) {
      const found = byFirstWord.get(word)
      if (!found) continue
      uses++
      steps += found.search + found.title
    }

    meter.countWork(steps)
  }

  return uses
}
