import {readdirSync, readFileSync, realpathSync, statSync} from 'node:fs'
import {createRequire} from 'node:module'
import {isAbsolute, relative, resolve, sep} from 'node:path'
import {fileURLToPath, pathToFileURL} from 'node:url'
import {type Context, compileFunction, createContext, Script} from 'node:vm'
import type {Platform} from './platform.js'

// These are slow to load and seldom needed. `require` gets them late without making a run wait.
const require = createRequire(import.meta.url)

let watched: {script: Script; context: Context} | undefined

export const platform: Platform = {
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

  loadQuickJs: () => require('quickjs-emscripten'),
  loadCsv: () => require('papaparse'),
  loadYaml: () => require('yaml'),
  loadSucrase: () => require('sucrase'),
  compileFunction: (body, parameters, filename) =>
    compileFunction(body, parameters, {filename, lineOffset: 2}) as () => unknown,
  urlOf: (cwd, path) => pathToFileURL(resolve(cwd, path ?? 'document.emdd')).href,

  async resolveModule(specifier, parentUrl) {
    const {resolve} = await import('import-meta-resolve')
    const url = resolve(specifier, parentUrl)
    return url.startsWith('file:') ? {url, path: fileURLToPath(url)} : {url}
  },

  files: {
    resolve,
    relative: (from, to) => relative(from, to).replaceAll(sep, '/'),
    read: (path) => readFileSync(path),

    list(path) {
      try {
        return readdirSync(path)
      } catch {
        return []
      }
    },

    sizeOf(path) {
      const stats = statSync(path)
      if (stats.isFile() || stats.isDirectory()) return stats.size
      throw new Error('it is no ordinary file')
    },

    isInside(folder, path) {
      const way = relative(folder, path)
      return way.split(sep)[0] !== '..' && !isAbsolute(way)
    },

    realPath(path) {
      try {
        return realpathSync(path)
      } catch {
        return path
      }
    }
  }
}
