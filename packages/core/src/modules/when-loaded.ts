/** In milliseconds. */
const pause = 2
const patience = 30_000

/**
 * Node cannot `require` a module that the host's own `import()` is still loading. This then tries
 * again until it can, and otherwise does not wait.
 */
export function whenLoaded<Value>(load: () => Value, waited = 0): Value | Promise<Awaited<Value>> {
  try {
    return load()
  } catch (error) {
    const {code} = Object(error)
    const isEarly = code === 'ERR_REQUIRE_ESM_RACE_CONDITION' || code === 'ERR_INTERNAL_ASSERTION'
    if (!isEarly || waited > patience) throw error
    const later = new Promise((resolve) => setTimeout(resolve, pause))
    return later.then(() => whenLoaded(load, waited + pause)) as Promise<Awaited<Value>>
  }
}
