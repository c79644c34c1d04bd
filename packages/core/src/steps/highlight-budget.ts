// A grammar may take time by the square of a line's length, so a document has only so much for long lines.
const shortLine = 200
const longestLine = 2000
const workForLongLines = 10 * longestLine ** 2

/** For a stranger's document, in characters: of code, and of the grammars that are compiled for it. */
const mostCode = 100_000
const mostGrammar = 1_500_000

const sizes = new WeakMap<object, number>()

/** What one document may spend on highlighting. Code beyond that stays plain. */
export class HighlightBudget {
  readonly #isTrusted: boolean
  readonly #grammars = new Set<object>()
  #forLongLines = workForLongLines
  #code = 0

  constructor(isTrusted: boolean) {
    this.#isTrusted = isTrusted
  }

  /** The length up to which a block's lines are highlighted. */
  lineLengthFor(code: string): number {
    const work = code
      .split('\n')
      .filter(({length}) => length > shortLine && length <= longestLine)
      .reduce((sum, {length}) => sum + length ** 2, 0)
    if (work > this.#forLongLines) return shortLine
    this.#forLongLines -= work
    return longestLine
  }

  affords(code: string, grammars: object[]): boolean {
    if (this.#isTrusted) return true
    const all = [...new Set([...this.#grammars, ...grammars])]
    if (this.#code + code.length > mostCode) return false
    if (all.reduce((sum: number, it) => sum + sizeOf(it), 0) > mostGrammar) return false
    this.#code += code.length
    for (const grammar of grammars) this.#grammars.add(grammar)
    return true
  }
}

function sizeOf(grammar: object): number {
  const size = sizes.get(grammar) ?? JSON.stringify(grammar).length
  sizes.set(grammar, size)
  return size
}
