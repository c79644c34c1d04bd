import {existsSync} from 'node:fs'
import {createRequire} from 'node:module'
import {join, resolve} from 'node:path'
import {fileURLToPath, pathToFileURL} from 'node:url'
import {placeOfSyntaxError} from './syntax-error.js'

export type Module = Record<string, unknown>

/** Loads a file or a package, from `folder`. TypeScript works too, and a document gives its templates. */
export type Loader = (specifier: string, folder: string) => Module | Promise<Module>

const require = createRequire(import.meta.url)
export const isTypeScript = (url: string) => /\.[cm]?ts$/.test(url)
export const isDocument = (url: string) => /\.(?:emdd|md)$/i.test(url)

export async function importModule(specifier: string, folder: string): Promise<Module> {
  try {
    const url = urlOfModule(specifier, folder)

    if (isDocument(url)) {
      // Late, so that reading a configuration does not load the processor.
      const {pluginsOfTemplates} = await import('./template-file.js')
      return {default: pluginsOfTemplates(fileURLToPath(url))}
    }

    if (!isTypeScript(url)) return await import(url)
    const loaded = await jitiFor(url).import<Module>(url)
    // As Node does, take `module.exports` for the default export.
    return url.endsWith('.cts') && !('default' in loaded)
      ? {...loaded, default: loaded}
      : {...loaded}
  } catch (cause) {
    throw cannotLoad(specifier, folder, cause)
  }
}

export function urlOfModule(specifier: string, folder: string): string {
  const path = resolve(folder, specifier.replaceAll('\\', '/'))
  if (existsSync(path) && /[./\\]/.test(specifier)) return pathToFileURL(path).href
  if (/^[./\\]/.test(specifier)) throw new Error('there is no such file.')

  try {
    // Only Yarn knows where its Plug'n'Play keeps a package.
    if ('pnp' in process.versions)
      return pathToFileURL(require.resolve(specifier, {paths: [folder]})).href
    const resolver: typeof import('import-meta-resolve') = require('import-meta-resolve')
    return resolver.resolve(specifier, pathToFileURL(join(folder, 'index.js')).href)
  } catch {
    throw new Error('there is no such file or package.')
  }
}

export function jitiFor(url: string) {
  const {createJiti}: typeof import('jiti') = require('jiti')
  return createJiti(url, {fsCache: false, interopDefault: false})
}

export function cannotLoad(specifier: string, folder: string, cause: unknown): Error {
  const reason = cause instanceof Error ? cause.message : String(cause)
  const place =
    cause instanceof SyntaxError && placeOfSyntaxError(urlOfModule(specifier, folder), cause)
  return new Error(`Cannot load \`${specifier}\`: ${reason}${place ? `, at ${place}` : ''}`, {
    cause
  })
}
