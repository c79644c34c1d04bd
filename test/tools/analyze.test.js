import {spawnSync} from 'node:child_process'
import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {analyze, compile, definePlugin, parseExpression} from 'emdd'
import remarkEmdd from 'emdd/remark'
import remarkParse from 'remark-parse'
import remarkStringify from 'remark-stringify'
import {unified} from 'unified'
import {expect, test} from 'vitest'
import remarkUnusedVariables from '../../examples/unused-variables.js'
import {cwd, emdd, read, write} from '../support/command.js'

const fence = (lang, text) => `\`\`\`${lang}\n${text}\n\`\`\``
const template = (head, body) => `@template(name="t" ${head})\n\`\`\`\`\n${body}\n\`\`\`\`\n\n`
const analyzeFile = (path, options) => analyze({cwd, path, value: read(path)}, options)
const slice = (text, {start, end}) => text.slice(start.offset, end.offset)

test.each([
  ['@a; `@b;` [c](/@c; "@d;") ![@e;](x) <i title="@f;">', 'a b c d e f'],
  [`${fence('sh', '@a;')}\n\n<div>@print(value={b});</div>`, 'a b'],
  ['@if(test={a}):\n@b;\n@else(test={c.d[e]}):\n@f?;\n@end;', 'a b c e f'],
  ['@print(value={upper(a) + docArgs.x + context.y + `$' + '{b}`}); @docArgs.title;', 'a b'],
  ['\\@a; ann@example.com; `@print(value={b});` <!-- @print(value={c}); -->', ''],
  ['---\ntitle: "@a;"\n---\n\n@js(expr="\'@b;\' + vars.c");', 'c'],
  ['@a; \n\n@let(a="1" b={a});\n\n@b;', 'a'],
  ['@each(of={rows} as="row" index="n"):\n@row; @n; @item;\n@else:\n@n;\n@end;', 'item n rows'],
  ['@if(test={a}):\n@let(b="1");\n@b;\n@end;\n\n@let(c="1");\n\n@c;', 'a'],
  [`@let(a="1");\n\n${template('args="b c?"', '@a; @b; @c; @children;')}`, 'a'],
  [
    template(
      'args="a"',
      '@each(of={a} as="b"):\n@if(test={c}):\n@b; @print(value={d});\n@end;\n@end;'
    ),
    'c d'
  ],
  [template('format="markdown"', '@let(a={b});\n\n@a; `@print(value={c});`'), 'b'],
  ['| a |\n| - |\n@each(of={a}):\n| @print(value={item \\|\\| b}); |\n@end;', 'a b'],
  ['v@a.b; @a.c; v@d.e;', 'a'],
  ['@js()\n```\n// vars.a\nreturn vars.b\n```', 'b'],
  ['> @print(value={a +\n> b});', 'a b'],
  [fence('sh emdd', '@each(of={a}):\n@item; @b;\n@end;'), 'a b'],
  ['@let(src="@a;");\n\n@data(name="name")\n```yaml\nx: "@b;"\n```\n\n@name.x; @src;', 'a b']
])('%j needs %j', (source, needs) => {
  const analysis = analyze(source)
  expect(analysis.needs.join(' ')).toBe(needs)
  for (const {name, position} of analysis.uses) expect(slice(source, position)).toBe(name)
  for (const {name, node} of analysis.calls)
    expect(slice(source, node.position)).toMatch(new RegExp(`^@${name}`))
})

test('a use has its members and its declaration', () => {
  const source = '@let(user={{name: "Ann"}});\n\n@user.name; @print(value={other.a["b"][user].c});'
  const at = (line, column, length) => ({
    start: expect.objectContaining({line, column}),
    end: expect.objectContaining({line, column: column + length})
  })
  const declaration = {path: 'a.md', position: at(1, 6, 4), call: 'let'}

  expect(analyze({path: 'a.md', value: source}).uses).toEqual([
    {name: 'user', members: ['name'], path: 'a.md', position: at(3, 2, 4), declaration},
    {name: 'other', members: ['a', 'b'], path: 'a.md', position: at(3, 27, 5)},
    {name: 'user', members: [], path: 'a.md', position: at(3, 40, 4), declaration}
  ])
})

test('it follows includes in every branch, and lists each file', () => {
  write(
    'a.md',
    '@let(a="1");\n\n@if(test={false}):\n@include(src="sub/b.md" with={{b: 1}});\n@end;\n\n@include(src="@x;.md");\n\n@include(src="code.md" as="code");'
  )
  write(
    'sub/b.md',
    '@a; @b; @c;\n\n@data(name="d" src="none.csv");\n\n@include(src="../a.md");\n\n@include(src="c.md" lines="1");'
  )
  write('sub/c.md', '@e;\n@f;')
  write('code.md', '@g;')
  const {calls, uses, needs, files} = analyzeFile('a.md')

  expect(needs).toEqual(['c', 'e', 'x'])
  expect(files.toSorted()).toEqual(
    ['a.md', 'code.md', 'sub/b.md', 'sub/c.md', 'sub/none.csv'].map((it) => join(cwd, it))
  )
  expect(calls.filter(({path}) => path === 'sub/b.md').map(({name}) => name)).toEqual([
    'data',
    'include',
    'include'
  ])
  expect(uses.find(({name}) => name === 'b')).toMatchObject({
    path: 'sub/b.md',
    declaration: {path: 'a.md', call: 'include'}
  })
  expect(analyzeFile('a.md', {trust: 'none'}).needs).toEqual(['x'])
})

