import {existsSync, readFileSync} from 'node:fs'
import {isBuiltin} from 'node:module'
import {dirname, join} from 'node:path'
import {types} from 'node:util'

/**
 * The outermost scope of a document that is read as a whole. It has what a README takes for granted:
 * its own package, what any of its lines imports, and Node's modules. `used` gathers their names.
 */
export function impliedImports(
  path: string,
  load: (specifier: string) => unknown,
  used: Set<string>
): object {
  const text = existsSync(path) ? readFileSync(path, 'utf8') : ''
  const own = packageAround(path)
  const specifiers = new Map<string | symbol, string | undefined>()

  function specifierOf(name: string | symbol): string | undefined {
    if (typeof name !== 'string' || name in globalThis || !/^\w+$/.test(name)) return undefined
    if (!specifiers.has(name)) {
      const isOwn = own && plain(name) === plain(own.replace(/^@.*\/|[.-]js$/g, ''))
      specifiers.set(
        name,
        isOwn ? own : (importedAs(name, text) ?? (isBuiltin(name) ? name : undefined))
      )
    }

    return specifiers.get(name)
  }

  return new Proxy(Object.create(null), {
    has: (_, name) => specifierOf(name) !== undefined,
    get(_, name) {
      const specifier = specifierOf(name)
      if (specifier === undefined) return undefined
      used.add(String(name))
      const loaded = Object(load(specifier))
      const isEsm = types.isModuleNamespaceObject(loaded) || loaded.__esModule
      return isEsm ? (loaded.default ?? loaded[name] ?? loaded) : loaded
    }
  })
}

function plain(name: string): string {
  return name.replace(/[^a-z\d]/gi, '').toLowerCase()
}

function importedAs(name: string, text: string): string | undefined {
  const pattern = `(?:\\b${name} *= *require\\(|\\bimport +(?:\\* as )?${name} +from +)['"]([^'"\\n]+)['"](?!\\)[.(])`
  return new RegExp(pattern).exec(text)?.[1]
}

function packageAround(path: string): string | undefined {
  const folder = dirname(path)
  if (folder === path) return undefined
  const manifest = join(folder, 'package.json')
  if (!existsSync(manifest)) return packageAround(folder)
  return JSON.parse(readFileSync(manifest, 'utf8').replace(/^\uFEFF/, '')).name
}
