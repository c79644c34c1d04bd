import {unwatchFile, watchFile} from 'node:fs'
import {
  type Connection,
  type Diagnostic,
  DiagnosticSeverity,
  MessageType,
  type TextDocuments
} from 'vscode-languageserver'
import type {TextDocument} from 'vscode-languageserver-textdocument'
import {diagnose, type Findings} from './diagnostics.js'
import {type Project, pathOf, type Workspace} from './workspace.js'

/** In milliseconds. Not every client reports changes to files, so the server looks too. */
const pollingTime = 500

/** Checks the open documents when something has changed, and sends what is new. */
export class Publisher {
  readonly #connection: Connection
  readonly #documents: TextDocuments<TextDocument>
  readonly #workspace: Workspace
  /** By the URI of the document or the configuration that has them. */
  readonly #findings = new Map<string, Findings>()
  readonly #due = new Set<string>()
  readonly #watched = new Map<string, () => void>()
  readonly #said = new Set<string>()
  sendsRelatedInformation = false
  #isRunning = false
  #notBefore = 0

  constructor(
    connection: Connection,
    documents: TextDocuments<TextDocument>,
    workspace: Workspace
  ) {
    this.#connection = connection
    this.#documents = documents
    this.#workspace = workspace
  }

  edited(uri: string): void {
    const path = pathOf(uri) ?? ''
    this.#workspace.forgetResults({isOnDisk: false})
    const readers = [...this.#findings].flatMap(([other, {files}]) =>
      files.includes(path) ? other : []
    )
    const parts = this.#findings.get(uri)?.files.map((it) => this.#workspace.uriOf(it)) ?? []
    this.#check([uri, ...readers, ...parts])
  }

  /** A check cannot be interrupted, so none starts while an answer is on its way out. */
  makeWay(): void {
    this.#notBefore = performance.now() + 10
  }

  closed(uri: string): void {
    this.#replace(uri, undefined)
    this.changedOnDisk([])
  }

  changedOnDisk(paths: string[]): void {
    const ofProjects = [...this.#findings].flatMap(([key, {files}]) =>
      this.#documents.get(key) ? [] : files
    )
    this.#workspace.forgetResults({isOnDisk: true})

    if (paths.some((it) => ofProjects.includes(it) || /emdd\.config\.\w+$/.test(it))) {
      this.#workspace.forgetProjects()
      for (const key of this.#findings.keys())
        if (!this.#documents.get(key)) this.#replace(key, undefined)
    }

    this.#check(this.#documents.keys())
  }

  /** A configuration has been read. */
  loaded({path, fault, leftOut, files}: Project): void {
    const diagnostics: Findings['diagnostics'] = new Map()

    if (fault) {
      const line = Number(/\bline (\d+)|:(\d+):\d+/.exec(fault)?.slice(1).find(Boolean) ?? 1) - 1
      const range = {start: {line, character: 0}, end: {line: line + 1, character: 0}}
      const found = {range, severity: DiagnosticSeverity.Error, source: 'emdd', message: fault}
      if (path) diagnostics.set(this.#workspace.uriOf(path), [found])
      this.sayOnce(
        MessageType.Error,
        `emdd goes on without ${path ? `\`${path}\`` : 'a configuration'}: ${fault}`
      )
    }

    if (leftOut.length > 0)
      this.sayOnce(
        MessageType.Warning,
        `The workspace is not trusted, so emdd has left out ${leftOut.map((it) => `\`${it}\``).join(', ')}.`
      )
    this.#replace(`configuration:${path}`, {diagnostics, files})
  }

  sayOnce(type: MessageType, message: string): void {
    if (this.#said.has(message)) return
    this.#said.add(message)
    void this.#connection.sendNotification('window/showMessage', {type, message})
  }

  #check(uris: string[]): void {
    for (const uri of uris) this.#due.add(uri)
    if (!this.#isRunning) void this.#run()
  }

  async #run(): Promise<void> {
    this.#isRunning = true

    for (const uri of this.#due) {
      // Further edits and requests that are waiting go first.
      do await new Promise((resume) => setTimeout(resume, 2))
      while (performance.now() < this.#notBefore)
      this.#due.delete(uri)

      try {
        const snapshot = this.#documents.get(uri) && (await this.#workspace.snapshotOf(uri))
        const findings = snapshot && (await diagnose(uri, snapshot, this.#workspace))
        if (findings && this.#documents.get(uri) && !this.#due.has(uri))
          this.#replace(uri, findings)
      } catch (error) {
        this.sayOnce(MessageType.Error, `emdd cannot check ${uri}: ${error}`)
      }
    }

    this.#isRunning = false
  }

  #replace(key: string, findings: Findings | undefined): void {
    const uris = new Set([
      ...(this.#findings.get(key)?.diagnostics.keys() ?? []),
      ...(findings?.diagnostics.keys() ?? [])
    ])
    if (findings) this.#findings.set(key, findings)
    else this.#findings.delete(key)

    for (const uri of uris) {
      const all = [...this.#findings.values()].flatMap((it) => it.diagnostics.get(uri) ?? [])
      const unique = new Map<string, Diagnostic>(
        all.map((it) => [JSON.stringify([it.range.start, it.message]), it])
      )
      const version = this.#documents.get(uri)?.version
      void this.#connection.sendDiagnostics({
        uri,
        ...(version !== undefined && {version}),
        diagnostics: Array.from(unique.values(), ({relatedInformation, ...rest}) =>
          relatedInformation && this.sendsRelatedInformation ? {...rest, relatedInformation} : rest
        )
      })
    }

    this.#watch(new Set([...this.#findings.values()].flatMap((it) => it.files)))
  }

  #watch(paths: Set<string>): void {
    for (const [path, listener] of this.#watched)
      if (!paths.delete(path)) {
        unwatchFile(path, listener)
        this.#watched.delete(path)
      }

    for (const path of paths) {
      const listener = () => this.changedOnDisk([path])
      this.#watched.set(path, listener)
      watchFile(path, {interval: pollingTime, persistent: false}, listener)
    }
  }
}
