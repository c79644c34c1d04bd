import {modules} from '#modules'

/** In milliseconds. */
const pause = 2
const patience = 30_000

/**
 * Node cannot `require` a module that the host's own `import()` is still loading. This then tries
 * again until it can, and otherwise does not wait.
 */
export function whenLoaded<Value>(load: () => Value, waited = 0): Value | Promise<Awaited<Value>> {
  const ready = modules.ready()
  if (ready) return ready.then(load) as Promise<Awaited<Value>>

  try {
    return load()
  } catch (error) {
    const {code, stack} = Object(error)
    // Older releases of Node have no error of their own for this. They see a cycle, or stumble in the loader.
    const isEarly =
      /^ERR_(?:REQUIRE_ESM_RACE_CONDITION|REQUIRE_CYCLE_MODULE|INTERNAL_ASSERTION)$/.test(code) ||
      (!code && /^TypeError.*\n.*node:internal\/modules\/esm/.test(stack))
    if (!isEarly || waited > patience) throw error
    const later = new Promise((resolve) => setTimeout(resolve, pause))
    return later.then(() => whenLoaded(load, waited + pause)) as Promise<Awaited<Value>>
  }
}
