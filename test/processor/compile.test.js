import {compile, definePlugin, render, renderSync} from 'emdd'
import {describe, expect, test} from 'vitest'
import {cwd, write} from '../support/command.js'

const outcomeOf = (run) =>
  Promise.resolve()
    .then(run)
    .then(
      (file) => [
        String(file),
        file.messages.map(String),
        file.data.docArgs,
        file.data.dependencies
      ],
      (error) => [error.ruleId, error.messages.map(String)]
    )

describe.each(['html', 'markdown', 'mdast', 'text'])('as %s', (to) => {
  test.each([
    '---\nversion: 1.10\n---\n\nHi @user.name; @user.nmae; @docArgs.version; @toc()',
    '@if(test={user.isMember}):\n# A\n@else:\n# B[^1]\n\n[^1]: Note\n@end;\n\n@toc();',
    '| a |\n| - |\n@each(of={user.list}):\n| @item; |\n@end;\n| @user.name|raw; |',
    '@template(name="t" args="a" format="markdown")\n```\n- *@a;*\n```\n\n@each(of={user.list}):\n@weave(name="t" a={item});\n@end;',
    '@js(expr="context.n = (context.n ?? 0) + vars.user.list.push(1)"); @user.list;'
  ])('each run of %j is that of `render`', async (source) => {
    const compiled = compile(source, {to})

    for (const user of [
      {name: 'A', list: [1, 2], isMember: true},
      {name: '*B*', list: 7},
      {list: ['x']}
    ]) {
      const expected = await outcomeOf(() => render(source, {to, variables: {user}}))
      expect(await outcomeOf(() => compiled.render({variables: {user}}))).toEqual(expected)
      expect(await outcomeOf(() => compiled.renderSync({variables: {user}}))).toEqual(expected)
    }
  })
})

test('runs share nothing, though a plugin changes all that it can reach', async () => {
  const vandal = definePlugin({
    name: 'vandal',
    async transform({node}, doc) {
      const seen = JSON.stringify([
        node.args,
        node.position.start.line,
        doc.context,
        doc.docArgs,
        doc.file.data.list
      ])
      await new Promise((resolve) => setTimeout(resolve, doc.variables.wait))
      node.args.a += '!'
      node.position.start.line++
      for (const {list} of [doc.context, doc.docArgs, doc.file.data]) list.push(1)
      doc.tree.children.at(-1).children[0].value += '!'
      if (doc.variables.wait === 1) throw new Error('Failed')
      return `${seen} ${doc.variables.wait}`
    }
  })
  const source = {value: '---\nlist: []\n---\n\n@vandal(a="");\n\nEnd', data: {list: []}}
  const compiled = compile(source, {plugins: [vandal], context: {list: []}})
  const runs = await Promise.allSettled(
    [9, 1, 2].map((wait) => compiled.render({variables: {wait}}))
  )
  const last = await compiled.render({variables: {wait: 0}})
  const pageOf = (wait) => `[{"a":""},5,{"list":[]},{"list":[]},[]] ${wait}\n<p>End!</p>`
  expect([...runs.map(({value}) => value && String(value)), String(last)]).toEqual([
    pageOf(9),
    undefined,
    pageOf(2),
    pageOf(0)
  ])
})

test("a run's variables go over those of the options, and its context is the caller's", () => {
  const compiled = compile('@a; @b; @js(expr="++context.n");', {variables: {a: 1, b: 2}})
  const context = {n: 1}
  expect(String(compiled.renderSync({variables: {b: 3}, context}))).toBe('<p>1 3 2</p>')
  expect(context).toEqual({n: 2})
  expect(() => compiled.renderSync({trust: 'none'})).toThrow('A run has no option `trust`')
})

test.each([
  ['@if(test={a}):\n@print(value={1 +});\n@end;', 'invalid-expression'],
  ['@if(test={a}):', 'unclosed-body'],
  ['@include(scr="a.md");', 'invalid-argument'],
  ['@js(expr="1 +");', 'js-error'],
  ['---\na: [\n---', 'invalid-data'],
  ['@weave(name="none");', 'unknown-template'],
  ['>'.repeat(500), 'too-deep']
])('compiling %j throws %s', (source, ruleId) => {
  expect(() => compile(source)).toThrow(expect.objectContaining({ruleId, fatal: true}))
})

test.each([
  '@print(value={sum(rows, "a") + sum(docArgs.late)}); @missing;',
  '@include(src="none.md");\n\n@weave(name="fromThere");',
  '@js(value="throw new Error()");'
])('compiling %j leaves its faults to a run', (source) => {
  const compiled = compile(source, {strictVariables: true})
  expect(() => compiled.renderSync()).toThrow(expect.objectContaining({source: 'emdd'}))
})

test('each run reads the included files as they are then', () => {
  const compiled = compile({cwd, path: 'a.md', value: '@include(src="b.md");'})
  write('b.md', 'One')
  expect(String(compiled.renderSync())).toBe('<p>One</p>')
  write('b.md', 'Two')
  expect(String(compiled.renderSync())).toBe('<p>Two</p>')
})

test('the limits hold for each run by itself, and count the parsing', async () => {
  const source = `${'*a* '.repeat(200)}\n\n@each(of={range(1, n)}):\nx\n@end;`
  const options = {engine: 'micromark', limits: {maxWork: 400_000}}
  const compiled = compile(source, options)
  const outcomes = []

  for (let n = 1; n < 400; n += 20) {
    const outcome = await outcomeOf(() => compiled.render({variables: {n}}))
    expect(outcome).toEqual(await outcomeOf(() => renderSync(source, {...options, variables: {n}})))
    outcomes.push(outcome[0] === 'limit-exceeded')
  }

  expect([outcomes[0], outcomes.at(-1)]).toEqual([false, true])
})
