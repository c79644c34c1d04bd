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
    // Node 20 has no error of its own for this, and may stumble in its loader.
    const isEarly =
      /^ERR_(?:REQUIRE_ESM_RACE_CONDITION|INTERNAL_ASSERTION)$/.test(code) ||
      (!code && /^TypeError.*\n.*node:internal\/modules\/esm/.test(stack))
    if (!isEarly || waited > patience) throw error
    const later = new Promise((resolve) => setTimeout(resolve, pause))
    return later.then(() => whenLoaded(load, waited + pause)) as Promise<Awaited<Value>>
  }
}
