import {Fault} from '@emdd/util/messages'
import {isThenable, runTask} from '@emdd/util/tasks'
import {isName} from 'micromark-extension-emdd/internal'
import type {ParsedText, PendingCall} from '../../state/resolution.js'
import {unknown, withDeclared} from '../../state/scope.js'
import {reportFailure, runAhead} from '../run-call.js'

/** Make the variables that a call declares visible in the rest of its parsed text. */
export function declareFrom(pending: PendingCall, parsedText: ParsedText): void {
  const plugin = pending.frame.resolution.settings.plugins.get(pending.node.name)
  if (typeof plugin?.declares !== 'function' || pending.interpolation) return

  try {
    const names = [plugin.declares(pending.node)].flat().filter(isName)
    const values = new Map<string, unknown>(names.map((name) => [name, unknown]))

    const read = (name: string) => {
      if (!pending.declaration?.hasStarted) runNow(pending)
      return values.get(name)
    }

    parsedText.scope = withDeclared(pending.scope, values, read)
    pending.declaration = {values, hasStarted: false, scope: parsedText.scope}
  } catch (error) {
    reportFailure(pending, error)
  }
}

/** A call of an earlier phase, such as `docArgs`, may need a variable that is declared above it. */
function runNow(pending: PendingCall): void {
  const running = runTask(runAhead(pending))
  if (!isThenable(running)) return
  pending.ranAhead = {result: undefined}
  running.then(undefined, () => {})
  throw new Fault(
    'plugin-error',
    `\`@${pending.node.name}\` has to wait for its variables, so they cannot be used before its phase, \`${pending.phase}\`.`
  )
}
