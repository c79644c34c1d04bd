// MDX compiles an attribute's `data.estree`, and never its `value`. The trees here are built from
// data and hold only literals, so no string is ever parsed as code.

import type {Component} from '@emdd/util/html'

/** An element of MDX, to stand among nodes of the kind that its children are. */
export function mdxElement<Node>(
  {name, props}: Component,
  inline: boolean,
  children: Node[]
): Node {
  const type = inline ? 'mdxJsxTextElement' : 'mdxJsxFlowElement'
  return {type, name, attributes: attributesOf(props), children} as Node
}

function attributesOf(props: Component['props']): object[] {
  if (!Object.keys(props).every((name) => /^[a-z][\w-]*$/i.test(name))) {
    const spread = {type: 'SpreadElement', argument: expressionOf(props)}
    const data = dataOf({type: 'ObjectExpression', properties: [spread]})
    return [{type: 'mdxJsxExpressionAttribute', value: `...${sourceOf(props)}`, data}]
  }

  return Object.entries(props).map(([name, value]) => ({
    type: 'mdxJsxAttribute',
    name,
    value: {
      type: 'mdxJsxAttributeValueExpression',
      value: sourceOf(value),
      data: dataOf(expressionOf(value))
    }
  }))
}

function dataOf(expression: object): object {
  const body = [{type: 'ExpressionStatement', expression}]
  return {estree: {type: 'Program', sourceType: 'module', body, comments: []}}
}

// In an object literal, the key `__proto__` would set the prototype unless it is computed.
function sourceOf(value: unknown): string {
  return JSON.stringify(value).replace(/(?<=[{,])"__proto__":/g, '["__proto__"]:')
}

function expressionOf(value: unknown): object {
  if (Array.isArray(value)) return {type: 'ArrayExpression', elements: value.map(expressionOf)}
  if (typeof value === 'number' && value < 0)
    return {type: 'UnaryExpression', operator: '-', prefix: true, argument: expressionOf(-value)}
  if (typeof value !== 'object' || value === null) return {type: 'Literal', value}

  const properties = Object.entries(value).map(([key, member]) => ({
    type: 'Property',
    kind: 'init',
    method: false,
    shorthand: false,
    computed: key === '__proto__',
    key: expressionOf(key),
    value: expressionOf(member)
  }))
  return {type: 'ObjectExpression', properties}
}
