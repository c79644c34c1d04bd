import {costs} from '@emdd/limits'
import {didYouMean, Fault} from '@emdd/util/messages'
import {hasSentinels} from '@emdd/util/text'
import {describe, isRecord, noteSpelling, speltAt} from '@emdd/util/values'
import type {PendingCall} from '../state/resolution.js'
import {findVariable, type Scope, unknown, variablesIn} from '../state/scope.js'
import {withArgumentSpellings} from './spelling.js'

/** A typo is looked for among this many names, so that many of both take no quadratic time. */
const mostNames = 200

/** `doc.variables`, and `vars` in code. Each is read when it is asked for, as `site` is costly. */
export function variablesAt(
  {frame, scope}: PendingCall,
  onRead: (value: unknown) => void,
  names: Iterable<string> = Array.from(variablesIn(scope), ([name]) => name)
): Record<string, unknown> {
  const variables = {}

  for (const name of new Set(names)) {
    const variable = findVariable(scope, name)
    frame.resolution.meter?.countWork(costs.parsedCharacter)
    if (!variable) continue

    Object.defineProperty(variables, name, {
      enumerable: true,
      get() {
        const value = variable.read()
        if (value === unknown) return undefined
        onRead(value)
        return value
      }
    })
  }

  return variables
}

/** `doc.declare`. */
export function declareVariables(pending: PendingCall, values: unknown): void {
  const {declaration, node} = pending
  if (!isRecord(values))
    throw new TypeError(`\`doc.declare\` takes an object, not ${describe(values)}`)

  for (const [name, value] of Object.entries(withArgumentSpellings(values, pending))) {
    if (declaration?.values.has(name)) {
      declaration.values.set(name, value)
      noteSpelling(declaration.values, name, speltAt(values, name, value))
    } else if (hasSentinels(node.args.name ?? ''))
      throw new Fault(
        'invalid-argument',
        "A variable's name has to be written out. It cannot come from a placeholder."
      )
    else
      throw new TypeError(
        `\`${name}\` is none of the names that \`declares\` gave for this \`@${node.name}\``
      )
  }
}

/** A sentence with a space before it, if `name` is a likely typo for a variable. */
export function didYouMeanVariable(name: string, scope: Scope, onlyUsers = false): string {
  const names: string[] = []

  for (const [known, {kind}] of variablesIn(scope)) {
    if (onlyUsers && kind !== 'local' && kind !== 'option') continue
    if (names.push(known) === mostNames) break
  }

  return didYouMean(name, names)
}
