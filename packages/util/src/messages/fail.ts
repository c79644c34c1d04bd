import type {VFile} from 'vfile'
import type {Fault} from './fault.js'

/** Throw the first error from `since` on. It lists all messages, as a failed run gives no file. */
export function failIfErrors(file: VFile, since = 0): void {
  const error = file.messages.slice(since).find((message) => message.fatal)
  if (!error) return
  // `vfile-statistics` takes whatever has `'messages' in` it for a file, and would never get to the end.
  const withList = new Proxy(Object.create(Object.getPrototypeOf(error)), {
    get: (inherited, key, self) =>
      key === 'messages' ? file.messages : Reflect.get(inherited, key, self)
  })
  throw Object.setPrototypeOf(error, withList)
}

/** Make warnings of the errors from `since` on, but for those that refuse a document. */
export function tolerateErrors(file: VFile, since = 0): void {
  for (const message of file.messages.slice(since))
    if (message.fatal && message.ruleId !== 'limit-exceeded' && message.ruleId !== 'too-deep')
      message.fatal = false
}

/** End a run with a fault of the document as a whole. */
export function failWith(file: VFile, {ruleId, message, details}: Fault): never {
  const error = file.message(message, {
    ruleId,
    source: 'emdd',
    place: details.place ?? {line: 1, column: 1}
  })
  error.fatal = true
  failIfErrors(file, file.messages.length - 1)
  throw error
}
