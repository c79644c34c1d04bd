import {createRequire} from 'node:module'

const loaded = new Map<() => unknown, unknown>()

/** In a bundle that is an ES module, a library in CommonJS finds Node's own modules only through a global. */
export function withRequire<Module>(load: () => Module): Module {
  if (loaded.has(load)) return loaded.get(load) as Module
  const isMissing = !('require' in globalThis)
  if (isMissing) Reflect.set(globalThis, 'require', createRequire(process.execPath))

  try {
    loaded.set(load, load())
    return loaded.get(load) as Module
  } finally {
    if (isMissing) Reflect.deleteProperty(globalThis, 'require')
  }
}
