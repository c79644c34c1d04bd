import type {VFile} from 'vfile'
import type {Frame, Site} from '../resolve/resolution.js'
import {type Details, type Fault, levels, type RuleId} from './fault.js'

/** Report at a place in a frame's file. A template that is woven often reports each fault once. */
export function report(frame: Frame, ruleId: RuleId, reason: string, details: Details): void {
  const {resolution, caller} = frame
  const {place, cause, file: source = frame.file} = details
  const start = place && 'start' in place ? place.start : place
  const where = `${start?.line ?? 1}:${start?.column ?? 1}`
  const key = `${source.path}:${where}:${reason}`
  if (resolution.reported.has(key)) return
  resolution.reported.add(key)

  // Reporters list messages under the document's name, so the reason has to name any other file.
  const isElsewhere = source !== resolution.document
  const message = resolution.file.message(
    isElsewhere ? `In \`${source.path}\`: ${reason}` : reason,
    {
      place,
      ruleId,
      source: 'emdd'
    }
  )
  message.fatal = levels[ruleId] === 'error'
  if (cause !== undefined) message.cause = cause

  if (isElsewhere) {
    message.file = source.path ?? ''
    message.name = `${source.path}:${where}`
  }

  if (caller?.node.position && !frame.isGenerated) {
    const {line, column} = caller.node.position.start
    const path = caller.frame.file.path
    message.note = `Reached through \`@${caller.node.name}\` at ${path ? `${path}:` : ''}${line}:${column}.`
  }
}

export function reportAtCall(site: Site, ruleId: RuleId, reason: string, details?: Details): void {
  report(site.frame, ruleId, reason, {...details, place: details?.place ?? site.node.position})
}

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
