import {format} from 'node:util'

/** `console.assert` only prints. Gives a way to stop watching, which gives the document's first failure. */
export function watchAssertions(path: string): () => Error | undefined {
  const own = console
  const original = own.assert
  let failure: Error | undefined

  function assert(holds?: unknown, ...message: unknown[]): void {
    if (!holds) {
      const error = new Error(format(...message) || '`console.assert` failed.')
      error.name = 'AssertionError'
      Error.captureStackTrace(error, assert)
      // A library's own assertions are its way to log.
      if (/\n\s+at .*/.exec(error.stack ?? '')?.[0].includes(path)) failure ??= error
    }

    Reflect.apply(original, own, [holds, ...message])
  }

  own.assert = assert

  return () => {
    if (own.assert === assert) own.assert = original
    return failure
  }
}
