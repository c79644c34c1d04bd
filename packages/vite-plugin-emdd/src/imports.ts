import {existsSync} from 'node:fs'
import {resolve} from 'node:path'
import {importAnew} from '@emdd/core/internal/node'
import {type Hooked, hooks} from 'remark-emdd/internal'
import type {EnvironmentModuleNode, ViteDevServer} from 'vite'

/** Node keeps a module as it first loaded it, so a project's own are loaded in a way that sees edits. */
export function withFreshImports<Options extends object>(
  options: Options,
  serverOf: () => ViteDevServer | undefined
): Hooked<Options> {
  function importFile(path: string): Promise<Record<string, unknown>> | undefined {
    const server = serverOf()
    if (!existsSync(path) || /[\\/]node_modules[\\/]/.test(path)) return undefined
    if (!server || !/\.m?[jt]s$/.test(path)) return importAnew(path)

    // Vite's loader follows what the module imports in turn, but takes no CommonJS.
    return server.ssrLoadModule(path).catch((error) => {
      if (!/^(?:module|exports|require) is not defined/.test(error?.message)) throw error
      return importAnew(path)
    })
  }

  return {...options, [hooks]: {importFile}}
}

/** These files, and those that the modules among them import. */
export function withTheirImports(paths: string[], server: ViteDevServer | undefined): string[] {
  const graph = server?.environments.ssr.moduleGraph
  const modules = new Set<EnvironmentModuleNode>(
    paths.flatMap((it) => [...(graph?.getModulesByFile(it.replaceAll('\\', '/')) ?? [])])
  )
  for (const {importedModules} of modules) for (const it of importedModules) modules.add(it)
  return [...new Set([...paths, ...[...modules].flatMap(({file}) => (file ? resolve(file) : []))])]
}
