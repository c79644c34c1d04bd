import {type AnyNode, parseExpressionAt} from 'acorn'

const constructors = /^(?:Map|Set|Date|RegExp|URL|\w*Error|\w+\d+(?:Clamped)?Array)$/

/** The text as an expression, if it is a value written out. Any other expression could run code. */
export function literalIn(text: string): string | undefined {
  try {
    const node = parseExpressionAt(text, 0, {ecmaVersion: 'latest'})
    const isAll = /^\s*[;,]?\s*(?:\/\/.*)?$/.test(text.slice(node.end))
    return isAll && isLiteral(node) ? text.slice(0, node.end) : undefined
  } catch {
    return undefined
  }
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
