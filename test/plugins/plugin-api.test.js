import {join} from 'node:path'
import {builtins, definePlugin, defineRule, html, md, render, renderSync, text} from 'emdd'
import {describe, expect, test} from 'vitest'
import {cwd, emdd, write} from '../support/command.js'
import {fenced} from '../support/site.js'

const withPlugin = (transform, more) => [definePlugin({name: 'x', transform, ...more})]
const run = (value, transform, options, more) =>
  render({path: join(cwd, 'a.md'), cwd, value}, {plugins: withPlugin(transform, more), ...options})
const output = async (...parameters) => String(await run(...parameters))
const failure = (...parameters) =>
  run(...parameters).then(
    (file) => `rendered ${file}`,
    (it) => `${it.file.replace(`${cwd}/`, '')}:${it.line}:${it.column} ${it.ruleId}`
  )

describe('doc.parse with values', () => {
  test('takes them at once', async () => {
    const each = ({body}, doc) => {
      const values = {row: {n: 0}}
      return [1, 2, 3].map((n) => {
        values.row.n = n
        return doc.parse(body, {values})
      })
    }
    expect(await output(fenced('x()', '- @row.n; @js(expr="args.row.n * 2");'), each)).toBe(
      '<ul>\n<li>1 2</li>\n<li>2 4</li>\n<li>3 6</li>\n</ul>'
    )
  })

  test('keeps them text, fills only their names, and warns of a missing one', async () => {
    const values = {a: '*@toc();*', b: html`<i>c</i>`}
    const file = await run('@x();', (_, doc) =>
      doc.parse('@a; @b; \\@a; @z; @a.y;[l](@u;)', {values: {...values, u: 'javascript:1'}})
    )
    expect(String(file)).toBe('<p>*@toc();* <i>c</i> @a; @z; <a href="">l</a></p>')
    expect(file.messages.map((it) => it.ruleId)).toEqual(['missing-value', 'unsafe-url'])
  })

  test('hides a placeholder of the template around it, but not a value', async () => {
    const inner = '@x(t="@a;")\n~~~\n@a; @b;\n~~~'
    const source = `${fenced('template(name="t" args="a b" format="markdown")', inner)}\n@weave(name="t" a="A" b="B");`
    const both = ({args, body}, doc) =>
      [body, args.t].map((it) => doc.parse(it, {values: {a: 'own'}}))
    expect(await output(source, both)).toBe('<p>own B</p>\n<p>A</p>')
  })

  test('takes data that holds itself', async () => {
    const a = {name: 'b'}
    a.self = a
    expect(await output('@x();', (_, doc) => doc.parse('@a.self.name;', {values: {a}}))).toBe(
      '<p>b</p>'
    )
  })
})

describe('doc.run', () => {
  const code = ({body}, doc) => doc.run(body)

  test('has the scope of js, and waits only if the code does', () => {
    const source = `@js(value="context.a = 6");\n\n${fenced('x()', 'return context.a * b')}`
    expect(String(renderSync(source, {plugins: withPlugin(code), scope: {b: 7}}))).toBe('42')
  })

  test('keeps to the trust', async () => {
    const source = fenced('x()', 'return typeof process')
    expect(await output(source, code)).toBe('object')
    expect(await output(source, code, {trust: 'sandbox'})).toBe('undefined')
    expect(await failure(source, code, {trust: 'none'})).toBe('a.md:1:1 not-trusted')
  })

  test.each(['full', 'sandbox'])('places errors in the body or the file at %s', async (trust) => {
    write('code.js', '\n\n\nnull.a')
    const fromFile = (_, doc) => doc.run(doc.readFile('code.js').value)
    expect(await failure(fenced('x()', '1\nnull.a'), code, {trust})).toMatch(/^a.md:4:\d+ js-error/)
    expect(await failure('@x();', fromFile, {trust, root: cwd})).toMatch(/^code.js:4:\d+ js-error/)
    expect(await failure('\n@x();', (_, doc) => doc.run('a b'), {trust})).toBe('a.md:2:1 js-error')
  })

  test("reads the body in its fence's language", async () => {
    expect(await output('@x()\n```ts\nreturn 1 as number\n```', code)).toBe('1')
  })

  test("does not take a template's value for code", async () => {
    const source = `${fenced('template(name="t" args="a")', '@x(code="@a;");')}\n@weave(name="t" a="return 1");`
    expect(await failure(source, ({args}, doc) => doc.run(args.code))).toMatch(/invalid-argument/)
  })
})

