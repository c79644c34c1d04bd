import {readFileSync} from 'node:fs'

/** In bytes. What is beyond it is read again when it is needed. */
const mostKept = 64 * 2 ** 20

/** The content of pages from when they are hashed until they are rendered, so that each is read once. */
export class Contents {
  readonly #byPath = new Map<string, Uint8Array>()
  #size = 0

  /** Gives nothing if there is no room, or the file cannot be read. */
  load(path: string, size: number): Uint8Array | undefined {
    if (this.#size + size > mostKept) return undefined

    try {
      const bytes = readFileSync(path)
      this.#byPath.set(path, bytes)
      this.#size += size
      return bytes
    } catch {
      return undefined
    }
  }

  peek(path: string): Uint8Array | undefined {
    return this.#byPath.get(path)
  }

  take(path: string): Uint8Array | undefined {
    const bytes = this.peek(path)
    this.#byPath.delete(path)
    return bytes
  }
}
