import {Parser} from 'acorn'

/** Every circle of calls in acorn goes through one of these. Each weighs about as its frames do. */
const weights = {
  nextToken: 2,
  parseMaybeAssign: 3,
  parseMaybeUnary: 1,
  parseExprAtom: 1,
  parseExprOp: 1,
  parseNew: 1,
  parseClass: 2,
  parseStatement: 3,
  parseBindingAtom: 3,
  regexp_disjunction: 3,
  regexp_classContents: 2
}

/**
 * Acorn, which calls `refuse` past a depth. A bracket weighs five, and Node's stack ends at about
 * 3,000. To catch that is not enough: V8 ends the process if it has to compile a regular expression there.
 */
export function parserWithin(
  most: number,
  refuse: (offset: number, source: string) => never
): typeof Parser {
  class Limited extends Parser {
    depth = 0
    declare start: number
  }

  for (const [name, weight] of Object.entries(weights)) {
    const inner: (...values: unknown[]) => unknown = Reflect.get(Parser.prototype, name)

    Reflect.set(Limited.prototype, name, function (this: Limited, ...values: unknown[]) {
      this.depth += weight
      if (this.depth > most) refuse(this.start, this.input)
      const result = inner.apply(this, values)
      this.depth -= weight
      return result
    })
  }

  return Limited
}
