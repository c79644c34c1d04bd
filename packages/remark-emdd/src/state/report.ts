import {costs} from '@emdd/limits'
import {type Provenance, unsafeUrlReason} from '@emdd/util/html'
import {type Details, type Fault, levels, type RuleId, withoutStacks} from '@emdd/util/messages'
import type {Frame, PendingCall} from './resolution.js'

const strictRules = new Set(['missing-value', 'unknown-variable'])

/** Report at a place in a frame's file. */
export function report(frame: Frame, ruleId: RuleId, reason: string, details: Details): void {
  addMessage(frame, {ruleId, fatal: levels[ruleId] === 'error'}, reason, details)
}

/** `place` serves a fault that has none of its own. */
export function reportFault(frame: Frame, fault: Fault, place: Details['place']): void {
  const {ruleId, message, details} = fault
  addMessage(frame, {ruleId, fatal: true}, message, {...details, place: details.place ?? place})
}

/** A template that is woven often reports each fault once. */
export function addMessage(
  frame: Frame,
  {ruleId, fatal}: {ruleId: string; fatal: boolean},
  reason: string,
  details: Details
): void {
  const {resolution, caller} = frame
  const {place, cause, file: source = frame.file} = details
  const start = place && 'start' in place ? place.start : place
  const where = `${start?.line ?? 1}:${start?.column ?? 1}`
  const key = `${source.path}:${where}:${reason}`
  if (resolution.reported.has(key)) return
  // That a limit is passed can always be said.
  if (ruleId !== 'limit-exceeded' && !resolution.isStopped)
    resolution.meter?.countWork(costs.task + reason.length * costs.character)
  resolution.reported.add(key)

  // Reporters list messages under the document's name, so the reason has to name any other file.
  const isElsewhere = source !== resolution.document
  const text = isElsewhere ? `In \`${source.path}\`: ${reason}` : reason
  const message = withoutStacks(() =>
    resolution.file.message(text, {place, ruleId, source: 'emdd'})
  )
  message.fatal = fatal || (resolution.settings.strictVariables && strictRules.has(ruleId))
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

export function reportAtCall(
  pending: PendingCall,
  ruleId: RuleId,
  reason: string,
  details?: Details
): void {
  report(pending.frame, ruleId, reason, {
    ...details,
    place: details?.place ?? pending.node.position
  })
}

export function provenanceOfValue(pending: PendingCall): Provenance {
  return {
    folderUrl: pending.frame.file.folderUrl,
    mark: pending.frame.resolution.hooks.markValue,
    warnOfUnsafeUrl: () => reportAtCall(pending, 'unsafe-url', unsafeUrlReason)
  }
}