test('a file that is included many times over is read once', () => {
  for (let n = 0; n < 40; n++)
    write(`${n}.md`, `@if(test={false}):\n${`@include(src="${n + 1}.md");\n`.repeat(2)}@end;`)
  write('40.md', '@last;')
  expect(analyzeFile('0.md').needs).toEqual(['last'])
})

test('the templates of the options count where they are woven', () => {
  const templates = {card: {args: 'title', body: '@title; @shop;'}, other: {body: '@never;'}}
  expect(analyze('@weave(name="card" title="a");', {templates}).needs).toEqual(['shop'])
})

test.each(['full', 'sandbox', 'none'])(
  'its messages are those of `emdd check`, at the trust %s',
  (trust) => {
    write(
      'a.md',
      '@js(expr="1 +");\n\n@js(value="globalThis.hasRun = true");\n\n@print(value={a b});\n\n@toc()\n\n@weave(name="x");'
    )
    const reported = JSON.parse(emdd(['check', 'a.md', '--format=json', '--trust', trust]).stdout)
    const {messages} = analyzeFile('a.md', {trust})
    expect(messages.length).toBeGreaterThan(3)
    expect(messages.map(({ruleId, line}) => [ruleId, line])).toEqual(
      reported.map(({ruleId, line}) => [ruleId, line])
    )
    expect(globalThis.hasRun).toBeUndefined()
  }
)

test.each([
  ['>'.repeat(500), 'too-deep'],
  [new Uint8Array([0, 1, 2, 3, 255]), 'not-text'],
  ['---\n[\n---', 'invalid-data'],
  ['@if(test={a}):', 'unclosed-body'],
  [template('format="markdown"', `${'>'.repeat(500)} @a;`), 'too-deep']
])('a fault is a message: %#', (source, ruleId) => {
  expect(analyze(source).messages.map((it) => it.ruleId)).toContain(ruleId)
})

test('neither it nor `compile` calls a function of the options', () => {
  let count = 0
  const options = {functions: {next: () => ++count}}
  analyze('@print(value={next()});', options)
  expect(String(compile('No. @print(value={next()});', options).renderSync())).toBe('<p>No. 1</p>')
})

test('it does not wait for a plugin', () => {
  const slow = definePlugin({
    name: 'slow',
    transform: () => '',
    check: () => Promise.reject(new Error('late'))
  })
  expect(analyze('@slow(a="@b;");', {plugins: [slow]})).toMatchObject({needs: ['b'], messages: []})
})

test('`emdd inspect --analysis` prints it', () => {
  write('a.md', '@print(value={a.b});')
  expect(JSON.parse(emdd(['inspect', 'a.md', '--analysis']).stdout)).toMatchObject({
    calls: [{name: 'print', path: 'a.md', node: {expressions: {value: 'a.b'}}}],
    uses: [{name: 'a', members: ['b']}],
    needs: ['a'],
    files: [],
    messages: expect.arrayContaining([
      expect.objectContaining({ruleId: 'unknown-variable', line: 1})
    ])
  })
})

test('`parseExpression` gives an ESTree, or a message with its column', () => {
  expect(parseExpression('(a.b) + own(1)')).toMatchObject({
    type: 'BinaryExpression',
    left: {type: 'MemberExpression', start: 1},
    right: {type: 'CallExpression'}
  })
  expect(() => parseExpression('a + * b')).toThrow(
    expect.objectContaining({ruleId: 'invalid-expression', line: 1, column: 5})
  )
  expect(() => parseExpression('a = 1')).toThrow(
    expect.objectContaining({ruleId: 'invalid-expression'})
  )
})

const examplePath = (name) => fileURLToPath(new URL(`../../examples/${name}.js`, import.meta.url))

test.each(['unused-variables', 'rename-variable'])('the example %s is short', (name) => {
  expect(readFileSync(examplePath(name), 'utf8').split('\n').length).toBeLessThan(40)
})

test('the lint rule of the examples finds an unused variable', async () => {
  const file = await unified()
    .use([remarkParse, [remarkEmdd, {resolve: false}], remarkUnusedVariables, remarkStringify])
    .process('@let(a="1" b="2");\n\n@if(test={false}):\n`@a;`\n@end;')
  expect(file.messages.map(String)).toEqual(['1:12-1:13: `b` is never used'])
})

test('the codemod of the examples renames a variable, and keeps every other byte', () => {
  const main = (name, key) =>
    `\uFEFF@let(${name}="é");\r\n\r\n@${name}; \\@shop; shop @print(value={{${key}}.shop});\r\n\r\n@include(src="b.md" with={{${name}}});\r\n\r\n${template('args="shop"', '@shop;')}`
  write('a.md', main('shop', 'shop'))
  write('b.md', '\r\n\r\n`@shop.x?;`')
  const {stderr} = spawnSync(
    process.execPath,
    [examplePath('rename-variable'), 'a.md', 'shop', 'store'],
    {cwd, encoding: 'utf8'}
  )
  expect([stderr, read('a.md'), read('b.md')]).toEqual([
    '',
    main('store', 'shop: store'),
    '\r\n\r\n`@store.x?;`'
  ])
})