describe('doc.readFile', () => {
  const include = ({args}, doc) => doc.parse(doc.readFile(args.file).value)

  test('reads from the file that holds the call, in any encoding, and lists it', async () => {
    write('parts/b.md', '---\na: 1\n---\n![](c.png) @x(file="d.md");')
    write('parts/d.md', Buffer.from('\uFEFFé\r\n', 'utf16le'))
    const file = await run('@x(file="parts/b.md");', include)
    expect(String(file)).toBe('<p><img src="parts/c.png" alt=""> é</p>')
    expect(file.data.dependencies).toEqual([join(cwd, 'parts/b.md'), join(cwd, 'parts/d.md')])
  })

  test('gives the path and the whole text, or some lines', async () => {
    write('b.txt', 'a\nb\nc')
    let read
    await run('@x();', (_, {readFile}) => {
      read = [readFile('b.txt'), readFile('b.txt', {lines: '3,1'}).value]
    })
    expect(read).toEqual([{path: join(cwd, 'b.txt'), value: 'a\nb\nc'}, 'c\na\n'])
  })

  test('keeps to the root and the trust, and finds a cycle', async () => {
    write('b.md', '@x(file="b.md");')
    const source = '@x(file="b.md");'
    expect(await failure(source, include)).toBe('b.md:1:1 include-cycle')
    expect(await failure('@x(file="../b.md");', include)).toBe('a.md:1:1 include-outside-root')
    expect(await failure(source, include, {trust: 'sandbox'})).toBe('a.md:1:1 not-trusted')
    expect(await failure(source, include, {trust: 'none', root: cwd})).toBe('a.md:1:1 not-trusted')
    await expect(run('@x(file="c.md");', include)).rejects.toThrow('`file` is relative')
  })

  test('a part of the file keeps its lines', async () => {
    write('b.csv', 'a,@js(expr="1");\nb,@js(expr="c");')
    const cells = (_, doc) =>
      doc
        .readFile('b.csv')
        .value.split('\n')
        .map((row) => doc.parse(row.slice(2)))
    expect(await failure('@x();', cells)).toBe('b.csv:2:13 js-error')
  })
})

describe('doc.parseData', () => {
  const show = ({body, lang}, doc) => text(doc.parseData(body, lang))

  test('reads JSON5 and YAML, and places errors', async () => {
    write('b.yaml', 'a: 1\na: 2')
    const fromFile = (_, doc) => doc.parseData(doc.readFile('b.yaml').value, 'yaml')
    expect(await output(fenced('x()', 'a: [1,],'), show)).toBe('<p>{"a":[1]}</p>')
    expect(await output('@x()\n```yaml\n- a\n```', show)).toBe('<p>a</p>')
    expect(await failure(fenced('x()', 'a: 1,\nb: c'), show)).toBe('a.md:4:4 invalid-data')
    expect(await failure('@x();', fromFile)).toBe('b.yaml:2:1 invalid-data')
  })

  test("a template's value cannot change the shape", async () => {
    const inner = '@x()\n~~~\na: "@v;"\n~~~'
    const source = `${fenced('template(name="t" args="v" format="markdown")', inner)}\n@weave(name="t" v='", b: "');`
    expect(await output(source, show)).toBe('<p>{"a":"\\", b: \\""}</p>')
  })
})

