import {join} from 'node:path'
import {definePlugin, render, renderSync} from 'emdd'
import {describe, expect, test} from 'vitest'
import {readCases} from '../support/cases.js'
import {cwd, emdd, success, write} from '../support/command.js'
import {fenced} from '../support/site.js'

const code = (body, lang = 'js') => fenced('js()', body, lang)
const run = (source, options) =>
  render(source, {trust: 'sandbox', ...options}).then(
    String,
    (it) => `${it.line} ${it.ruleId}: ${it.reason}`
  )

describe('code in the sandbox', () => {
  test.each([
    [
      'return html`<b title="${\'"\'}">${["<", html`<i>a</i>`, new Error("b")]}</b>`',
      '<b title="&#x22;">&#x3C;<i>a</i>Error: b</b>'
    ],
    ['return md`*${"*"}* @js(expr="1 + 1");`', '<p><em>*</em> 2</p>'],
    ['return [text("<a>"), 1n, false]', '<p>&#x3C;a>1false</p>'],
    ['return String(html`<b>${"<"}</b>`).length', '11'],
    ['return await Promise.all([1, (async () => 2)()])', '12'],
    ['return {type: "heading", depth: 2, children: [text("a")]}', '<h2>a</h2>'],
    [
      'console.log(1); return [typeof process, typeof require, typeof fetch, typeof setTimeout, typeof std].join()',
      Array(5).fill('undefined').join()
    ],
    [
      'return html.constructor("return typeof process")() + args.constructor.constructor("return typeof process")()',
      'undefinedundefined'
    ]
  ])('%s', async (body, expected) => {
    expect(await run(code(body))).toBe(expected)
  })

  test('gives what it gives with full trust, in every conformance case that needs no more', async () => {
    const cases = ['calls', 'results', 'templates'].flatMap((name) =>
      readCases(new URL(`../cases/${name}.txt`, import.meta.url))
    )
    const textOf = (source, trust) =>
      render(source, {trust, to: 'text'}).then(
        (it) => String(it).replace(/\s/g, ''),
        (it) => it.ruleId
      )
    const portable = cases.filter(
      ({source}) =>
        /@js|"js"/.test(source) &&
        !/import|@include|setTimeout|file\.|<(?:svg|style|script|template|textarea|title)/.test(
          source
        )
    )
    expect(portable.length).toBeGreaterThan(50)
    for (const {title, source} of portable)
      expect(await textOf(source, 'sandbox'), title).toBe(await textOf(source, 'full'))
  })

  test('has context, docArgs, args, stored functions and TypeScript', async () => {
    const source = [
      '---\na: 1\n---',
      code(
        'context.seen = new Map([[1, 2]]); context.twice = (a: number) => a * 2; docArgs.b = context.given.at(0)',
        'ts'
      ),
      fenced('js(name="rows" defer)', 'return [{n: context.twice(context.seen.get(1))}]'),
      fenced('template(name="t" args="n")', '@n;-@js(expr="args.n + docArgs.a");'),
      '@weave(name="t" argsSource="rows");\n',
      fenced('weave(name="t" argsType="js")', 'n: extra.n')
    ].join('\n')
    const file = await render(source, {
      trust: 'sandbox',
      context: {given: [7]},
      scope: {extra: {n: 8}}
    })
    expect(String(file)).toBe('4-5\n8-9')
    expect(file.data.docArgs).toEqual({a: 1, b: 7})
  })

  test('shares context with plugins, as copies', async () => {
    const context = {user: {name: 'a'}, secret: () => 1}
    const swap = definePlugin({
      name: 'swap',
      transform: (_, doc) => Object.assign(doc.context, {back: doc.context.user.name + 1}) && null
    })
    const source = `${code('context.user.name = "b"; context.more = 1; Object.prototype.polluted = 1')}\n@swap();\n\n@js(expr="context.back + typeof context.secret");`
    expect(await run(source, {context, plugins: [swap]})).toBe('b1undefined')
    expect(context).toEqual({user: {name: 'a'}, secret: context.secret})
    expect(await run(code('return typeof {}.polluted'))).toBe('undefined')
    expect({}.polluted).toBeUndefined()
  })

  test.each([
    ['1\nnull.a', '4 js-error: TypeError'],
    ['1\nlet let', '4 js-error: SyntaxError'],
    ['1\nimport "node:fs"', '4 js-error: SyntaxError: There are no modules'],
    ['await import("node:fs")', 'js-error: Error: There are no modules'],
    ['await new Promise(() => {})', 'never settles'],
    ['return () => {}', 'invalid-result'],
    ['return {type: "link", url: 5, children: []}', '`url` is no string'],
    ['return {type: "code", value: "a", lang: {}}', '`lang` is no string'],
    ['while (true) try { for (;;); } catch {}', 'limits.maxTime'],
    ['for (;;) await null', 'limits.maxTime'],
    ['/(a+)+$/.test("a".repeat(99) + "b")', 'limits.maxTime'],
    ['return {get a() { for (;;); }}', 'limits.maxTime'],
    ['context.a = {get b() { for (;;); }}', 'limits.maxTime']
  ])('fails in %j', async (body, reason) => {
    expect(await run(code(body), {limits: {maxTime: 400}})).toContain(reason)
  })

  test.each([
    ['const a = []; for (;;) a.push(new Array(1e5).fill(1))', 'limits.maxMemory'],
    ['const a = []; for (;;) a.push({b: a.length})', 'limits.maxMemory'],
    ['"a".repeat(2 ** 29)', 'limits.maxMemory'],
    ['(function a() { a() })()', 'limits.maxStack'],
    ['let a = []; for (let b = 0; b < 1e5; b++) a = [a]; JSON.stringify(a)', 'limits.maxStack'],
    ['eval("(".repeat(1e5))', 'limits.maxStack']
  ])('runs out in %j', async (body, reason) => {
    expect(await run(code(body), {limits: {maxTime: 60_000}})).toContain(reason)
    expect(await run(code('return 1'))).toBe('1')
  })

  test('may recurse as ordinary code does', async () => {
    expect(await run(code('const sum = (n) => n && n + sum(n - 1); return sum(500)'))).toBe(
      '125250'
    )
  })

  test('is loaded only for a document with code', () => {
    expect(String(renderSync('@lit(value="a");', {trust: 'sandbox'}))).toBe('a')
  })
})

