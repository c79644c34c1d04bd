import type {
  AnyNode,
  ArrowFunctionExpression,
  Identifier,
  Literal,
  Property,
  SpreadElement
} from 'acorn'
import {refuseCall, refuseNode, tooDeep} from './advice.js'
import {type CallTerm, mostDepth, operators, Refusal, type Term} from './terms.js'

export interface Converted {
  source: string
  root: Term
  /** The count of terms, which no evaluation exceeds but for the rounds of its arrow functions. */
  steps: number
  names: string[]
  calls: CallTerm[]
}

/** Turn acorn's tree into terms. What is not named here is refused, whatever JavaScript gains. */
export function convert(tree: AnyNode, source: string): Converted {
  const names = new Set<string>()
  const calls: CallTerm[] = []
  let steps = 0
  let depth = 0
  /** The arrow functions around the current node, the innermost last. */
  const arrows: Array<{name: string; members: Array<Extract<Term, {type: 'member'}>>}> = []

  function term(node: AnyNode, isGuarded = false): Term {
    steps++
    if (++depth > mostDepth) throw new Refusal(tooDeep, node.start)
    const result = termOf(node, isGuarded)
    depth--
    return result
  }

  /** `isGuarded` says that the node stands left of `??`. */
  function termOf(node: AnyNode, isGuarded: boolean): Term {
    const at = node.start

    switch (node.type) {
      case 'Literal':
        return literal(node)
      case 'Identifier':
        return variable(node, isGuarded)
      case 'ParenthesizedExpression':
      case 'ChainExpression':
        return term(node.expression, isGuarded)
      case 'TemplateLiteral': {
        const parts = node.quasis.flatMap(({start, value}, index): Term[] => {
          const text: Term = {type: 'literal', at: start, value: value.cooked}
          const inner = node.expressions[index]
          return inner ? [text, term(inner)] : [text]
        })
        return {type: 'template', at, parts}
      }
      case 'ArrayExpression': {
        const items = node.elements.map((item) => {
          if (item) return term(item)
          throw new Refusal('This list has a comma with no item before it.', at)
        })
        return {type: 'array', at, items}
      }
      case 'ObjectExpression':
        return {type: 'object', at, members: node.properties.map(member)}
      case 'MemberExpression': {
        const object = term(node.object, isGuarded)
        if (node.optional && 'mayBeMissing' in object) object.mayBeMissing = true
        const isInChain = node.optional || (object.type === 'member' && object.mayBeMissing)
        const member = {at, end: node.end, object, key: key(node.property, node.computed)}
        const read: Term = {type: 'member', ...member, mayBeMissing: isGuarded || isInChain}
        if (object.type === 'name')
          arrows.findLast(({name}) => name === object.name)?.members.push(read)
        return read
      }
      case 'UnaryExpression': {
        const {operator} = node
        if (operator !== '!' && operator !== '-' && operator !== '+') break
        const operand = term(node.argument)
        // As a literal, a negative argument is checked before there are values.
        return operator === '-' && operand.type === 'literal' && typeof operand.value === 'number'
          ? {type: 'literal', at, value: -operand.value}
          : {type: 'unary', at, operator, operand}
      }
      case 'BinaryExpression': {
        const strict = /^[=!]=$/.test(node.operator) ? `${node.operator}=` : node.operator
        const operator = operators.find((it) => it === strict)
        if (!operator) break
        return {type: 'binary', at, operator, left: term(node.left), right: term(node.right)}
      }
      case 'LogicalExpression': {
        const {operator} = node
        const left = term(node.left, operator === '??')
        const right = term(node.right, operator === '??' && isGuarded)
        return {type: 'logical', at, operator, left, right}
      }
      case 'ConditionalExpression': {
        const test = term(node.test)
        return {type: 'choice', at, test, yes: term(node.consequent), no: term(node.alternate)}
      }
      case 'CallExpression': {
        if (node.callee.type !== 'Identifier') throw refuseCall(node)
        const call: CallTerm = {type: 'call', at, name: node.callee.name, values: []}
        calls.push(call)
        call.values = node.arguments.map((it) =>
          it.type === 'ArrowFunctionExpression' ? arrow(it) : term(it)
        )
        return call
      }
    }

    throw refuseNode(node, source)
  }

  function arrow({
    params: [parameter, more],
    body,
    async,
    start: at
  }: ArrowFunctionExpression): Term {
    if (parameter?.type !== 'Identifier' || more || async)
      throw new Refusal('An arrow function takes one item, as in `row => row.price`.', at)
    if (body.type === 'BlockStatement')
      throw new Refusal(
        'An arrow function gives one expression. Put an object in parentheses: `row => ({…})`.',
        body.start
      )
    const own: (typeof arrows)[number] = {name: parameter.name, members: []}
    const before = steps
    arrows.push(own)
    const result = term(body)
    arrows.pop()
    const columns = own.members.flatMap(({key, mayBeMissing}) =>
      key.type === 'literal' && typeof key.value === 'string' && !mayBeMissing ? key.value : []
    )
    return {
      type: 'arrow',
      at,
      name: own.name,
      body: result,
      steps: steps - before,
      columns: [...new Set(columns)]
    }
  }

  function literal(node: Literal): Term {
    const {value, raw = '', start: at} = node
    if (node.regex || value instanceof RegExp || typeof value === 'bigint')
      throw refuseNode(node, source)
    // JavaScript reads `010` as 8.
    if (/^0\d/.test(raw))
      throw new Refusal(`Write \`${raw}\` with no zero before it, or in quotes if it is text.`, at)
    return {type: 'literal', at, value}
  }

  function variable({name, start: at}: Identifier, mayBeUndeclared: boolean): Term {
    if (name === 'undefined') return {type: 'literal', at, value: undefined}
    if (name.startsWith('$'))
      throw new Refusal(
        `A variable has no \`$\` before it. Write \`${name.slice(1) || 'name'}\`.`,
        at
      )
    if (!arrows.some((it) => it.name === name)) names.add(name)
    return {type: 'name', at, name, mayBeUndeclared, mayBeMissing: mayBeUndeclared}
  }

  function member(node: Property | SpreadElement): {key: Term; value: Term} {
    if (node.type === 'SpreadElement') throw refuseNode(node, source)
    return {key: key(node.key, node.computed), value: term(node.value)}
  }

  function key(node: AnyNode, isComputed: boolean): Term {
    return !isComputed && node.type === 'Identifier'
      ? {type: 'literal', at: node.start, value: node.name}
      : term(node)
  }

  const root = term(tree)
  return {source, root, steps, names: [...names], calls}
}