describe('doc.headings', () => {
  const ids = (_, doc) => text(doc.headings().map(({depth, text, id}) => `${depth}${text}#${id}`))

  test('lists those in HTML and in results, with the ids that they get', async () => {
    const source = '@x();\n\n# A\n\n<h2>A</h2>\n\n@lit(value="<h3 id=c>B</h3>");'
    expect(await output(source, ids, {}, {phase: 'post'})).toBe(
      '<p>1A#a2A#a-13B#c</p>\n<h1 id="a">A</h1>\n<h2 id="a-1">A</h2>\n<h3 id="c">B</h3>'
    )
  })

  test('sees what the call before it gave', async () => {
    const next = (_, doc) => md`# H${doc.headings().length}`
    expect(await output('@x();\n\n@x();\n\n@x();', next, {}, {phase: 'post'})).toMatch(
      /H0.*H1.*H2/s
    )
  })

  test('an id holds in the HTML that the call stands in', async () => {
    expect(await output('<div><h2>A</h2>@x();</div>', ids)).toBe('<div><h2 id="a">A</h2>2A#a</div>')
  })
})

describe('doc.templates', () => {
  test('looks up, declares and fills', async () => {
    const source = `${fenced('template(name="a" args="v")', '<i>@v;</i>')}\n@x();\n\n@weave(name="b" v="3");`
    const both = (_, {templates}) => {
      expect([templates.has('a'), templates.has('b')]).toEqual([true, false])
      templates.declare('b', {...templates.get('a'), body: '<b>@v;</b>'})
      return templates.fill('a', [{v: '<'}, {v: 2}])
    }
    expect(await output(source, both)).toBe('<i>&#x3C;</i><i>2</i>\n<b>3</b>')
    expect(await failure('@x();', (_, doc) => doc.templates.get('c'))).toMatch(/unknown-template/)
  })

  test("weaves with a call's arguments and its body", async () => {
    const options = {templates: {card: {args: 'a b', body: '@a; @b;'}}}
    const card = (call, doc) => doc.templates.weave('card', call)
    const more = {parameters: {}, otherArguments: true}
    expect(await output(fenced('x(a="1")', 'b: 2'), card, options, more)).toBe('1 2')
  })
})

test("messages have the plugin's own rule, at the call or at an argument", async () => {
  const complain = (_, {warn, fail}) => {
    warn('a')
    warn('b', {ruleId: 'js-error', argument: 'k'})
    fail('c', {ruleId: 'no-pears', argument: 'constructor'})
  }
  const {messages} = await run('.\n\n@x(k="v");', complain).catch((it) => it)
  expect(messages.map((it) => [it.reason, it.ruleId, it.fatal, it.line, it.column])).toEqual([
    ['a', 'plugin-warning', false, 3, 1],
    ['b', 'js-error', false, 3, 7],
    ['c', 'no-pears', true, 3, 1]
  ])
})

test('emdd check runs `check` in place of `transform`, and no code', () => {
  write(
    'x.mjs',
    `export default {name: 'x', description: 'Does x', parameters: {n: {type: 'number', description: 'How often'}},
      transform() { throw new Error('ran') },
      check({args, body}, doc) { if (!args.n) doc.fail('Zero.', {ruleId: 'zero'}); return doc.run(body) }}`
  )
  const check = (source) => emdd(['check', '-', '--plugin=./x.mjs'], source)
  expect(check(fenced('x(n="1")', 'process.exit(7)')).status).toBe(0)
  expect(check(fenced('x(n="1")', 'a b'))).toMatchObject({status: 1})
  expect(Object.values(check('@x(n="0");')).join()).toMatch(/Zero\. \[zero\]/)
  expect(emdd(['inspect', '--plugins', '--builtins=', '--plugin=./x.mjs']).stdout).toMatch(
    /^@x +Does x\n {2}n +number +How often\n/m
  )
})

test('a wrapper may change what it gives `weave`', async () => {
  const weave = builtins.find(({name}) => name === 'weave')
  const wrapper = (call, doc) =>
    weave.transform({...call, args: {...call.args, b: 2}, body: 'c: 3'}, doc)
  const templates = {t: {args: 'a b c', body: '@a;@b;@c;'}}
  expect(await output('@x(name="t" a="&amp;");', wrapper, {templates})).toBe('&#x26;23')
})

test('`fill` takes its values at once', async () => {
  const values = {a: {n: 0}}
  const thrice = (_, doc) =>
    [1, 2, 3].map((n) => Object.assign(values.a, {n}) && doc.templates.fill('t', values))
  expect(await output('@x();', thrice, {templates: {t: {args: 'a', body: '@a.n;'}}})).toBe('123')
})

