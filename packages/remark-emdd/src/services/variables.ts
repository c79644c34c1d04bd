import {costs} from '@emdd/limits'
import {didYouMean, Fault} from '@emdd/util/messages'
import {hasSentinels} from '@emdd/util/text'
import {describe, isRecord, noteSpelling, speltAt} from '@emdd/util/values'
import type {Call} from 'mdast-util-emdd/internal'
import {isName} from 'micromark-extension-emdd/internal'
import type {Point} from 'unist'
import type {Frame, PendingCall} from '../state/resolution.js'
import {findVariable, type Scope, unknown, variablesIn} from '../state/scope.js'
import type {Settings} from '../state/settings.js'
import {currentValue, withArgumentSpellings} from './spelling.js'

/** A typo is looked for among this many names, so that many of both take no quadratic time. */
const mostNames = 200

/** `doc.variables`, and `vars` in code. Each is read when it is asked for, as `site` is costly. */
export function variablesAt(
  {frame, scope}: PendingCall,
  handOver: (value: unknown, name: string) => unknown,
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
        const value = currentValue(variable, frame)
        return value === unknown ? undefined : handOver(value, name)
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

/** Nothing, if the plugin's `declares` throws. That is reported when the call is reached. */
export function namesDeclaredBy(node: Call, {plugins}: Pick<Settings, 'plugins'>): string[] {
  try {
    return [plugins.get(node.name)?.declares?.(node)].flat().filter(isName)
  } catch {
    return []
  }
}

/** Sentences with a space before them, if `name` was declared in a container above `place`. */
export function whereItEnded(name: string, {file, resolution}: Frame, place: Point): string {
  const {frame, node} = resolution.containersOfVariables.get(name) ?? {}
  const {start, end} = node?.position ?? {}
  if (frame?.file !== file || !start || !end || place.line < end.line) return ''
  return ` The one in the \`@${node?.name}\` of line ${start.line} ended with that container. Declare it outside, as in \`@let(${name}={test ? 'this' : 'that'});\`.`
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
