import {spawn} from 'node:child_process'
import {join} from 'node:path'
import {fileURLToPath, pathToFileURL} from 'node:url'
import {createProtocolConnection} from 'vscode-languageserver/node'
import {stop} from './stop.js'

const bin = fileURLToPath(new URL('../../packages/emdd/bin/emdd.js', import.meta.url))

const capabilities = {
  textDocument: {
    codeAction: {
      codeActionLiteralSupport: {codeActionKind: {valueSet: []}},
      isPreferredSupport: true
    },
    completion: {completionItemKind: {valueSet: []}},
    documentSymbol: {hierarchicalDocumentSymbolSupport: true},
    hover: {contentFormat: ['markdown']},
    publishDiagnostics: {relatedInformation: true},
    rename: {prepareSupport: true}
  }
}

/** A client of the real server. `‸` in a text marks the cursor. */
export async function startEditor(
  cwd,
  {trusted, startIn = '', command = [bin, 'lsp', '--stdio'], initialize = {}} = {}
) {
  const child = spawn(process.execPath, command, {
    cwd: join(cwd, startIn),
    stdio: ['pipe', 'pipe', 'ignore']
  })
  const connection = createProtocolConnection(child.stdout, child.stdin)
  const uriOf = (name) => (name.startsWith('file:') ? name : pathToFileURL(join(cwd, name)).href)
  const versions = new Map()
  const published = new Map()
  const messages = []
  let onPublish = () => {}

  connection.onNotification('window/showMessage', ({message}) => messages.push(message))
  connection.onNotification('textDocument/publishDiagnostics', (params) => {
    published.set(params.uri, params)
    onPublish()
  })
  connection.listen()
  const answer =
    initialize &&
    (await connection.sendRequest('initialize', {
      processId: null,
      rootUri: uriOf('.'),
      capabilities,
      initializationOptions: {trusted},
      ...initialize
    }))

  /** Gives the whole text, or only a new `firstLine`. */
  function type(name, content) {
    const marked = content.firstLine ?? content
    const range = content.firstLine && {
      start: {line: 0, character: 0},
      end: {line: 0, character: 999}
    }
    const text = marked.replace('‸', '')
    const lines = marked.split('‸')[0].split('\n')
    const version = (versions.get(name) ?? 0) + 1
    const textDocument = {uri: uriOf(name), version}
    versions.set(name, version)
    if (version > 1)
      connection.sendNotification('textDocument/didChange', {
        textDocument,
        contentChanges: [{text, range}]
      })
    else
      connection.sendNotification('textDocument/didOpen', {
        textDocument: {...textDocument, languageId: 'emdd', text}
      })
    return {textDocument, position: {line: lines.length - 1, character: lines.at(-1).length}}
  }

  async function settled(name) {
    while (published.get(uriOf(name))?.version !== versions.get(name))
      await new Promise((resolve) => (onPublish = resolve))
    return published.get(uriOf(name)).diagnostics
  }

  return {
    answer,
    child,
    connection,
    messages,
    type,
    uriOf,
    diagnostics: (name) => published.get(uriOf(name))?.diagnostics,
    ask: (method, name, marked, more) =>
      connection.sendRequest(`textDocument/${method}`, {...type(name, marked), ...more}),

    settled,

    check(name, text) {
      type(name, text)
      return settled(name)
    },

    close() {
      connection.dispose()
      return stop(child)
    }
  }
}
