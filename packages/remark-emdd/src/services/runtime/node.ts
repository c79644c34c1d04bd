import {createRequire, isBuiltin} from 'node:module'
import {resolve} from 'node:path'
import {fileURLToPath, pathToFileURL} from 'node:url'
import {type Context, compileFunction, createContext, Script} from 'node:vm'
import onDemand from './on-demand.cjs'
import type {Runtime} from './runtime.js'

let watched: {script: Script; context: Context} | undefined

export const runtime: Runtime = {
  runWithin(milliseconds, run) {
    watched ??= {script: new Script('run()'), context: createContext({})}
    watched.context.run = run

    try {
      watched.script.runInContext(watched.context, {
        timeout: Math.min(Math.ceil(milliseconds), 2 ** 31 - 1)
      })
      return true
    } catch (error) {
      if (Object(error).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false
      throw error
    } finally {
      watched.context.run = undefined
    }
  },

  loadSucrase: () => onDemand.sucrase(),
  importModule: onDemand.importModule,
  compileFunction: (body, parameters, filename) =>
    compileFunction(body, parameters, {filename, lineOffset: 2}) as () => unknown,
  urlOf: (cwd, path) => pathToFileURL(resolve(cwd, path ?? 'document.emdd')).href,

  async resolveModule(specifier, parentUrl) {
    const {resolve} = await import('import-meta-resolve')
    // Only Yarn knows where its Plug'n'Play keeps a package.
    const isPlugged =
      'pnp' in process.versions && /^[@\w][^:]*$/.test(specifier) && !isBuiltin(specifier)
    const url = isPlugged
      ? pathToFileURL(createRequire(parentUrl).resolve(specifier)).href
      : resolve(specifier, parentUrl)
    return url.startsWith('file:') ? {url, path: fileURLToPath(url)} : {url}
  }
}
