// In place of `shallow-parser.js`. It gives acorn's nodes for what expressions have, and refuses the rest.

import {tooDeep} from '../dist/services/expressions/advice.js'
import {mostDepth, Refusal} from '../dist/services/expressions/terms.js'
import {findUnescaped, syntaxError, type Token, tokenAt, unescaped} from './expression-tokens.js'
import {reservedWords} from './names.js'

interface Node {
  type: string
  start: number
  end: number
  [member: string]: unknown
}

const levels = ['?? ||', '&&', '== != === !==', '< <= > >=', '+ -', '* / %']
const levelOf = new Map(levels.flatMap((signs, level) => signs.split(' ').map((it) => [it, level])))
const constants = new Map([
  ['true', true],
  ['false', false],
  ['null', null]
])

class Reader {
  readonly #source: string
  #token: Token
  #end = 0
  #depth = 0

  constructor(source: string) {
    this.#source = source
    this.#token = tokenAt(source, 0)
  }

  expression(): Node {
    this.#descend(5)
    const test = this.#binary(0)
    let node = test

    if (this.#eat('?')) {
      const consequent = this.expression()
      this.#expect(':')
      node = this.#node('ConditionalExpression', test, {
        test,
        consequent,
        alternate: this.expression()
      })
    }

    this.#depth -= 5
    return node
  }

  #binary(least: number): Node {
    let left = this.#unary()

    for (;;) {
      const {text: operator, start} = this.#token
      const level = levelOf.get(operator) ?? -1
      if (level < least) return left
      this.#take()
      const right = this.#binary(level + 1)
      const isMixed = (it: Node) =>
        it.type === 'LogicalExpression' && (it.operator === '??') !== (operator === '??')
      if (level < 2 && [left, right].some(isMixed))
        throw syntaxError(start, 'Logical expressions and coalesce expressions cannot be mixed')
      left = this.#node(level < 2 ? 'LogicalExpression' : 'BinaryExpression', left, {
        operator,
        left,
        right
      })
    }
  }

  #unary(): Node {
    const first = this.#token
    if (!['!', '-', '+'].includes(first.text)) return this.#postfix(this.#atom())
    this.#take()
    this.#descend(1)
    const argument = this.#unary()
    this.#depth--
    return this.#node('UnaryExpression', first, {operator: first.text, argument})
  }

  #postfix(first: Node): Node {
    for (let object = first; ; ) {
      const isOptional = this.#eat('?.')

      if (this.#eat('(')) {
        const values = this.#list(')', () => this.expression())
        object = this.#node('CallExpression', first, {callee: object, arguments: values})
      } else if (this.#eat('[')) {
        const property = this.#before(']')
        object = this.#node('MemberExpression', first, {object, property, computed: true})
      } else if (isOptional || this.#eat('.')) {
        object = this.#node('MemberExpression', first, {object, property: this.#name()})
      } else return object
    }
  }

  #atom(): Node {
    const first = this.#token
    const {kind, text: raw, start} = first
    if (raw === '`') return this.#template()
    if (kind === 'name' && !reservedWords.has(raw)) return this.#name()
    if (this.#eat('('))
      return this.#node('ParenthesizedExpression', first, {expression: this.#before(')')})
    if (this.#eat('['))
      return this.#node('ArrayExpression', first, {
        elements: this.#list(']', () => this.expression())
      })
    if (this.#eat('{'))
      return this.#node('ObjectExpression', first, {
        properties: this.#list('}', () => this.#property())
      })

    const value =
      kind === 'string'
        ? unescaped(raw.slice(1, -1), start + 1)
        : kind === 'number'
          ? Number(raw.replaceAll('_', ''))
          : constants.get(raw)
    if (value === undefined) throw syntaxError(start)
    this.#take()
    return this.#node('Literal', first, {value, raw})
  }

  #property(): Node {
    const first = this.#token
    const computed = this.#eat('[')
    const isLiteral = first.kind === 'string' || first.kind === 'number'
    const key = computed ? this.#before(']') : isLiteral ? this.#atom() : this.#name()
    const isShort =
      first.kind === 'name' && !reservedWords.has(first.text) && this.#token.text !== ':'
    if (!isShort) this.#expect(':')
    return this.#node('Property', first, {key, computed, value: isShort ? key : this.expression()})
  }

  #template(): Node {
    const first = this.#token
    const source = this.#source
    const [quasis, expressions]: [object[], Node[]] = [[], []]

    for (;;) {
      const start = this.#token.end
      const end = findUnescaped(
        source,
        start,
        (it, at) => it === '`' || (it === '$' && source[at + 1] === '{')
      )
      if (end >= source.length) throw syntaxError(first.start, 'Unterminated template')
      quasis.push({start, value: {cooked: unescaped(source.slice(start, end), start)}})
      this.#token = {...first, end: end + (source[end] === '`' ? 1 : 2)}
      this.#take()
      if (source[end] === '`') return this.#node('TemplateLiteral', first, {quasis, expressions})
      expressions.push(this.expression())
      if (this.#token.text !== '}') throw syntaxError(this.#token.start)
    }
  }

  #name(): Node {
    const first = this.#token
    if (first.kind !== 'name') throw syntaxError(first.start)
    this.#take()
    return this.#node('Identifier', first, {name: first.text})
  }

  #before(close: string): Node {
    const node = this.expression()
    this.#expect(close)
    return node
  }

  #list(close: string, read: () => Node): Node[] {
    const items: Node[] = []

    while (!this.#eat(close)) {
      items.push(read())
      if (this.#token.text !== close) this.#expect(',')
    }

    return items
  }

  #descend(cost: number): void {
    this.#depth += cost
    if (this.#depth > mostDepth) throw new Refusal(tooDeep, this.#token.start)
  }

  #node(type: string, {start}: {start: number}, members: object): Node {
    return {type, start, end: this.#end, ...members}
  }

  #take(): void {
    this.#end = this.#token.end
    this.#token = tokenAt(this.#source, this.#end)
  }

  #eat(sign: string): boolean {
    const isThere = this.#token.text === sign
    if (isThere) this.#take()
    return isThere
  }

  #expect(sign: string): void {
    if (!this.#eat(sign)) throw syntaxError(this.#token.start)
  }
}

export const ShallowParser = {
  parseExpressionAt: (source: string) => new Reader(source).expression()
}
