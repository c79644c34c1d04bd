import {copyFileSync, existsSync, linkSync, lstatSync, mkdirSync, renameSync, rmSync} from 'node:fs'
import {dirname, join} from 'node:path'
import {removeEmptyFolders, type Staging} from './staging.js'

/** Changes the output folder, and keeps what it replaces in the staging folder so that it can go back. */
export class Changes {
  readonly #output: string
  readonly #staging: Staging
  readonly #undoings: Array<() => void> = []

  constructor(output: string, staging: Staging) {
    this.#output = output
    this.#staging = staging
  }

  /** Move a staged file into place. `isNew` saves the look for one that it replaces. */
  put(path: string, isNew = false): void {
    const target = join(this.#output, path)
    const kept =
      isNew || !lstatSync(target, {throwIfNoEntry: false}) ? undefined : this.#keep(target)
    renameSync(this.#staging.pathOf(path), target)
    this.#undoings.push(() => (kept ? renameSync(kept, target) : rmSync(target)))
  }

  remove(path: string): void {
    const target = join(this.#output, path)
    const kept = this.#spareName()
    // Another build may have been quicker.
    if (!existsSync(target)) return
    renameSync(target, kept)
    this.#undoings.push(() => {
      mkdirSync(dirname(target), {recursive: true})
      renameSync(kept, target)
    })
    removeEmptyFolders(dirname(target), this.#output)
  }

  /** On a disk that ignores letter case, give a file its name in another. */
  rename(from: string, to: string): void {
    const [old, target] = [join(this.#output, from), join(this.#output, to)]
    renameSync(old, target)
    this.#undoings.push(() => renameSync(target, old))
  }

  /** Move a staged folder into place with its files, unless one is there. Gives whether it did. */
  putFolder(path: string): boolean {
    const target = join(this.#output, path)
    if (existsSync(target)) return false
    const staged = this.#staging.folderFor(path)
    renameSync(staged, target)
    this.#undoings.push(() => renameSync(target, staged))
    return true
  }

  /** Gives whether it could. If not, the manifest still lists all that was written, as after a killed build. */
  undo(): boolean {
    try {
      for (const undoing of this.#undoings.toReversed()) undoing()
      return true
    } catch {
      return false
    }
  }

  /** It also stays where it is, as a server may be reading it. */
  #keep(target: string): string {
    const kept = this.#spareName()

    try {
      linkSync(target, kept)
    } catch {
      // Not every file system has hard links.
      copyFileSync(target, kept)
    }

    return kept
  }

  #spareName(): string {
    return join(this.#staging.open(), `kept-${this.#undoings.length}`)
  }
}
