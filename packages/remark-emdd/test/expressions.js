import {evaluate} from '../dist/services/expressions/evaluate.js'
import {parseExpression} from '../dist/services/expressions/parse.js'

export const locate = ({line, column}) => ({line, column})

/** Evaluates expressions in turn, under limits that they share. */
export function evaluator(variables = {}, {functions = {}, lang, most = 2 ** 26} = {}) {
  const counted = {steps: 0, size: 0}
  const counter = (name) => (amount) => {
    counted[name] += amount
    if (counted[name] > most) throw new Error('Past the limit')
  }
  const unknown = []
  const surroundings = {
    lookUp: (name) => (Object.hasOwn(variables, name) ? {value: variables[name]} : undefined),
    onUndeclared: (name, {line, column}) => unknown.push(`${name} ${line}:${column}`),
    onWarning: () => {},
    functions,
    lang,
    locate,
    countSteps: counter('steps'),
    countSize: counter('size')
  }
  const names = new Set(Object.keys(functions))
  const run = (source) => evaluate(parseExpression(source, names, locate), surroundings).value
  return Object.assign(run, {unknown, counted})
}

export function faultOf(run) {
  try {
    run()
  } catch (error) {
    return {ruleId: error.ruleId, message: error.message, ...error.details?.place}
  }

  throw new Error('Expected a fault')
}
