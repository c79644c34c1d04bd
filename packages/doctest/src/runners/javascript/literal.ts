import {type AnyNode, parseExpressionAt} from 'acorn'
import {full} from 'acorn-walk'
import {aligned, withoutPlainNames} from '../../claims/spelling.js'
import {readValue} from '../../claims/written-value.js'

const constructors = /^(?:Map|Set|Date|RegExp|URL|\w*Error|\w+\d+(?:Clamped)?Array)$/
const harmless =
  /^(?:Literal|Identifier|Template(?:Literal|Element)|Property|SpreadElement|(?:Array|Object|Member|Binary|Logical|Chain)Expression)$/

/** What a claim can be compared with. Neither kind calls anything, as that could change the example. */
export function expressionsIn(text: string): {literals: string[]; expression?: string} {
  const value = withoutPlainNames(readValue(text)?.value ?? text)
  // The later lines of a template start after the comment's space, or wherever they are aligned.
  const ways = value.startsWith('`') ? [value.replaceAll('\n ', '\n'), aligned(value)] : [value]
  const found = [...new Set([...ways, text])].flatMap(parseWhole)
  // With `...`, an object lists some of the members, in any order.
  const [someOf] = /^\{.*[^\s,](?=\s*,\s*\.{3}\s*\}$)/s.exec(value) ?? []
  const [some] = someOf ? parseWhole(`${someOf}}`).filter(({node}) => isLiteral(node)) : []
  if (some) return {literals: [`Object.assign(${some.source}, {[Symbol.for('emdd.some')]: true})`]}
  const literals = found.filter(({node}) => isLiteral(node)).map(({source}) => source)
  const expression = found.findLast(({node}) => !isLiteral(node) && isHarmless(node))?.source
  // In `2 - 1`, what looks like a remark is more of the value.
  return expression === undefined ? {literals} : {literals: [], expression}
}

function parseWhole(text: string): Array<{node: AnyNode; source: string}> {
  try {
    const node = parseExpressionAt(text, 0, {ecmaVersion: 'latest'})
    const isAll = /^\s*[;,]?\s*(?:\/\/.*)?$/.test(text.slice(node.end))
    return isAll ? [{node, source: text.slice(0, node.end)}] : []
  } catch {
    return []
  }
}

function isHarmless(root: AnyNode): boolean {
  let holds = true

  full(root, (node) => {
    const isSign = node.type === 'UnaryExpression' && node.operator !== 'delete'
    holds &&= isSign || harmless.test(node.type) || isLiteral(node)
  })

  return holds
}

function isLiteral(node: AnyNode | null): boolean {
  switch (node?.type) {
    case undefined:
    case 'Literal':
      return true
    case 'Identifier':
      return ['undefined', 'NaN', 'Infinity'].includes(node.name)
    case 'TemplateLiteral':
      return node.expressions.length === 0
    case 'UnaryExpression':
      return '+-'.includes(node.operator) && isLiteral(node.argument)
    case 'ArrayExpression':
      return node.elements.every(isLiteral)
    case 'ObjectExpression':
      return node.properties.every(
        (it) => it.type === 'Property' && !it.computed && isLiteral(it.value)
      )
    case 'NewExpression':
      return (
        node.callee.type === 'Identifier' &&
        constructors.test(node.callee.name) &&
        node.arguments.every(isLiteral)
      )
    default:
      return false
  }
}
