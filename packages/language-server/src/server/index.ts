// For the command `emdd lsp`. Not public API.
import {existsSync} from 'node:fs'
import type {Options} from '@emdd/core'
import {
  CodeActionKind,
  CompletionItemKind,
  createConnection,
  type Diagnostic,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  InsertTextFormat,
  MessageType,
  type Position,
  ResponseError,
  StreamMessageReader,
  StreamMessageWriter,
  TextDocuments
} from 'vscode-languageserver/node'
import {TextDocument} from 'vscode-languageserver-textdocument'
import {type Completion, complete} from '../service/complete.js'
import {fixesFor} from '../service/fixes.js'
import {hover, toMarkdown} from '../service/hover.js'
import {capabilitiesFor, readClient} from './capabilities.js'
import {guardLifecycle} from './lifecycle.js'
import {type Cursor, definitionsOf, nameAt, referencesOf} from './navigation.js'
import {Publisher} from './publisher.js'
import {offsetIn, rangeIn} from './ranges.js'
import {rename} from './rename.js'
import {flatSymbols, foldsOf, symbolsOf} from './structure.js'
import {pathOf, type Setting, Workspace} from './workspace.js'

export interface Host {
  input: NodeJS.ReadableStream
  output: NodeJS.WritableStream
  format(text: string, options: Options): string
}

const kinds: Record<Completion['kind'], CompletionItemKind> = {
  call: CompletionItemKind.Function,
  parameter: CompletionItemKind.Property,
  choice: CompletionItemKind.EnumMember,
  template: CompletionItemKind.Class,
  variable: CompletionItemKind.Variable,
  member: CompletionItemKind.Field,
  file: CompletionItemKind.File,
  folder: CompletionItemKind.Folder,
  anchor: CompletionItemKind.Reference
}

