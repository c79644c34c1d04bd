import {
  type ClientCapabilities,
  CodeActionKind,
  CompletionItemKind,
  type ServerCapabilities,
  TextDocumentSyncKind
} from 'vscode-languageserver'

export type Client = ReturnType<typeof readClient>

/** What the client has said that it understands. */
export function readClient({textDocument: it, workspace}: ClientCapabilities = {}) {
  return {
    hasSnippets: it?.completion?.completionItem?.snippetSupport === true,
    /** One that lists its kinds copes with any. Others know those of the protocol's first version. */
    lastKind: it?.completion?.completionItemKind?.valueSet
      ? Infinity
      : CompletionItemKind.Reference,
    hasMarkdown: it?.hover?.contentFormat?.[0] === 'markdown',
    hasNestedSymbols: it?.documentSymbol?.hierarchicalDocumentSymbolSupport === true,
    hasCodeActions: Boolean(it?.codeAction?.codeActionLiteralSupport),
    hasPreferredActions: it?.codeAction?.isPreferredSupport === true,
    hasRelatedInformation: it?.publishDiagnostics?.relatedInformation === true,
    preparesRename: it?.rename?.prepareSupport === true,
    mostFolds: it?.foldingRange?.rangeLimit,
    watchesFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    hasFolders: workspace?.workspaceFolders === true
  }
}

export function capabilitiesFor(client: Client): ServerCapabilities {
  return {
    textDocumentSync: {openClose: true, change: TextDocumentSyncKind.Incremental, save: true},
    completionProvider: {triggerCharacters: [...'@("\'{./#']},
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    renameProvider: client.preparesRename ? {prepareProvider: true} : true,
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    documentFormattingProvider: true,
    codeActionProvider: client.hasCodeActions && {codeActionKinds: [CodeActionKind.QuickFix]},
    workspace: {workspaceFolders: {supported: true, changeNotifications: client.hasFolders}}
  }
}