test.each(['full', 'sandbox'])('a held context stays current at the trust %s', async (trust) => {
  async function transform(_, {context, run}) {
    await Promise.all([run('context.a = 1'), run('context.b = 2')])
    context.c = context.a + context.b
    return run('return context.c')
  }
  expect(await output('@x();', transform, {trust})).toBe('3')
})

test('a heading gets its id only when its calls have run', async () => {
  const early = (_, doc) => doc.headings().length
  expect(await output('@x();\n\n# A @js(expr="1");', early)).toBe('0\n<h1 id="a-1">A 1</h1>')
})

test('a file keeps its folder and its lines with text around it', async () => {
  write('parts/b.md', '\n@include(src="c.md");')
  write('parts/c.md', 'C')
  const around = (_, doc) => doc.parse(`A\n\nB\n\n${doc.readFile('parts/b.md').value}`)
  expect(await output('@x();', around)).toBe('<p>A</p>\n<p>B</p>\n<p>C</p>')
  write('parts/b.md', '\n@include(src="d.md");')
  expect(await failure('@x();', around)).toBe('parts/b.md:2:1 include-not-found')
})

test.each([
  [(doc) => doc.parse('a', {call: false}), 'Did you mean `calls`?'],
  [(doc) => doc.parse(Promise.resolve('a')), 'Write `await`'],
  [(doc) => doc.parse({value: 'a'}), 'takes a string, not an object'],
  [(doc) => doc.parse('a', {values: new Map()}), 'must be an object, not a Map'],
  [(doc) => doc.run('1', {form: 'expr'}), 'not `expr`'],
  [(doc) => doc.readFile('a', {lines: 1}), 'such as `3-9`'],
  [() => html`${new Set([1])}`, 'Make an array']
])('a mistake in the use of the API is named: %#', async (use, reason) => {
  await expect(run('@x();', (_, doc) => use(doc))).rejects.toThrow(reason)
})

test('`doc.parse` may be given to `map`, data may be one value, and `context` a map', async () => {
  expect(await output('@x();', (_, doc) => ['a'].map(doc.parse))).toBe('<p>a</p>')
  expect(await output('@x();', (_, doc) => doc.parseData(' 1.5 '))).toBe('1.5')
  expect(String(await render('@js(expr="context.get(1)");', {context: new Map([[1, 2]])}))).toBe(
    '2'
  )
})

test('a built-in can be given another name', async () => {
  const plugins = [{...builtins.find(({name}) => name === 'js'), name: 'run'}]
  expect(String(await render('@run(expr="6 * 7");', {plugins}))).toBe('42')
})

describe('an unknown key', () => {
  const transform = () => 'a'
  const warnings = async (options) =>
    (await render('@x();\n\n@x();', options)).messages.map((it) => `${it.ruleId} ${it.reason}`)

  test.each([
    [{params: {}}, /`params`.*Did you mean `parameters`\?/],
    [{phaze: 'pre'}, /`phaze`.*Did you mean `phase`\?/],
    [{colour: 1}, /`colour`.*The keys are `name`, /],
    [{parameters: {a: {type: 'string', require: true}}}, /parameter `a`.*mean `required`\?/]
  ])('is warned of once: %j', async (more, expected) => {
    const [only, ...rest] = await warnings({plugins: withPlugin(transform, more)})
    expect(only).toMatch(/^unknown-key /)
    expect(only).toMatch(expected)
    expect(rest).toEqual([])
  })

  test('is warned of in a rule', async () => {
    const rules = [defineRule({name: 'r', match: /x/, blok: true, render: transform})]
    expect(await warnings({rules})).toEqual([expect.stringContaining('Did you mean `block`?')])
  })

  test("is not an instance's own state", async () => {
    class Counter {
      name = 'x'
      count = 0
      transform() {
        return ++this.count
      }
    }
    expect(await warnings({plugins: [new Counter()]})).toEqual([])
  })
})

