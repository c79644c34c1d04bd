import {costs} from '@emdd/limits'
import type {Placeholder} from 'micromark-extension-emdd/internal'
import type {Point} from 'unist'
import {didYouMeanVariable, whereItEnded} from '../../services/variables.js'
import {report} from '../../state/report.js'
import type {ParsedText, PendingCall} from '../../state/resolution.js'

/** Other languages have `@name;` too, so it takes a sign that a variable is meant. */
export function warnOfUndeclared(
  {path: [name], written}: Placeholder,
  {frame, scope = frame.scope}: ParsedText,
  place: Point,
  isProse: boolean
): void {
  frame.resolution.meter?.countWork(costs.task)
  const cause = whereItEnded(name, frame, place) || didYouMeanVariable(name, scope, true)
  if (!cause) return
  const way = isProse ? `, write \`\\${written}\`` : ', give the variable another name'
  const reason = `No variable is named \`${name}\`, so this stays text.${cause} If it is meant as text${way}.`
  report(frame, 'unknown-variable', reason, {place})
}

/** With `strictVariables`. It fails only when it is read, as a plugin may yet give it a value. */
export function pendingUndeclared(
  {path, written, optional, escaped}: Placeholder,
  {frame, scope = frame.scope}: ParsedText,
  place: Point
): PendingCall {
  const [name] = path

  function read(): string {
    if (escaped) return written.slice(1)
    if (optional) return ''
    const cause = whereItEnded(name, frame, place) || didYouMeanVariable(name, scope)
    const reason = `No variable is named \`${name}\`.${cause} If it may be missing, write \`@${path.join('.')}?;\`. If it is meant as text, write \`\\${written}\`.`
    report(frame, 'unknown-variable', reason, {place})
    return written
  }

  const node = {type: 'emddInline', name, args: {}, position: {start: place, end: place}} as const
  return {frame, scope, node, phase: 'content', interpolation: {written, read}}
}
