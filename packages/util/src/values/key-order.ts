// JavaScript lists keys such as `2025` first, wherever they were written.

const orders = new WeakMap<object, readonly string[]>()

export function noteKeyOrder<Holder extends object>(
  object: Holder,
  keys: readonly string[]
): Holder {
  if (keys.some((it) => it.charCodeAt(0) <= 57)) orders.set(object, keys)
  return object
}

/** In the order in which they were written. Code may have added or removed some. */
export function keysInOrder(object: object): string[] {
  const written = orders.get(object)?.filter((it) => Object.hasOwn(object, it))
  return written ? [...new Set([...written, ...Object.keys(object)])] : Object.keys(object)
}

export function copyKeyOrder(from: object, to: object): void {
  const keys = orders.get(from)
  if (keys) orders.set(to, keys)
}
