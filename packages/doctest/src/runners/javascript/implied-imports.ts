import {existsSync, readFileSync} from 'node:fs'
import {isBuiltin} from 'node:module'
import {dirname, join} from 'node:path'
import {types} from 'node:util'

/**
 * The outermost scope of a document that is read as a whole. It has what a README takes for granted:
 * its own package, what any of its lines imports, Node's modules, and the package's exports. `used` gathers their names.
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

  let exported: Record<string, unknown> | undefined

  /** Only for a name that the document calls, as loading the package may do anything. */
  function isExported(name: string | symbol): name is string {
    if (!own || typeof name !== 'string' || name in globalThis || !text.includes(`${name}(`))
      return false

    try {
      exported ??= {...Object(load(own))}
    } catch {
      exported = {}
    }

    return Object.hasOwn(Object(exported), name)
  }

  return new Proxy(Object.create(null), {
    has: (_, name) => specifierOf(name) !== undefined || isExported(name),
    get(_, name) {
      const specifier = specifierOf(name)
      if (specifier === undefined && !isExported(name)) return undefined
      used.add(String(name))
      if (specifier === undefined) return exported?.[String(name)]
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
