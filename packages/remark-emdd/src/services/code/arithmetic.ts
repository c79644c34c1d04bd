// Compiling even the shortest code takes many times as long as working it out. Arithmetic on
// decimal numbers reads no scope and cannot throw, so nothing can tell that it was not compiled.

// `++`, `**`, comments and octal numbers are left to the engine.
const expression = /^return (\([\d .()*/%+-]{1,200}\n\))$/
const token = /(?:0|[1-9]\d*)(?:\.\d+)?|\+\+|--|\*\*|\S/g

/** The value of a body that only returns such arithmetic, or `undefined` for any other code. */
export function valueOfArithmetic(code: string): number | undefined {
  const tokens = expression.exec(code)?.[1]?.match(token)
  if (!tokens) return undefined
  const reader = new Reader(tokens)
  const value = reader.sum()
  return reader.isDone() ? value : undefined
}

class Reader {
  readonly #tokens: string[]
  #index = 0
  #hasFailed = false

  constructor(tokens: string[]) {
    this.#tokens = tokens
  }

  isDone(): boolean {
    return !this.#hasFailed && this.#index === this.#tokens.length
  }

  sum(): number {
    let value = this.#product()

    for (;;) {
      if (this.#takes('+')) value += this.#product()
      else if (this.#takes('-')) value -= this.#product()
      else return value
    }
  }

  #product(): number {
    let value = this.#operand()

    for (;;) {
      if (this.#takes('*')) value *= this.#operand()
      else if (this.#takes('/')) value /= this.#operand()
      else if (this.#takes('%')) value %= this.#operand()
      else return value
    }
  }

  #operand(): number {
    if (this.#takes('-')) return -this.#operand()
    if (this.#takes('+')) return this.#operand()

    if (this.#takes('(')) {
      const value = this.sum()
      if (!this.#takes(')')) this.#hasFailed = true
      return value
    }

    const value = Number(this.#tokens[this.#index++])
    if (Number.isNaN(value)) this.#hasFailed = true
    return value
  }

  #takes(sign: string): boolean {
    if (this.#tokens[this.#index] !== sign) return false
    this.#index++
    return true
  }
}
