import {statSync} from 'node:fs'
import {createRequire} from 'node:module'
import {resolve} from 'node:path'
import {pathToFileURL} from 'node:url'
import {type Hooked, hooks} from 'remark-emdd/internal'
import type {EnvironmentModuleNode, ViteDevServer} from 'vite'

const require = createRequire(import.meta.url)

/** Node keeps a module as it first loaded it, so a project's own are loaded in a way that sees edits. */
export function withFreshImports<Options extends object>(
  options: Options,
  serverOf: () => ViteDevServer | undefined
): Hooked<Options> {
  function importFile(path: string): Promise<Record<string, unknown>> | undefined {
    const server = serverOf()
    const changed = statSync(path, {throwIfNoEntry: false})?.mtimeMs
    if (!changed || /[\\/]node_modules[\\/]/.test(path)) return undefined

    function importAnew(): Promise<Record<string, unknown>> {
      const url = `${pathToFileURL(path)}?changed=${changed}`
      delete require.cache[path]
      return path.endsWith('.json') ? import(url, {with: {type: 'json'}}) : import(url)
    }

    if (!server || !/\.m?[jt]s$/.test(path)) return importAnew()

    // Vite's loader follows what the module imports in turn, but takes no CommonJS.
    return server.ssrLoadModule(path).catch((error) => {
      if (!/^(?:module|exports|require) is not defined/.test(error?.message)) throw error
      return importAnew()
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
