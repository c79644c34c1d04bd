import {existsSync, type FSWatcher, statSync, watch} from 'node:fs'
import {dirname, join} from 'node:path'
import {realPathOf} from '../files/paths.js'

interface Watched {
  /** Anything in these counts, but for dot-files and the output folder. */
  folders: string[]
  files: string[]
  output?: string
}

/** Watches folders, not files: a site has few of them, and editors save by replacing a file. */
export class FolderWatcher {
  readonly #onChange: () => void
  readonly #watchers = new Map<string, {watcher: FSWatcher; identity: string}>()
  #folders = new Set<string>()
  #paths = new Set<string>()
  #output: string | undefined

  constructor(onChange: () => void) {
    this.#onChange = onChange
  }

  /** Watch just these from now on. Gives whether any of them is new. */
  watch({folders, files, output}: Watched): boolean {
    const earlier = this.#paths
    this.#output = output && realPathOf(output)
    this.#folders = new Set(folders)
    this.#paths = new Set(
      [...new Set(files)].flatMap((it) => [it, realPathOf(it)]).map(nearestToWatch)
    )
    const wanted = new Set([...folders, ...Array.from(this.#paths, (it) => dirname(it))])
    let isNew = [...this.#paths].some((it) => !earlier.has(it))

    for (const [folder, {watcher, identity}] of this.#watchers) {
      // A folder that was replaced needs a new watcher.
      if (wanted.has(folder) && identityOf(folder) === identity) continue
      watcher.close()
      this.#watchers.delete(folder)
    }

    for (const folder of wanted) if (!this.#watchers.has(folder)) isNew = this.#add(folder) || isNew
    return isNew
  }

  #add(folder: string): boolean {
    const identity = identityOf(folder)
    if (!identity) return false

    const watcher = watch(folder, (_, name) => {
      const path = join(folder, name ?? '')
      const isSource = this.#folders.has(folder) && !name?.startsWith('.') && path !== this.#output
      if (isSource || this.#paths.has(path)) this.#onChange()
    })

    this.#watchers.set(folder, {watcher: watcher.on('error', this.#onChange), identity})
    return true
  }
}

/** A missing file is waited for through the first missing folder on its way. */
function nearestToWatch(path: string): string {
  return existsSync(dirname(path)) ? path : nearestToWatch(dirname(path))
}

function identityOf(folder: string): string | undefined {
  try {
    const {ino, birthtimeMs} = statSync(folder)
    return `${ino} ${birthtimeMs}`
  } catch {
    return undefined
  }
}