describe('a promise in markup', () => {
  const list = '[1, 2].map(async (it) => html`<li>${it}</li>`)'

  describe.each(['full', 'sandbox'])('at the trust %s', (trust) => {
    test.each([
      `html\`<ul>\${${list}}</ul>\``,
      'md`a ${Promise.resolve(1)}`',
      'html(Promise.resolve(1))',
      'text([Promise.resolve(1)])',
      'html`${{a: Promise.resolve(1)}}`',
      'html`${Promise.reject(new Error("unheard"))}`'
    ])('is an error that says to wait: %s', async (code) => {
      await expect(render(fenced('js()', `return ${code}`), {trust})).rejects.toMatchObject({
        ruleId: 'invalid-result',
        reason: expect.stringContaining('await Promise.all')
      })
    })

    test('is the items once it is waited for', async () => {
      const source = fenced('js()', `return html\`<ul>\${await Promise.all(${list})}</ul>\``)
      expect(String(await render(source, {trust}))).toBe('<ul><li>1</li><li>2</li></ul>')
    })
  })

  test('is placed at its line', async () => {
    const source = fenced('js()', `\nconst a = html\`\${${list}}\`\nreturn a`)
    await expect(render(source)).rejects.toMatchObject({line: 4})
  })

  test.each(['html', 'markdown'])('is refused as the value of a template in %s', async (format) => {
    const options = {
      templates: {t: {args: 'a', body: '@a;', format}},
      context: {values: {a: Promise.resolve(1)}}
    }
    await expect(render('@weave(name="t" argsSource="values");', options)).rejects.toThrow('await')
  })
})

describe('a variable in the text of a call', () => {
  const variables = {who: '*Ann*', evil: '@js(expr="6 * 7");'}
  const nested = ({body}, doc) => doc.parse(body, {values: {n: 1}})

  test.each(['pre', 'content', 'post'])('is filled by doc.parse in the phase %s', async (phase) => {
    for (const [body, expected] of [
      ['Hi @who;', '<p>Hi *Ann*</p>'],
      ['# @n; @who;', '<h1>1 *Ann*</h1>'],
      ['[`@who;`](@who;)', '<p><a href="*Ann*"><code>*Ann*</code></a></p>']
    ])
      expect(await output(fenced('x()', body), nested, {variables}, {phase})).toBe(expected)
  })

  test.each([
    ['markdown', 'N ', '<p>N @js(expr="6 * 7");</p>'],
    ['markdown', '', '<p>@js(expr="6 * 7");</p>'],
    ['html', '@js(expr="1"); ', '1 @js(expr="6 * 7");']
  ])('stays text in a %s template that a plugin declares', async (format, start, expected) => {
    const declare = ({args}, {templates}) => {
      templates.declare('q', {body: start + args.a, format})
      return templates.fill('q')
    }
    expect(await output('@x(a="@evil;");', declare, {variables})).toBe(expected)
  })
})

test("a copy of include gives the document its file's definitions", async () => {
  write('defs.md', '[d]: /def')
  const plugins = [{...builtins.find((it) => it.name === 'include'), name: 'part'}]
  expect(await output('[d]\n\n@part(src="defs.md");', () => {}, {plugins})).toBe(
    '<p><a href="/def">d</a></p>'
  )
})

