import {existsSync} from 'node:fs'
import {createRequire} from 'node:module'
import {dirname, join} from 'node:path'
import {type ExtensionContext, workspace} from 'vscode'
import {LanguageClient, TransportKind} from 'vscode-languageclient/node'

let client: LanguageClient | undefined
let restarting = Promise.resolve()

export function activate(context: ExtensionContext): Promise<void> {
  const restart = () => {
    restarting = restarting
      .catch(() => {})
      .then(deactivate)
      .then(() => start(context))
    return restarting
  }

  context.subscriptions.push(
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidChangeConfiguration((it) => it.affectsConfiguration('emdd') && restart()),
    workspace.onDidOpenTextDocument((it) => !client && it.languageId === 'emdd' && restart())
  )
  return restart()
}

export async function deactivate(): Promise<void> {
  const running = client
  client = undefined
  await running?.stop()
}

async function start(context: ExtensionContext): Promise<void> {
  const languages = workspace.getConfiguration('emdd').get('markdown')
    ? ['emdd', 'markdown']
    : ['emdd']
  // Any Markdown file wakes the extension, which is no reason to start a process.
  if (languages.length === 1 && !workspace.textDocuments.some((it) => it.languageId === 'emdd'))
    return
  const module = commandOfWorkspace() ?? context.asAbsolutePath('server/main.mjs')

  client = new LanguageClient(
    'emdd',
    {module, args: ['lsp'], transport: TransportKind.stdio},
    {
      documentSelector: languages.flatMap((language) =>
        ['file', 'untitled'].map((scheme) => ({language, scheme}))
      ),
      initializationOptions: {trusted: workspace.isTrusted}
    }
  )
  await client.start()
}

/** It is the workspace's code, so it needs trust. An emdd that is too old has no server. */
function commandOfWorkspace(): string | undefined {
  for (const {uri} of workspace.isTrusted ? (workspace.workspaceFolders ?? []) : []) {
    try {
      const root = dirname(createRequire(join(uri.fsPath, 'index.js')).resolve('emdd/package.json'))
      if (existsSync(join(root, 'packages/language-server')))
        return join(root, 'packages/emdd/bin/emdd.js')
    } catch {
      // This folder has none.
    }
  }

  return undefined
}
