import {lookalikeOf} from '@emdd/util/text'
import type {AnyNode, CallExpression} from 'acorn'
import {listed} from './functions.js'
import {Refusal} from './terms.js'

const ownFunction = 'add a function of your own with the option `functions`'

export const strayArrow = `An expression cannot define a function, but as the \`key\` of one of emdd's, as in \`map(rows, row => row.price)\`. For anything else, ${ownFunction}.`

export const tooDeep =
  'This expression is nested or chained too deeply. Give parts of it names with `@let`.'

/** What other template languages write for an operator. */
const words = new Map([
  ['and', '&&'],
  ['or', '||'],
  ['not', '!'],
  ['is', '=='],
  ['eq', '=='],
  ['ne', '!='],
  ['mod', '%']
])

/** What serves for a method, or for a function of another language. */
const substitutes = new Map(
  Object.entries({
    'length size len count': '`list.length`, with no parentheses',
    'avg average': '`mean(list, key)`',
    'groupBy group_by': '`group(list, key)`',
    'uniq distinct': '`unique(list)`',
    forEach: '`@each`',
    filter: "`where(list, 'key', value)`",
    reduce: "`sum(list, 'key')`",
    'contains indexOf': '`includes(list, item)`',
    'toUpperCase upcase uppercase': '`upper(text)`',
    'toLowerCase downcase lowercase': '`lower(text)`',
    'toFixed toLocaleString': '`number(value, digits)`',
    'toLocaleDateString toISOString': '`date(value, style)`',
    'keys values': '`entries(object)`',
    equals: '`a == b`',
    not: '`!a`',
    and: '`a && b`',
    or: '`a || b`',
    default: '`a ?? b`'
  }).flatMap(([names, instead]) => names.split(' ').map((name) => [name, instead] as const))
)

/** A sentence with a space before it, or nothing. */
export function substituteFor(name: string): string {
  const instead = substitutes.get(name)
  return instead ? ` Use ${instead}.` : ''
}

export function refuseCall({callee, start}: CallExpression): Refusal {
  if (
    callee.type !== 'MemberExpression' ||
    callee.computed ||
    callee.property.type !== 'Identifier'
  )
    return new Refusal('An expression calls a function only by its bare name.', start)

  const {name} = callee.property
  const own = listed.get(name)
  const advice = own
    ? ` Use \`${own.signature}\`.`
    : substituteFor(name) || ` Use \`@js\`, or ${ownFunction}.`
  const reason = `An expression cannot call a method, such as \`.${name}()\`.${advice}`
  return new Refusal(reason, callee.property.start)
}

/** Why a piece of JavaScript is no part of expressions. */
export function refuseNode(node: AnyNode, source: string): Refusal {
  const at =
    node.type === 'AssignmentExpression' || node.type === 'BinaryExpression'
      ? source.indexOf(node.operator, node.left.end)
      : node.start
  return new Refusal(reasonFor(node), at)
}

function reasonFor(node: AnyNode): string {
  switch (node.type) {
    case 'AssignmentExpression':
    case 'UpdateExpression':
      return `An expression cannot assign with \`${node.operator}\`. Compare with \`==\`, or declare a variable with \`@let\`.`
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
      return strayArrow
    case 'BinaryExpression':
    case 'UnaryExpression':
      return `Expressions have no operator \`${node.operator}\`. ${insteadOfOperator(node.operator)}`
    case 'SequenceExpression':
      return 'An expression is one value. Write a list as `[a, b]`, and a decimal with a point.'
    case 'SpreadElement':
      return `Expressions have no \`...\`. Write the items out, or ${ownFunction}.`
    case 'NewExpression':
      return `Expressions have no \`new\`. \`date(value)\` reads a date. For more, ${ownFunction}.`
    case 'ThisExpression':
      return 'Expressions have no `this`. Name a variable. In `@each` the item is `item`, or what `as` names.'
    case 'Literal':
      return node.regex
        ? 'Expressions have no regular expressions. Use `includes(text, part)`, and put a path in quotes.'
        : 'Expressions have no big integers. Leave out the `n`, or put the digits in quotes.'
    default:
      return `This is JavaScript that expressions do not have. Use \`@js\`, or ${ownFunction}.`
  }
}

function insteadOfOperator(operator: string): string {
  if (operator === '|') return 'Write `||` for "or", and a filter as a function: `upper(name)`.'
  if (operator === '&') return 'Write `&&` for "and", and `+` to join text.'
  if (operator === 'in') return 'Use `includes(list, item)`, or `object.key != undefined`.'
  return `Use \`@js\`, or ${ownFunction}.`
}

/** Why the source cannot be read from `at` on. `problem` is the parser's own account, if it has one. */
export function refuseSyntax(source: string, at: number, problem = ''): Refusal {
  const rest = source.slice(at, at + 40)
  const token = /^(?:[\p{L}\p{N}_$]+|.)/u.exec(rest)?.[0] ?? ''
  const refuse = (reason: string, offset = at) => new Refusal(reason, offset)
  const lookalike = lookalikeOf(token.charAt(0))
  if (lookalike) return refuse(`In this expression, ${lookalike.advice}`)

  const not = /\bnot\s+$/.exec(source.slice(Math.max(0, at - 40), at))
  if (not) return refuse('Write `!` in place of `not`.', at - not[0].length)
  const operator = words.get(token.toLowerCase())
  if (operator) return refuse(`Write \`${operator}\` in place of \`${token}\`.`)

  if (token === 'if' || token === 'else') return refuse('Write a choice as `test ? a : b`.')
  if (token === 'contains') return refuse('Write `includes(list, item)` in place of `contains`.')
  if (token === '@')
    return refuse('Within an expression, a variable is its bare name, with no `@` or `;`.')
  if (token === ';') return refuse('An expression is one value, and has no `;`.')
  if (/^\.\d/.test(rest) && /[\w\])]/.test(source.charAt(at - 1)))
    return refuse('Within an expression, write the place in a list in brackets: `list[0]`.')
  if (/^Unterminated (?:string|template)/.test(problem))
    return refuse('This text has no closing quote.')
  if (problem.startsWith('Unterminated regular'))
    return refuse('A value cannot start with `/`. Put a path in quotes.', at - 1)
  if (problem.startsWith('Logical expressions and coalesce'))
    return refuse('`??` needs parentheses beside `&&` or `||`, as in `(a ?? b) || c`.')

  const word = /(?:^|[^\w$.])(class|default|new|function|import|case|for|with|in)\s*$/.exec(
    source.slice(Math.max(0, at - 40), at) + (/^[a-z]+$/.test(token) ? token : '')
  )?.[1]
  if (word)
    return refuse(
      `\`${word}\` is a word of JavaScript, which an expression cannot read as a variable. Give the variable another name.`,
      source.lastIndexOf(word, at)
    )

  if (source.slice(at).trim() === '')
    return refuse('This expression ends too early. A value or a closing bracket is missing.')
  if (problem && !problem.startsWith('Unexpected'))
    return refuse(
      `This expression cannot be read: ${problem.charAt(0).toLowerCase()}${problem.slice(1)}.`
    )
  return refuse(
    `\`${token}\` is not expected here. Put text in quotes, and an operator or a comma between two values.`
  )
}