describe("a built-in's powers do not go with its name", () => {
  const data = '---\nv: 1.10\nall: [1.5, 2.0]\n---\n'
  const copies = builtins.map((it) => ({...it, name: `my-${it.name}`}))

  test('a copy of print keeps the spelling of numbers', () => {
    const calls = ['docArgs.v', 'docArgs.all', 'docArgs.v * 1'].map(
      (it) => `@my-print(value={${it}});`
    )
    expect(String(renderSync(data + calls.join(' | '), {plugins: copies}))).toBe(
      '<p>1.10 | 1.52.0 | 1.1</p>'
    )
  })

  test('so does a copy of each', () => {
    const file = renderSync(`${data}@my-each(of={docArgs.all}):\n@item;\n@end;`, {plugins: copies})
    expect([String(file), file.messages]).toEqual(['<p>1.5</p>\n<p>2.0</p>', []])
  })

  test.each(['print', 'each'])("a user's own %s gets the value, and no warning", (name) => {
    const transform = ({args}) => text(JSON.stringify(args.value))
    const file = renderSync(`${data}@${name}(value={docArgs.all});`, {plugins: [{name, transform}]})
    expect([String(file), file.messages]).toEqual(['<p>[1.5,2]</p>', []])
  })

  test('wrapped ones leave prose alone, and so may any plugin', () => {
    const prose = 'Blade has @if(user) and @each($a). Call @print(x); or @let(a); there.\n\n@if(a);'
    const wrapped = builtins.map((it) => ({...it}))
    const own = {
      name: 'echo',
      commonName: true,
      parameters: {a: {type: 'string'}},
      transform: () => 'b'
    }
    const file = renderSync(`${prose} @echo(x); @echo(a="c");`, {plugins: [...wrapped, own]})
    expect([String(file), file.messages]).toEqual([
      `<p>${prose.replace('\n\n', '</p>\n<p>')} @echo(x); b</p>`,
      []
    ])
  })

  test('doc.spell takes the name of an argument, or a key of the data', () => {
    const transform = ({args}, doc) =>
      text([doc.spell(args.a, 'a'), doc.spell(2, 'm'), doc.spell(2)].join(' '))
    const file = renderSync('---\nm: 2.0\n---\n@x(a={docArgs.m}); @x(a={2});', {
      plugins: withPlugin(transform)
    })
    expect(String(file)).toBe('<p>2.0 2.0 2 2 2.0 2</p>')
  })

  test('doc.spell warns of a key that has two spellings', () => {
    const plugins = withPlugin((_, doc) => text(doc.spell(1.1, 'v')))
    const file = renderSync('---\nr: [{v: 1.1}, {v: 1.10}]\n---\n@x();', {plugins})
    expect(String(file)).toBe('<p>1.1</p>')
    expect(file.messages).toMatchObject([
      {ruleId: 'lost-spelling', reason: expect.stringContaining('`1.1` and `1.10`')}
    ])
  })

  test("doc.spell with no key knows only the call's own arguments", () => {
    const plugins = withPlugin(({args}, doc) => text(doc.spell(args.a)))
    const file = renderSync(`${data}@x(a={docArgs.v}); @x(a={1.1});`, {plugins})
    expect(String(file)).toBe('<p>1.10 1.1</p>')
  })

  test('a slot under another name says why it is none', () => {
    expect(() => renderSync('@my-slot(name="a"):\nb\n@end;', {plugins: copies})).toThrow(
      'by the name `slot`'
    )
  })

  test("a fence after a user's own data is no mistake", () => {
    const source = '@data();\n~~~yaml\na: 1\n~~~'
    expect(renderSync(source, {plugins: [{name: 'data', transform: () => 'a'}]}).messages).toEqual(
      []
    )
  })

  test("any plugin that weaves a template of its own name has its arguments' typos named", () => {
    const templates = {card: {args: 'title note?', body: '@title;'}}
    const plugins = [{name: 'card', transform: (call, doc) => doc.templates.weave('card', call)}]
    const {messages} = renderSync('@card(title="a" ntoe="b");', {templates, plugins})
    expect(messages.map(String)).toEqual(['1:23: `@card` takes no `ntoe`. Did you mean `note`?'])
  })
})

test('an else in a container that has no branches gets a warning', async () => {
  const file = await run('@x():\na\n\n@else:\nb\n@end;', () => {}, {}, {children: true})
  expect(file.messages.map((it) => [it.line, it.ruleId])).toEqual([[4, 'malformed-call']])
})

test('a mistyped key of a template or of a message is named', async () => {
  const template = {body: 'a', fromat: 'markdown', note: 'Its own'}
  for (const [source, options] of [
    ['@t(); @t();', {plugins: [{name: 't', template}]}],
    ['@weave(name="t");', {templates: {t: template}}]
  ])
    expect((await render(source, options)).messages.map((it) => it.reason)).toEqual([
      'The template `t` has the unknown key `fromat`, which is ignored. Did you mean `format`?'
    ])
  await expect(run('@x();', (_, doc) => doc.warn('a', {ruleid: 'b'}))).rejects.toThrow('`ruleId`')
})
