const mostBytes = 2 ** 25

/** Holds the pages that were read to be hashed until they are rendered, which saves reading them again. */
export class HeldSources {
  readonly #byPath = new Map<string, Uint8Array>()
  #size = 0

  /** The bytes are only lent, so they are copied. */
  hold(path: string, bytes: Uint8Array): void {
    this.#size += bytes.length
    if (this.#size <= mostBytes) this.#byPath.set(path, Buffer.from(bytes))
  }

  peek(path: string): Uint8Array | undefined {
    return this.#byPath.get(path)
  }

  take(path: string): Uint8Array | undefined {
    const bytes = this.#byPath.get(path)
    this.#byPath.delete(path)
    return bytes
  }
}
