import {render, renderSync} from 'emdd'
import {emddFromMarkdown, emddToMarkdown, findPlaceholders} from 'emdd/mdast-util-emdd'
import {emdd} from 'emdd/micromark-extension-emdd'
import emddParse from 'emdd/parse'
import remarkEmdd from 'emdd/remark'
import {fromMarkdown} from 'mdast-util-from-markdown'
import {toMarkdown} from 'mdast-util-to-markdown'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkStringify from 'remark-stringify'
import {unified} from 'unified'
import {visit} from 'unist-util-visit'
import {expect, test} from 'vitest'
import {plainPipeline} from '../support/pipelines.js'

const processorWith = (parser = remarkParse, options = {placeholders: true}) =>
  unified()
    .use(parser)
    .use(remarkGfm)
    .use(remarkEmdd, {resolve: false, ...options})
    .use(remarkStringify)
const parse = (source) => processorWith().parse(source)

function nodesIn(tree, type = 'emddPlaceholder') {
  const nodes = []
  visit(tree, type, (node) => void nodes.push(node))
  return nodes
}

test.each([remarkParse, emddParse])('a placeholder is a node with its place', (parser) => {
  expect(nodesIn(processorWith(parser).parse('Hi @user.name;, _@a.b?|raw;_'))).toEqual([
    {
      type: 'emddPlaceholder',
      path: ['user', 'name'],
      optional: false,
      raw: false,
      position: {start: {line: 1, column: 4, offset: 3}, end: {line: 1, column: 15, offset: 14}}
    },
    expect.objectContaining({path: ['a', 'b'], optional: true, raw: true})
  ])
})

test.each(['\\@user;', 'ann@example.com;', '`@user;`', '@user', 'a @end; b', '@a..b;'])(
  '%s stays what it is',
  (source) => {
    expect(parse(source).children).toEqual(processorWith(remarkParse, {}).parse(source).children)
  }
)

test('without the option there are no such nodes, and with calls that run it is refused', () => {
  expect(nodesIn(processorWith(remarkParse, {}).parse('@user;'))).toEqual([])
  expect(() => unified().use(remarkEmdd, {placeholders: true}).freeze()).toThrow('`resolve: false`')
})

test.each(['Hi @user.name;, not \\@user;\n', 'Only \\@user;\n', '# *@a?;* @b|raw;\n'])(
  '%j is written back',
  (source) => {
    const tree = fromMarkdown(source, {
      extensions: [emdd({placeholders: true})],
      mdastExtensions: [emddFromMarkdown()]
    })
    expect(toMarkdown(tree, {extensions: [emddToMarkdown()]})).toBe(source)
  }
)

test('a changed node is written, and the escapes beside it are kept', async () => {
  const rename = () => (tree) => {
    for (const node of nodesIn(tree)) node.path[0] = 'client'
  }
  const file = await processorWith()
    .use(rename)
    .process('@user; \\@user;\n\n| a |\n| - |\n| @user\\|raw; |')
  expect(String(file)).toContain('@client; \\@user;')
  expect(String(file)).toContain('| @client\\|raw; |')
})

test.each([
  'Hi @user.name;, not \\@user.name;',
  'Only \\@user.name;',
  '@note|raw;',
  '_@user.name;_ v@user.name; `@user.name;` [a](/@user.name;) @nobody;',
  '| a |\n| - |\n@each(of={[1, 2]}):\n| @item; |\n@end;'
])('the tree of %j renders as its source does', async (source) => {
  const variables = {user: {name: 'Ann'}, note: '# *Hi*'}
  const html = String(renderSync(source, {variables}))
  const tree = parse(source)
  expect(String(await render(tree, {variables}))).toBe(html)
  expect(String(renderSync(JSON.stringify(tree), {variables, from: 'mdast'}))).toBe(html)
  const pipeline = plainPipeline({options: {variables}})
  expect(pipeline.stringify(await pipeline.run(tree, source))).toBe(html)
})

test.each([
  ['auto', emddParse],
  ['micromark', remarkParse]
])('a call has the places of its arguments, with the engine %s', (_, parser) => {
  const source = '> @weave(name="card"\n>   size={1 + 2} wide);'
  const [call] = nodesIn(processorWith(parser, {}).parse(source), 'emddBlock')
  const slice = (it) => it && source.slice(it.start.offset, it.end.offset)
  const places = Object.values(call.data.argumentPositions)
  expect(places.map(({name, value}) => [slice(name), slice(value)])).toEqual([
    ['name', 'card'],
    ['size', '1 + 2'],
    ['wide', undefined]
  ])
})

test('`findPlaceholders` finds those in any text', () => {
  expect(findPlaceholders('a @b.c?; \\@d;')).toMatchObject([
    {start: 2, written: '@b.c?;', path: ['b', 'c'], optional: true, escaped: false},
    {path: ['d'], escaped: true}
  ])
})

test('`|raw` in a row is written back whole, and warned of in a tree that has it in two cells', async () => {
  const source = '| a | b |\n| - | - |\n| @x|raw; | z |'
  expect(String(await processorWith().process(source))).toContain('| @x\\|raw; | z |')
  const {messages} = renderSync(parse(source), {variables: {x: 1}})
  expect(messages).toMatchObject([{ruleId: 'malformed-call', line: 3}])
})
