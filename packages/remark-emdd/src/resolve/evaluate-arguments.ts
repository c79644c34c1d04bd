import {didYouMean} from '@emdd/util/messages'
import {hasSentinels, type Locator} from '@emdd/util/text'
import {isRecord, type Spelt} from '@emdd/util/values'
import {isFragment} from '../api/markup.js'
import type {PluginDefinition} from '../api/plugin.js'
import {locatorOf} from '../services/call-texts.js'
import {evaluate, type Surroundings} from '../services/expressions/evaluate.js'
import {type Expression, parseExpression} from '../services/expressions/parse.js'
import {fill, valueInCode} from '../services/fill-call.js'
import {speltVariable} from '../services/spelling.js'
import {didYouMeanVariable, whereItEnded} from '../services/variables.js'
import {reportAtCall} from '../state/report.js'
import type {PendingCall} from '../state/resolution.js'
import {findVariable, unknown} from '../state/scope.js'

export function parseArguments(
  pending: PendingCall,
  plugin: PluginDefinition
): Array<[name: string, expression: Expression, locate: Locator]> {
  const {functionNames} = pending.frame.resolution.settings

  return Object.entries(pending.node.expressions ?? {}).map(([name, unfilled]) => {
    if (plugin.parameters?.[name]?.type === 'code') throw valueInCode(pending)
    const source = fill(unfilled, 'code', pending)
    const locate: Locator = (point) => locatorOf(pending, source, name)(point)
    return [name, parseExpression(source, functionNames, locate), locate]
  })
}

/**
 * The values of a call's expressions. One that is text goes into the call's arguments as a sentinel instead,
 * so that it stays a value wherever the plugin puts it, as that of a placeholder does.
 */
export function evaluateArguments(
  pending: PendingCall,
  plugin: PluginDefinition
): Map<string, unknown> {
  const {sentinels, hasLateSentinels} = pending.frame.resolution
  const values = new Map<string, unknown>()

  for (const [name, unfilled] of hasLateSentinels ? Object.entries(pending.node.args) : []) {
    const isUnknown =
      hasSentinels(unfilled) &&
      sentinels
        .split(unfilled)
        .some((it) => typeof it !== 'string' && it.interpolation?.stateOfVariable?.() === 'unknown')
    if (isUnknown) values.set(name, unknown)
  }

  for (const [name, expression, locate] of pending.node.expressions
    ? parseArguments(pending, plugin)
    : []) {
    const result = resultOf(expression, locate, pending)
    const {value} = result
    const type = plugin.parameters?.[name]?.type
    const isText =
      typeof value === 'string'
        ? type !== 'number' && type !== 'boolean'
        : type === 'markup' && isFragment(value)

    if (isText) {
      const {frame, node, scope} = pending
      const sentinel = sentinels.add({
        frame,
        node,
        scope,
        phase: 'content',
        interpolation: {read: () => value}
      })
      pending.node = {...node, args: {...node.args, [name]: sentinel}}
    } else values.set(name, value)

    if (typeof value === 'number') {
      pending.spellings ??= new Map()
      pending.spellings.set(name, result)
    }
  }

  return values
}

function resultOf(expression: Expression, locate: Locator, pending: PendingCall): Spelt {
  const {scope, frame} = pending
  const {resolution} = frame
  const {budget, settings, hooks} = resolution

  function lookUp(name: string): Spelt | undefined {
    const variable = findVariable(scope, name)
    if (variable) return speltVariable(pending, name, variable)
    if (name !== 'context') return undefined
    // In a check, the code that would have filled it has not run.
    return {value: hooks.isCheck ? unknown : (resolution.sandbox?.share() ?? resolution.context)}
  }

  const reportMissing: Surroundings['onMissing'] = ({written, key, holder}, place) => {
    // A template says in its `args` which of its own may be missing.
    if (written === key && findVariable(scope, key)?.kind !== 'option') return
    const hint = didYouMean(key, isRecord(holder) ? Object.keys(holder).slice(0, 200) : [])
    const reason = `\`${written}\` has no value.${hint} If it may be missing, write \`${written} ?? false\`, or another value after the \`??\`.`
    reportAtCall(pending, 'missing-value', reason, {place})
  }

  // A user's function may count its calls, or worse.
  if (hooks.isCheck && expression.calls.some(({name}) => settings.functionNames.has(name)))
    return {value: unknown}
  if (expression.names.some((name) => lookUp(name)?.value === unknown)) return {value: unknown}
  const {lang} = resolution.docArgs

  return evaluate(expression, {
    lookUp,
    locate,
    functions: settings.functions,
    lang: typeof lang === 'string' ? lang : undefined,
    countSteps: (steps) => budget.countSteps(steps),
    countSize: (size) => budget.countSize(size),
    onMissing: settings.strictVariables ? reportMissing : undefined,
    onUndeclared(name, place) {
      const advice =
        whereItEnded(name, frame, place) ||
        didYouMeanVariable(name, scope) ||
        ` Declare it, put it in quotes if it is meant as text, or write \`${name} ?? false\` if it may be missing.`
      reportAtCall(pending, 'unknown-variable', `No variable is named \`${name}\`.${advice}`, {
        place
      })
    }
  })
}
