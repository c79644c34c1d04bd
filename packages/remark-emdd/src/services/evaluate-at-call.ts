import {didYouMean} from '@emdd/util/messages'
import type {Locator} from '@emdd/util/text'
import {isRecord, type Spelt} from '@emdd/util/values'
import {reportAtCall} from '../state/report.js'
import type {PendingCall} from '../state/resolution.js'
import {findVariable, unknown, withValues} from '../state/scope.js'
import {atCall} from './call-texts.js'
import {evaluate, type Surroundings} from './expressions/evaluate.js'
import {type Expression, parseExpression} from './expressions/parse.js'
import {speltVariable} from './spelling.js'
import {didYouMeanVariable, whereItEnded} from './variables.js'

const noNames = new Set<string>()

/** `doc.evaluate`. A plugin counts on emdd's functions, so the user's do not replace them here. */
export function evaluateForPlugin(
  pending: PendingCall,
  source: string,
  values: Record<string, unknown>
): unknown {
  const locate = atCall(pending)
  const scope = withValues(undefined, values, 'local')
  return resultOf(parseExpression(source, noNames, locate), locate, {...pending, scope}, false)
    .value
}

export function resultOf(
  expression: Expression,
  locate: Locator,
  pending: PendingCall,
  isAuthors = true
): Spelt {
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
  if (
    hooks.isCheck &&
    isAuthors &&
    expression.calls.some(({name}) => settings.functionNames.has(name))
  )
    return {value: unknown}
  if (expression.names.some((name) => lookUp(name)?.value === unknown)) return {value: unknown}
  const {lang} = resolution.docArgs

  return evaluate(expression, {
    lookUp,
    locate,
    functions: isAuthors ? settings.functions : {},
    lang: typeof lang === 'string' ? lang : undefined,
    countSteps: (steps) => budget.countSteps(steps),
    countSize: (size) => budget.countSize(size),
    onWarning: (ruleId, reason, place) => reportAtCall(pending, ruleId, reason, {place}),
    onMissing: settings.strictVariables && isAuthors ? reportMissing : undefined,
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
