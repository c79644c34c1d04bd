import {isAscii, isUtf8, transcode} from 'node:buffer'
import {readFileSync, realpathSync} from 'node:fs'
import {createRequire} from 'node:module'
import {isAbsolute, relative, resolve, sep} from 'node:path'
import {fileURLToPath, pathToFileURL} from 'node:url'
import {compileFunction} from 'node:vm'
import type {Platform} from './platform.js'

// These are slow to load and seldom needed. `require` gets them late without making a run wait.
const require = createRequire(import.meta.url)

export const platform: Platform = {
  decodeUtf8(bytes) {
    if (!isUtf8(bytes)) return undefined
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
    if (isAscii(bytes)) return buffer.toString('latin1')
    return transcode(buffer, 'utf8', 'utf16le').toString('utf16le')
  },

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
