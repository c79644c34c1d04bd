import {statSync} from 'node:fs'
import {createRequire} from 'node:module'
import {pathToFileURL} from 'node:url'

type Module = Record<string, unknown>

const imported = new Map<string, {changed: number; module: Promise<Module>}>()

/** Import a file as it is now. Node alone keeps a module as it first loaded it. */
export function importAnew(path: string): Promise<Module> {
  const changed = statSync(path).mtimeMs
  const last = imported.get(path)
  if (last?.changed === changed) return last.module

  // Node fails an internal assertion if CommonJS leaves its cache during an import of it.
  const module = Promise.allSettled([last?.module]).then((): Module | Promise<Module> => {
    const require = createRequire(path)
    delete require.cache[require.resolve(path)]
    if (path.endsWith('.json')) return {default: require(path)}
    return import(`${pathToFileURL(path)}?changed=${changed}`)
  })
  imported.set(path, {changed, module})
  return module
}