/** Serves until the client says to exit, or its stream ends. */
export function startServer({input, output, format}: Host): void {
  const reader = new StreamMessageReader(input)
  const writer = new StreamMessageWriter(output)
  const connection = createConnection(reader, writer, {messageStrategy: guardLifecycle(writer)})
  const documents = new TextDocuments(TextDocument)
  const setting: Setting = {
    folders: [],
    isTrusted: false,
    openDocuments: () => documents.all(),
    onProject: (project) => publisher.loaded(project)
  }
  const workspace = new Workspace(setting)
  const publisher = new Publisher(connection, documents, workspace)
  let client = readClient()

  input.on('end', () => process.exit(0))
  reader.onError((error) =>
    publisher.sayOnce(MessageType.Error, `emdd cannot read a message: ${error.message}`)
  )
  // A plugin may have left a timer or a promise behind.
  process.on('uncaughtException', (error) => publisher.sayOnce(MessageType.Error, `emdd: ${error}`))

  connection.onInitialize(({capabilities, initializationOptions, workspaceFolders, rootUri}) => {
    setting.isTrusted = initializationOptions?.trusted === true
    setting.folders = (workspaceFolders?.map((it) => it.uri) ?? [rootUri ?? '']).flatMap(
      (it) => pathOf(it) ?? []
    )
    // Messages name files from there, as those of a command that is run there do.
    const [folder] = setting.folders
    if (folder && existsSync(folder)) process.chdir(folder)
    client = readClient(capabilities)
    publisher.sendsRelatedInformation = client.hasRelatedInformation
    return {capabilities: capabilitiesFor(client), serverInfo: {name: 'emdd'}}
  })

  connection.onInitialized(() => {
    const watchers = [{globPattern: '**/{emdd.config.*,*.md,*.emdd,*.markdown}'}]
    if (client.watchesFiles)
      void connection.client.register(DidChangeWatchedFilesNotification.type, {watchers})
    if (!client.hasFolders) return

    connection.workspace.onDidChangeWorkspaceFolders(({added, removed}) => {
      const kept = setting.folders.filter((it) => !removed.some(({uri}) => pathOf(uri) === it))
      setting.folders = [...kept, ...added.flatMap(({uri}) => pathOf(uri) ?? [])]
      publisher.changedOnDisk([])
    })
  })

  connection.onDidChangeWatchedFiles(({changes}) =>
    publisher.changedOnDisk(changes.flatMap((it) => pathOf(it.uri) ?? []))
  )
  documents.onDidChangeContent(({document}) => publisher.edited(document.uri))
  documents.onDidSave(({document}) => publisher.changedOnDisk([pathOf(document.uri) ?? '']))
  documents.onDidClose(({document}) => publisher.closed(document.uri))

  /** Answers a request about a document, and about a place in it if the request has one. */
  function at<Params extends {textDocument: {uri: string}; position?: Position}, Result>(
    answer: (cursor: Cursor, params: Params) => Result | Promise<Result>
  ) {
    return async (params: Params): Promise<Result | null> => {
      const uri = params?.textDocument?.uri
      if (typeof uri !== 'string')
        throw new ResponseError(ErrorCodes.InvalidParams, 'The request names no document.')
      const snapshot = await workspace.snapshotOf(uri)
      if (!snapshot) return null
      const offset = 'position' in params ? offsetIn(snapshot, params.position as Position) : 0
      const result = await answer({uri, snapshot, offset, workspace}, params)
      publisher.makeWay()
      return result
    }
  }

  function withLineEndsOf(uri: string, text: string): string {
    const [lineEnd = '\n'] = /\r\n?|\n/.exec(documents.get(uri)?.getText() ?? '') ?? []
    return text.replaceAll('\n', lineEnd)
  }

  connection.onCompletion(
    at(async ({snapshot, offset}) => {
      const {from, items} = await complete(snapshot, offset)
      const range = rangeIn(snapshot, {from, to: offset})
      const {hasSnippets, lastKind} = client

      return items.map(({label, kind, detail, snippet}) => ({
        label,
        kind: kinds[kind] <= lastKind ? kinds[kind] : CompletionItemKind.Value,
        ...(detail && {detail}),
        textEdit: {range, newText: (hasSnippets && snippet) || label},
        insertTextFormat:
          hasSnippets && snippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText
      }))
    })
  )

  connection.onHover(
    at(async ({snapshot, offset}) => {
      const found = await hover(snapshot, offset)
      return found
        ? {
            contents: client.hasMarkdown
              ? {kind: 'markdown' as const, value: toMarkdown(found)}
              : {kind: 'plaintext' as const, value: [found.code, ...found.notes].join('\n')},
            range: rangeIn(snapshot, found)
          }
        : null
    })
  )

  connection.onDefinition(at(definitionsOf))
  connection.onReferences(
    at((cursor, {context}) => referencesOf(cursor, context?.includeDeclaration))
  )
  connection.onRenameRequest(at((cursor, {newName}) => rename(cursor, String(newName))))
  connection.onDocumentSymbol(
    at(({snapshot, uri}) =>
      client.hasNestedSymbols ? symbolsOf(snapshot) : flatSymbols(symbolsOf(snapshot), uri)
    )
  )
  connection.onFoldingRanges(at(({snapshot}) => foldsOf(snapshot).slice(0, client.mostFolds)))

  connection.onPrepareRename(
    at((cursor) => {
      const name = nameAt(cursor)
      return name ? rangeIn(cursor.snapshot, name) : null
    })
  )

  connection.onDocumentFormatting(
    at(async ({snapshot, uri}) => {
      const {text, path} = snapshot
      const newText = format(text, (await workspace.projectOf(path)).options)
      return newText === text
        ? []
        : [
            {
              range: rangeIn(snapshot, {from: 0, to: text.length}),
              newText: withLineEndsOf(uri, newText)
            }
          ]
    })
  )

  connection.onCodeAction(
    at(({snapshot, uri}, {context}) =>
      (client.hasCodeActions && wantsQuickFix(context.only) ? context.diagnostics : [])
        .filter((it) => it.source === 'emdd' && !isAboutOtherFile(it))
        .flatMap((diagnostic) =>
          fixesFor(
            String(diagnostic.message),
            snapshot.text,
            offsetIn(snapshot, diagnostic.range.start)
          ).map((fix, index) => ({
            title: fix.title,
            kind: CodeActionKind.QuickFix,
            diagnostics: [diagnostic],
            ...(client.hasPreferredActions && {isPreferred: index === 0}),
            edit: {
              changes: {
                [uri]: [{range: rangeIn(snapshot, fix), newText: withLineEndsOf(uri, fix.text)}]
              }
            }
          }))
        )
    )
  )

  documents.listen(connection)
  connection.listen()
}

/** A kind stands for all below it, and the empty one for any. */
function wantsQuickFix(only: string[] | undefined): boolean {
  return only?.some((it) => it === CodeActionKind.QuickFix || it === CodeActionKind.Empty) ?? true
}

function isAboutOtherFile({relatedInformation, message}: Diagnostic): boolean {
  return Boolean(relatedInformation?.length) || String(message).startsWith('In `')
}
