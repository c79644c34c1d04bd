import {type Call, type Doc, definePlugin} from '../api/index.js'

export const condition = definePlugin({
  name: 'if',
  description: 'Puts in its content if a value is truthy',
  children: 'only',
  commonName: true,
  body: 'none',
  parameters: {test: {type: 'any', required: true, description: 'The condition'}},
  transform: choose,
  check: choose
})

export const alternative = definePlugin({
  name: 'else',
  description: 'Puts in its content if the `if` or the `each` above it gave nothing',
  children: 'only',
  commonName: true,
  body: 'none',
  parameters: {test: {type: 'any', description: 'A condition of its own'}},
  transform: choose,
  check: choose
})

function choose({args, children = [], otherwise, node}: Call<{test: unknown}>, doc: Doc): unknown {
  const {test} = args

  if (typeof test === 'string' && node.expressions?.test === undefined && isExpression(test, doc)) {
    const reason = `In quotes, \`${test}\` is a string, and any string but the empty one is truthy. Put the condition in braces: \`test={…}\`.`
    doc.warn(reason, {argument: 'test'})
  }

  const nodes = test || !('test' in args) ? children : otherwise
  return nodes && doc.resolve(nodes)
}

function isExpression(text: string, doc: Doc): boolean {
  return (
    /^(?:false|0)$|^[!{$]|[=<>]|&&|\|\|/.test(text) || (text.split('.')[0] ?? '') in doc.variables
  )
}
