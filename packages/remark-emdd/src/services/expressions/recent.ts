/** A cache that forgets its oldest entry when it is full. */
export class Recent<Value> {
  readonly #entries = new Map<string, Value>()
  readonly #most: number

  constructor(most: number) {
    this.#most = most
  }

  get(key: string, make: (key: string) => Value): Value {
    const known = this.#entries.get(key)
    if (known !== undefined) return known
    const value = make(key)
    if (this.#entries.size >= this.#most)
      this.#entries.delete(this.#entries.keys().next().value ?? '')
    this.#entries.set(key, value)
    return value
  }
}
