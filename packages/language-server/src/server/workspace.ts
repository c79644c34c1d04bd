import {existsSync, readdirSync, readFileSync, realpathSync, statSync} from 'node:fs'
import {basename, dirname, join, resolve, sep} from 'node:path'
import {fileURLToPath, pathToFileURL} from 'node:url'
import {findConfiguration} from '@emdd/core/internal/node'
import {decodeUrl} from '@emdd/util/html'
import {decode} from '@emdd/util/text'
import {glob} from 'tinyglobby'
import type {TextDocument} from 'vscode-languageserver-textdocument'
import {Language, Snapshot} from '../service/snapshot.js'
import {type Configuration, loadConfiguration} from './configuration.js'

export interface Project extends Configuration {
  path: string | undefined
  language: Language
}

export interface Setting {
  folders: string[]
  isTrusted: boolean
  openDocuments(): TextDocument[]
  onProject(project: Project): void
}

const isDocument = /\.(?:md|emdd|markdown)$/i
const mostBytes = 20_000_000
const mostSnapshots = 200

export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri)
  } catch {
    // It has another scheme, or names a host, which only Windows can reach.
    return undefined
  }
}

/** The documents, open or not, each under its configuration. */
export class Workspace {
  readonly #setting: Setting
  readonly #projects = new Map<string, Promise<Project>>()
  /** By path, or by URI where there is none. */
  readonly #snapshots = new Map<string, Snapshot>()
  readonly #stale = new Set<string>()
  #including: Promise<string[]> | undefined

  constructor(setting: Setting) {
    this.#setting = setting
  }

