import {createHash, hash} from 'node:crypto'
import {closeSync, openSync, readSync, type Stats, statSync} from 'node:fs'

/** For each file, its size and times when it was last hashed. */
export type Stamps = Map<string, {stamp: string; digest: string}>

export const missing = 'missing'

/** Within one tick of a file system's clock, a file can change again and keep its times. */
const longestTick = 2000
const chunk = Buffer.allocUnsafe(1 << 16)

export function digestOf(content: string | Uint8Array): string {
  return hash('sha1', content, 'base64url')
}

/** The hashes of files during one build. A file is read only if its stamp has changed. */
export class Digests {
  readonly stamps: Stamps = new Map()
  readonly #earlier: Stamps
  readonly #known = new Map<string, string>()
  readonly #start = Date.now()

  constructor(earlier: Stamps = new Map()) {
    this.#earlier = earlier
  }

  of(path: string): string {
    const digest = this.#known.get(path) ?? this.#read(path)
    this.#known.set(path, digest)
    return digest
  }

  /** For a file that a page has read already. One that has changed since matches no later state. */
  afterUse(path: string): string {
    const changed = this.#known.has(path) ? 0 : (statOf(path)?.ctimeMs ?? 0)
    return changed > this.#start + 1 && changed <= Date.now() + 1 ? 'unsure' : this.of(path)
  }

  /** For a file that this build has just written. */
  record(path: string, digest: string): void {
    const stats = statOf(path)
    if (stats) this.stamps.set(path, {stamp: stampOf(stats), digest})
  }

  #read(path: string): string {
    const stats = statOf(path)
    if (!stats?.isFile()) return missing
    const stamp = stampOf(stats)
    const earlier = this.#earlier.get(path)
    const isSame = earlier?.stamp === stamp
    const digest = isSame ? earlier.digest : digestOfFile(path)
    if (isSame || stats.ctimeMs < this.#start - longestTick) this.stamps.set(path, {stamp, digest})
    return digest
  }
}

export function digestOfFile(path: string): string {
  try {
    return digestInChunks(path)
  } catch {
    return missing
  }
}

function digestInChunks(path: string): string {
  const hasher = createHash('sha1')
  const descriptor = openSync(path, 'r')

  try {
    for (let size = readSync(descriptor, chunk); size > 0; size = readSync(descriptor, chunk))
      hasher.update(chunk.subarray(0, size))
    return hasher.digest('base64url')
  } finally {
    closeSync(descriptor)
  }
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, {throwIfNoEntry: false})
  } catch {
    return undefined
  }
}

function stampOf({size, mtimeMs, ctimeMs, ino}: Stats): string {
  return `${size} ${mtimeMs} ${ctimeMs} ${ino}`
}
