import {randomUUID} from 'node:crypto'
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync
} from 'node:fs'
import {basename, dirname, join, posix, sep} from 'node:path'
import {codeOf} from '@emdd/core/internal/node'
import {digestOf, digestOfFile} from '../files/digests.js'

const prefix = '.emdd-staging-'
const inUse = new Set<string>()

/** Holds new files until all are made. It is in the output folder, so that each can be renamed into place. */
export class Staging {
  readonly folder: string
  readonly #folders = new Map<string, string>()
  #exists: boolean
  /** The outermost folder that had to be made for it. */
  #made: string | undefined

  /** With `folder`, it is one that another thread has opened. */
  constructor(output: string, folder?: string) {
    this.folder = folder ?? join(output, `${prefix}${process.pid}-${randomUUID()}`)
    this.#exists = folder !== undefined
  }

  open(): string {
    if (!this.#exists) this.#made = mkdirSync(this.folder, {recursive: true})
    this.#exists = true
    inUse.add(this.folder)
    return this.folder
  }

  /** Whether the output folder holds nothing else. */
  isAlone(): boolean {
    return this.#exists && namesIn(dirname(this.folder)).length === 1
  }

  /** Whether the disk takes two names that differ in letter case for one. */
  ignoresCase(): boolean {
    return existsSync(join(dirname(this.open()), basename(this.folder).toUpperCase()))
  }

  pathOf(output: string): string {
    return this.folderFor(posix.dirname(output)) + sep + posix.basename(output)
  }

  /** Holds the files of one folder of the site, and no folders, which could be in their way. */
  folderFor(folder: string): string {
    const known = this.#folders.get(folder)
    if (known) return known
    const path = this.open() + sep + digestOf(folder)
    mkdirSync(path, {recursive: true})
    this.#folders.set(folder, path)
    return path
  }

  /** Gives the content's hash. */
  write(output: string, content: string): string {
    const bytes = Buffer.from(content)
    writeFileSync(this.pathOf(output), bytes)
    return digestOf(bytes)
  }

  copy(output: string, source: string): string {
    const path = this.pathOf(output)
    copyFileSync(source, path)
    // A read-only copy could not be replaced on every system.
    chmodSync(path, statSync(path).mode | 0o200)
    return digestOfFile(path)
  }

  read(output: string): string {
    return readFileSync(this.pathOf(output), 'utf8')
  }

  /** Remove it, and any folders that were made only for it. */
  close(): void {
    if (!this.#exists) return
    rmSync(this.folder, {recursive: true, force: true})
    inUse.delete(this.folder)
    if (this.#made) removeEmptyFolders(dirname(this.folder), dirname(this.#made))
  }
}

/** Remove a folder if it is empty, and so on upwards, until `limit`. */
export function removeEmptyFolders(folder: string, limit: string): void {
  try {
    for (let path = folder; path.length > limit.length; path = dirname(path)) rmdirSync(path)
  } catch {
    // It holds something.
  }
}

/** Remove what builds that were killed have left. */
export function clearAbandoned(output: string): void {
  for (const name of namesIn(output)) {
    const pid = Number(new RegExp(`^\\${prefix}(\\d+)-[\\da-f-]{36}$`).exec(name)?.[1])
    const path = join(output, name)
    if (pid && (pid === process.pid ? !inUse.has(path) : !isRunning(pid)))
      rmSync(path, {recursive: true, force: true})
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
  } catch {
    return []
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return codeOf(error) !== 'ESRCH'
  }
}