test('none runs no code and includes nothing', async () => {
  const template = fenced('template(name="t")', 'a')

  for (const source of [
    '@js(expr="1");',
    '@js(call="a");',
    '@include(src="a.md");',
    template + fenced('weave(name="t" argsType="js")', 'a: 1')
  ])
    expect(await run(source, {trust: 'none', root: cwd, context: {a: () => 1}})).toContain(
      'not-trusted'
    )

  expect(await run(`${template}@weave(name="t");`, {trust: 'none'})).toBe('a')
})

test('the sandbox includes only within a root that the caller set', async () => {
  write('in/a.md', 'A')
  write('b.md', 'B')
  const include = (src, root) =>
    run({path: join(cwd, 'in/doc.md'), value: `@include(src="${src}");`}, {root})
  expect(await include('a.md')).toContain('not-trusted')
  expect(await include('a.md', join(cwd, 'in'))).toBe('<p>A</p>')
  expect(await include('../b.md', join(cwd, 'in'))).toContain('include-outside-root')
})

test('a document cannot raise its trust, by its arguments or by a file beside it', () => {
  write('in/a.md', '---\ntrust: full\n---\n@docArgs(trust="full");\n\n@js(expr="typeof process");')
  write('in/index.md', 'A')
  write('in/emdd.config.js', 'console.error("loaded"); export default {trust: "full"}')
  expect(emdd(['in/a.md', '--trust=sandbox'])).toEqual(success('undefined\n'))
  expect(emdd(['site', 'in', '--trust=sandbox']).stderr).toMatch(/^Built 2 pages/)
  expect(emdd(['in/a.md', '--trust=sandbox', '--config=in/emdd.config.js'])).toMatchObject({
    stdout: 'undefined\n',
    stderr: 'loaded\n'
  })
  expect(emdd(['in/a.md', '--trust=sandbx']).status).toBe(2)
  write('emdd.config.json', '{"trust": "sandbox"}')
  expect(emdd(['in/a.md'])).toEqual(success('undefined\n'))
  expect(emdd(['site', 'in']).stderr).toMatch(/^Built 2 pages/)
})

test.each(['full', 'sandbox'])('with %s, data and paths reach no prototype', async (trust) => {
  const source = [
    fenced(
      'docArgs(__proto__="a")',
      '__proto__: {polluted: 1}, constructor: {prototype: {polluted: 1}}'
    ),
    fenced('docArgs()', '__proto__: {polluted: 1}', 'yaml'),
    '@js(name="__proto__" value="return 1" defer);\n',
    fenced(
      'template(name="t" args="a? __proto__? constructor?")',
      '[@a.__proto__;@a.constructor.name;@a.b.prototype;@constructor.name;]'
    ),
    fenced('weave(name="t" argsType="js")', 'a: {b: function () {}}')
  ].join('\n')
  const context = {}
  const file = await render(source, {trust, context})
  expect(String(file)).toBe('[]')
  for (const it of [context, file.data.docArgs])
    expect(Object.getPrototypeOf(it)).toBe(Object.prototype)
  expect({}.polluted).toBeUndefined()
})
