import type {Point, Position} from 'unist'
import {VFile} from 'vfile'

type Message = VFile['messages'][number]

/** A message as plain data, which can be cached and sent between threads. */
export interface Finding {
  /** Absolute, or relative to the working folder. */
  file: string
  place?: Point | Position | undefined
  fatal: boolean
  ruleId: string
  reason: string
  note?: string | undefined
  cause?: Error | undefined
}

export function findingOf({file, place, fatal, ruleId, reason, note, cause}: Message): Finding {
  // The original may hold anything, and not all of that can be copied.
  const copy =
    cause instanceof Error && Object.assign(new Error(cause.message), {stack: cause.stack})
  return {
    file: file ?? '',
    place,
    fatal: Boolean(fatal),
    ruleId: ruleId ?? '',
    reason,
    note,
    cause: copy || undefined
  }
}

export function toMessage({file, place, fatal, ruleId, reason, note, cause}: Finding): Message {
  const message = new VFile({path: file}).message(reason, {place, ruleId, source: 'emdd'})
  return Object.assign(message, {fatal, note, cause})
}

/** A fault in a template or an include is found once for each page that uses it. */
export function withoutRepeats(findings: Finding[]): Finding[] {
  const keyOf = ({file, place, reason}: Finding) => JSON.stringify([file, place, reason])
  const seen = new Set<string>()
  return findings.filter((it) => !seen.has(keyOf(it)) && seen.add(keyOf(it)))
}

export function hasErrors(findings: Finding[]): boolean {
  return findings.some((it) => it.fatal)
}
