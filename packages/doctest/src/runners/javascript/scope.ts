import {createRequire} from 'node:module'
import {dirname} from 'node:path'
import {pathToFileURL} from 'node:url'
import {type Importer, type Namespace, resolveImport} from './modules.js'
import type {Import} from './request.js'

/** Variables, as members that `with` finds. An inner scope has the outer as its prototype. */
export function declare(scope: object, variables: object): void {
  for (const [name, value] of Object.entries(variables))
    Object.defineProperty(scope, name, {value, writable: true, configurable: true})
}

/** What a CommonJS file has. */
export function commonVariables(path: string, load: (specifier: string) => unknown): object {
  const module = {exports: {}}
  const require = Object.assign(load, createRequire(path))
  return {require, module, exports: module.exports, __filename: path, __dirname: dirname(path)}
}

export function importMetaOf(path: string): object {
  const resolve = (specifier: string) => resolveImport(specifier, path)
  return {url: pathToFileURL(path).href, filename: path, dirname: dirname(path), resolve}
}

/** A default export goes by its own name, and a CommonJS module's members by theirs. */
export function variablesOfModule({default: main, ...named}: Namespace): object {
  const own = typeof main === 'function' ? {[main.name]: main} : {}
  return {...(typeof main === 'string' ? {} : Object(main)), ...own, ...named}
}

export async function bindImport(scope: object, wanted: Import, importer: Importer): Promise<void> {
  const {specifier, attributes, bindings, mayBeTypes} = wanted
  const namespace = await importer(
    specifier,
    Object.keys(attributes).length > 0 ? {with: attributes} : undefined
  )

  for (const {local, imported} of bindings) {
    if (imported === undefined || imported in namespace) {
      const get = () => (imported === undefined ? namespace : namespace[imported])
      Object.defineProperty(scope, local, {get, configurable: true})
    } else if (!mayBeTypes)
      throw new SyntaxError(`\`${specifier}\` has no export named \`${imported}\``)
  }
}
