import {Parser} from 'acorn'
import {tooDeep} from './advice.js'
import {mostDepth, Refusal} from './terms.js'

/** Every circle of calls in acorn goes through one of these. A bracket costs five in all. */
const costs = {
  parseMaybeAssign: 3,
  parseMaybeUnary: 1,
  parseExprAtom: 1,
  parseExprOp: 1,
  parseStatement: 3,
  parseBindingAtom: 3,
  regexp_disjunction: 3
}

/**
 * Acorn, stopped well before the stack ends. To catch the overflow is not enough: V8 ends the
 * process if it has to compile a regular expression there.
 */
export class ShallowParser extends Parser {
  depth = 0
  declare start: number
}

for (const [name, cost] of Object.entries(costs)) {
  const inner: (...values: unknown[]) => unknown = Reflect.get(Parser.prototype, name)

  Reflect.set(ShallowParser.prototype, name, function (this: ShallowParser, ...values: unknown[]) {
    this.depth += cost
    if (this.depth > mostDepth) throw new Refusal(tooDeep, this.start)
    const result = inner.apply(this, values)
    this.depth -= cost
    return result
  })
}
