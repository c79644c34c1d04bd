import {existsSync, readFileSync} from 'node:fs'
import {createRequire, isBuiltin} from 'node:module'
import {dirname, join, resolve} from 'node:path'
import {fileURLToPath, pathToFileURL} from 'node:url'

export type Namespace = Record<string, unknown>
export type Importer = (specifier: string, options?: ImportCallOptions) => Promise<Namespace>

const require = createRequire(import.meta.url)
const isTypeScript = (path: string) => /\.[cm]?tsx?$/.test(path)

/** The URL that an `import` in a document leads to. */
export function resolveImport(specifier: string, document: string): string {
  if (isBuiltin(specifier)) return specifier
  const resolver: typeof import('import-meta-resolve') = require('import-meta-resolve')
  const own = ownPackagePath(specifier, document)
  const url = own
    ? pathToFileURL(own).href
    : resolver.resolve(specifier, pathToFileURL(document).href)
  if (/^https?:/.test(url))
    throw new Error(
      `Node cannot import \`${url}\`. If the example is for a browser or Deno, mark it \`skip\`.`
    )
  if (!url.startsWith('file:')) return url
  const path = fileURLToPath(url)
  const found = /\.\w+$/.test(path) && existsSync(path) ? path : guessFile(path)
  if (found) return found === path ? url : pathToFileURL(found).href
  throw new Error(`Cannot find the module \`${specifier}\`: there is no file \`${path}\``)
}

export function importerFor(document: string): Importer {
  return async (specifier, options) => {
    const url = resolveImport(specifier, document)
    return isTypeScript(url)
      ? {...(await jiti().import<Namespace>(url))}
      : import(/* @vite-ignore */ url, options)
  }
}

export function requireFrom(document: string, specifier: string): unknown {
  if (typeof specifier !== 'string')
    throw new TypeError(
      '`require` takes the name of a module. If the example is for AMD, mark it `skip`.'
    )
  const isRelative = specifier.startsWith('.')
  const path = isRelative ? resolve(document, '..', specifier) : ownPackagePath(specifier, document)
  const found = path && guessFile(path)
  return found && isTypeScript(found) ? jiti()(found) : createRequire(document)(found ?? specifier)
}

/** As `require` does, and as TypeScript does for a `.js` that stands for a `.ts`. */
function guessFile(path: string): string | undefined {
  try {
    return require.resolve(path)
  } catch {
    return [path.replace(/js$/, 'ts'), `${path}.ts`, join(path, 'index.ts')].find(
      (it) => isTypeScript(it) && existsSync(it)
    )
  }
}

/** Node lets a package import itself by name only if it has `exports`. */
function ownPackagePath(specifier: string, from: string): string | undefined {
  const folder = dirname(from)
  if (folder === from || /^[./#]/.test(specifier)) return undefined
  const manifest = join(folder, 'package.json')
  const {name, exports} = existsSync(manifest)
    ? JSON.parse(readFileSync(manifest, 'utf8').replace(/^\uFEFF/, ''))
    : {name: undefined, exports: undefined}
  if (!name || !`${specifier}/`.startsWith(`${name}/`)) return ownPackagePath(specifier, folder)
  return exports ? undefined : guessFile(join(folder, specifier.slice(name.length) || '/'))
}

let loader: import('jiti').Jiti | undefined

function jiti() {
  const {createJiti}: typeof import('jiti') = require('jiti')
  loader ??= createJiti(import.meta.url, {fsCache: false, interopDefault: false, jsx: true})
  return loader
}