  /** What a document gives may depend on any other. */
  forgetResults({isOnDisk}: {isOnDisk: boolean}): void {
    for (const key of this.#snapshots.keys()) this.#stale.add(key)
    if (isOnDisk) this.#including = undefined
  }

  forgetProjects(): void {
    this.#projects.clear()
  }

  projectOf(path: string | undefined): Promise<Project> {
    let found: string | undefined
    let fault: string | undefined

    try {
      found = findConfiguration(path ? dirname(path) : (this.#setting.folders[0] ?? '/'))
    } catch (error) {
      fault = (error as Error).message
    }

    const folder = path && this.#folderOf(path)
    const key = `${fault ?? found}\n${folder}`
    const project = this.#projects.get(key) ?? this.#load(found, fault, folder)
    this.#projects.set(key, project)
    return project
  }

  async snapshotOf(uri: string): Promise<Snapshot | undefined> {
    const path = pathOf(uri)
    const {language} = await this.projectOf(path)
    const text = path
      ? this.#read(path)
      : this.#setting
          .openDocuments()
          .find((it) => it.uri === uri)
          ?.getText()
    return text === undefined ? undefined : this.#snapshot(path ?? uri, text, language, path)
  }

  /** As the client spells it, if it is open. */
  uriOf(path: string): string {
    return this.#opened(path)?.uri ?? pathToFileURL(path).href
  }

  /** The documents that have this word, or that include something. */
  async mentioning(word: string): Promise<Snapshot[]> {
    const paths = (await this.#allPaths()).filter((path) => {
      const text = this.#read(path)
      return text?.includes(word) || text?.includes('@include')
    })
    return (await Promise.all(paths.map((it) => this.snapshotOf(this.uriOf(it))))).flatMap(
      (it) => it ?? []
    )
  }

  async includersOf(path: string): Promise<Snapshot[]> {
    this.#including ??= this.#allPaths().then((all) =>
      all.filter((it) => this.#read(it)?.includes('@include'))
    )
    const open = this.#setting.openDocuments().flatMap((it) => pathOf(it.uri) ?? [])
    const found: Snapshot[] = []

    for (const other of new Set([...(await this.#including), ...open])) {
      const mayInclude = other !== path && this.#read(other)?.includes(basename(path))
      const snapshot = mayInclude ? await this.snapshotOf(this.uriOf(other)) : undefined
      if (snapshot && (await snapshot.check()).dependencies.includes(path)) found.push(snapshot)
    }

    return found
  }

  async #allPaths(): Promise<string[]> {
    const open = this.#setting.openDocuments().flatMap((it) => pathOf(it.uri) ?? [])
    const {folders} = this.#setting
    const lists = (folders.length > 0 ? folders : open.map(dirname)).map((cwd) =>
      glob('**/*.{md,emdd,markdown}', {cwd, absolute: true, ignore: ['**/node_modules/**']})
    )
    return [...new Set([...(await Promise.all(lists)).flat().map((it) => resolve(it)), ...open])]
  }

  /** The outermost of the workspace's folders that holds a file. */
  #folderOf(path: string): string | undefined {
    const holds = (folder: string, file: string) => file.startsWith(join(folder, sep))
    return this.#setting.folders
      .filter(
        (it) => holds(it, path) || holds(realPathOf(it), join(realPathOf(dirname(path)), sep))
      )
      .sort((a, b) => a.length - b.length)[0]
  }

  async #load(
    path: string | undefined,
    fault: string | undefined,
    folder: string | undefined
  ): Promise<Project> {
    const configuration = {
      ...(await loadConfiguration(path, this.#setting.isTrusted)),
      ...(fault && {fault})
    }
    const {site, options: own} = configuration
    // As for a command that is run in that folder.
    const needsRoot = folder && own.root === undefined && (own.trust ?? 'full') === 'full'
    const options = needsRoot ? {...own, root: folder} : own
    const at = (src: string, from: string) => resolve(dirname(from), src)

    const language: Language = new Language(options, {
      variablesFor: (file) => site?.variablesFor(file) ?? {},
      unsavedText: (file) => this.#opened(file)?.getText(),
      read: (src, from) => this.#read(at(src, from)),
      list: (src, from) => namesIn(at(src, from)),
      open: (src, from) => {
        const file =
          (from && !isDocument.test(src) && site?.follow(src, from)?.source) || at(src, from)
        const text = isDocument.test(file) ? this.#read(file, options.encoding) : undefined
        if (text !== undefined) return this.#snapshot(file, text, language, file)
        // A link has a name's spaces as `%20`.
        return decodeUrl(src) === src ? undefined : language.files?.open(decodeUrl(src), from)
      }
    })
    const project = {...configuration, path, language}
    this.#setting.onProject(project)
    return project
  }

  #snapshot(key: string, written: string, language: Language, path: string | undefined): Snapshot {
    // Offsets in a tree count in the decoded text, whose lines all end in `\n`.
    const {text} = decode(written)
    const known = this.#snapshots.get(key)
    const isGood = !this.#stale.delete(key) && known?.text === text && known.language === language
    const snapshot = isGood ? known : new Snapshot(text, language, path, known)
    this.#snapshots.delete(key)
    this.#snapshots.set(key, snapshot)
    const [oldest = ''] = this.#snapshots.keys()
    if (this.#snapshots.size > mostSnapshots) this.#snapshots.delete(oldest)
    return snapshot
  }

  #opened(path: string): TextDocument | undefined {
    return this.#setting.openDocuments().find((it) => pathOf(it.uri) === path)
  }

  #read(path: string, encoding?: string): string | undefined {
    try {
      const opened = this.#opened(path)
      if (opened) return opened.getText()
      const stats = statSync(path)
      return stats.isFile() && stats.size < mostBytes
        ? decode(readFileSync(path), encoding).text
        : undefined
    } catch {
      // The check of what names it says why.
      return undefined
    }
  }
}

function realPathOf(path: string): string {
  return existsSync(path) ? realpathSync(path) : path
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder, {withFileTypes: true})
      .filter(({name}) => !name.startsWith('.'))
      .map((it) => it.name + (it.isDirectory() ? '/' : ''))
  } catch {
    return []
  }
}
