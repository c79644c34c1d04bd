import {join} from 'node:path'
import {createProcessor, definePlugin, html, md, render} from 'emdd'
import remarkEmdd from 'emdd/remark'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkStringify from 'remark-stringify'
import {unified} from 'unified'
import {describe, expect, test} from 'vitest'
import {cwd, emdd, read, success, write} from '../support/command.js'
import {normalise} from '../support/html.js'
import {plainPipeline} from '../support/pipelines.js'
import {build, fenced, summaryOf, writeAll} from '../support/site.js'

const lines = (...all) => all.join('\n')
const run = (value, options) => render({cwd, path: join(cwd, 'a.emdd'), value}, options)
const output = async (source, options) => {
  const file = await run(source, options)
  expect(file.messages).toEqual([])
  return normalise(String(file))
}
const failure = (source, options) =>
  run(source, options).then(String, (it) => `${it.line}:${it.column} ${it.ruleId} ${it.reason}`)

describe('variables', () => {
  test('those of the option are visible everywhere, in templates too', async () => {
    const templates = {t: {body: '<b>@a;</b>'}}
    write('b.md', '@a;')
    const source = '@a; @weave(name="t"); @include(src="b.md"); @js(expr="vars.a + 1");'
    expect(await output(source, {variables: {a: 1}, templates})).toBe('<p>1 <b>1</b> 1 2</p>')
  })

  test.each(['full', 'sandbox', 'none'])('logic works at the trust %s', async (trust) => {
    const source = lines(
      fenced('data(name="list")', '[1, 2]'),
      '@each(of={list}):\n- @print(value={twice(item) + context.n});\n@end;'
    )
    const options = {trust, functions: {twice: (n) => n * 2}, context: {n: 1}}
    expect(await output(source, options)).toBe('<ul><li>3</li><li>5</li></ul>')
  })

  test("a sandbox sees each round's variables, and expressions see what it stored", async () => {
    const source = lines(
      '@each(of={[1, 2]}):',
      'A @js(expr="context.n = vars.item + Object.keys(vars).length"); @print(value={context.n});',
      '@end;'
    )
    expect(await output(source, {trust: 'sandbox'})).toBe('<p>A 3 3</p><p>A 4 4</p>')
  })

  test('code and plugins that already use the new names keep them', async () => {
    const plugins = ['if', 'data', 'print'].map((name) => ({name, transform: () => name}))
    expect(await output('A @if(x); @data(); @print(y);', {plugins})).toBe('<p>A if data print</p>')
    expect(await output('@js(expr="vars");', {scope: {vars: 'mine'}})).toBe('mine')
    expect(await output('@js(value="const vars = 1; return vars");')).toBe('1')
  })

  test('rules and the typographer leave placeholders and values alone', async () => {
    const rules = [
      {name: 'mention', match: /@\w+/, render: ([it], doc) => `${it}${doc.variables.n}`}
    ]
    const source = '@let(n="1");\n@a--b; @ann @let(n="2");@bob'
    expect(await output(source, {rules, typographer: true, variables: {'a--b': '"@c"'}})).toBe(
      '<p>"@c" @ann1 @bob2</p>'
    )
  })

  test('an object of variables may change between documents', async () => {
    const variables = {a: 1}
    expect(await output('@a;', {variables})).toBe('<p>1</p>')
    Object.assign(variables, {a: 2, more: 3})
    expect(await output('@a;@more;', {variables})).toBe('<p>23</p>')
  })

  test('markup that the caller gives is markup', async () => {
    const variables = {a: html`<b>a</b>`, b: md`- b`}
    expect(await output('@a; x\n\n@b;', {variables})).toBe('<p><b>a</b> x</p><ul><li>b</li></ul>')
  })

  test.each([
    [{variables: {'a b': 1}}, '`a b` in `variables`'],
    [{variables: []}, 'must be an object'],
    [{functions: {a: 1}}, 'must be a function'],
    [{components: ['chart']}, '`chart` in `components`']
  ])('%j is refused', async (options, reason) => {
    await expect(async () => render('a', options)).rejects.toThrow(reason)
  })

  test('--var', () => {
    write('emdd.config.json', '{variables: {a: "x", c: "z"}}')
    const source = '@a;@c; @print(value={b ? 1 : 2});'
    expect(emdd(['render', '--var', 'a=1,2=3', '--var', 'b=false'], source)).toEqual(
      success('<p>1,2=3z 2</p>\n')
    )
    expect(emdd(['render', '--var', 'a'], source).stderr).toContain('a name and a value')
  })

  test('a tree from JSON needs no source', async () => {
    const source =
      '@let(a={[1]});\n\n| A |\n| - |\n@each(of={a}):\n| *@item;* @print(value={0 \\|\\| 2}); |\n@end;'
    expect(await output(JSON.stringify(createProcessor().parse(source)), {from: 'mdast'})).toBe(
      await output(source)
    )
  })
})

describe('raw HTML in a container', () => {
  const wrapped = (source) => `@if(test={true}):\n\n${source}\n\n@end;`

  test.each(['<script>1</script>', 'A <b>b</b> <!-- c -->', '<p title="@a;">@toc();</p>'])(
    '%s is dropped by a host that drops it',
    (source) => {
      const templates = {t: {body: '<h3>@children;</h3>'}}
      const through = (it) =>
        String(plainPipeline({options: {variables: {a: 1}, templates}}).processSync(it))
      expect(through(wrapped(source))).toBe(through(source))
      expect(through(`@weave(name="t"):\n${source}\n\n@end;`)).not.toMatch(/<script|<b>|<!--|title/)
    }
  )

  test.each(['html', 'markdown'])('stays as it is written, in %s', async (to) => {
    const source = '<Tabs defaultValue="a">\n\n<circle r="1"/><rect/>\n\n</Tabs>\n\n<?php 1 ?>'
    expect(String(await run(wrapped(source), {to}))).toBe(String(await run(source, {to})))
  })
})

test.each([
  'v@p.v; *a* v@v; \\@v; https://a.b/@v;',
  '_see @p._v;_ and @p.v_; @p.__v__;',
  '# \\@v; v@v;\n\n> - [x] **a** \\@v;\n>   b',
  '[a](\\@v; "\\@v;") ![\\@v;](a) [b]\n\n[b]: /@v; "\\@v;"',
  '| v@v; |\n| - |\n@each(of={[1]}):\n| a \\| b |\n| *v@item;* |\n@end;\n| \\@v; |'
])('left unresolved, %j is written with its meaning', async (source) => {
  const variables = {v: 1, p: {v: 2, _v: 3, v_: 4, __v__: 5}}
  const formatter = unified().use([
    remarkParse,
    remarkGfm,
    [remarkEmdd, {resolve: false}],
    remarkStringify
  ])
  const written = String(formatter.processSync(source))
  expect(await output(written, {variables})).toBe(await output(source, {variables}))
  expect(String(formatter.processSync(written))).toBe(written)
})

describe('data', () => {
  test('a number that is a name keeps its spelling', async () => {
    write('a.yaml', 'zip: 01234\nsha: 1234e56\nn: 1.50')
    const start = '---\nversion: 1.10\n---\n@data(name="d" src="a.yaml");\n'
    expect(await output(`${start}@docArgs.version; @d.zip; @d.sha; @d.n;`)).toBe(
      '<p>1.10 01234 1234e56 1.50</p>'
    )
  })

  test.each([
    ['a.json', '[{"a": "1"}]'],
    ['a.json5', "[{a: '1'},]"],
    ['a.YML', '- a: 1'],
    ['a.csv', '\uFEFFa;b\r\n1;2\r\n;\r\n'],
    ['a.tsv', 'a\tb\n1\t2']
  ])('%s', async (name, content) => {
    write(name, content)
    const file = await run(`@data(name="d" src="${name}");\n@d.0.a; @d.length;`)
    expect(String(file)).toBe('<p>1 1</p>')
    expect(file.data.dependencies).toEqual([join(cwd, name)])
  })

  test('a fault names the file and the line', async () => {
    write('a.csv', 'a,b\n1,2\n1,2,3')
    expect(await failure('@data(name="d" src="a.csv");')).toMatch(/^3:.* invalid-data In `a.csv`/)
  })

  test.each([
    ['src="a.xlsx"', {}, 'save it as CSV'],
    ['src="../a.csv"', {}, 'include-outside-root'],
    ['src="a.csv"', {trust: 'none'}, 'not-trusted'],
    ['', {}, 'either `src` or a body']
  ])('%s is refused', async (args, options, reason) => {
    expect(await failure(`@data(name="d" ${args});`, options)).toContain(reason)
  })
})

describe('include', () => {
  test('`with` adds variables, and those of the file stay in it', async () => {
    write('b.md', '@let(own="3");\n@a;@given;@own;')
    expect(
      await output('@let(a="1");\n@include(src="b.md" with={{given: 2}});\n\n@given;@own;')
    ).toBe('<p>123</p><p>@given;@own;</p>')
  })

  test('a file may include itself until its variables end that', async () => {
    write('b.md', '- @n;\n@if(test={n > 1}):\n@include(src="b.md" with={{n: n - 1}} join);\n@end;')
    expect(await output('@include(src="b.md" with={{n: 2}});')).toBe(
      '<ul><li>2</li><li>1</li></ul>'
    )
  })

  test('`shift`', async () => {
    write('b.md', '# A\n\n<h2>B</h2>\n\n@if(test={true}):\n###### C\n@end;')
    expect(await output('@include(src="b.md" shift="1");')).toBe('<h2>A</h2><h3>B</h3><h6>C</h6>')
  })

  test('lists join only with `join`, and rows always', async () => {
    write('b.md', '- b')
    write('c.md', '| c |\n| d |\n')
    const around = (args) => output(`- a\n\n@include(src="b.md"${args});\n\n- c`)
    expect((await around('')).match(/<ul>/g)).toHaveLength(3)
    expect(await around(' join')).toBe('<ul><li>a</li><li>b</li><li>c</li></ul>')
    expect(await output('| a |\n| - |\n@include(src="c.md");')).toBe(
      await output('| a |\n| - |\n| c |\n| d |')
    )
  })

  test("a loop in a file keeps that file's folder and lines", async () => {
    write('parts/b.md', '@each(of={[1]}):\n![](@item;.png) ![](a@item;.png)\n@end;')
    expect(await output('@include(src="parts/b.md");')).toContain('src="parts/a1.png"')
    write('parts/b.md', '@each(of={[1]}):\n\nA @print(value={item.a()});\n@end;')
    expect(await failure('@include(src="parts/b.md");')).toMatch(
      /^3:\d+ invalid-expression In `parts/
    )
  })
})

describe('plugins', () => {
  test('a container gets its children, and places them as often as it likes', async () => {
    const twice = definePlugin({
      name: 'twice',
      children: true,
      transform: ({children}, doc) => ({
        type: 'blockquote',
        children: [1, 2].map((n) => doc.resolve(children, {values: {n}}))
      })
    })
    expect(await output('@twice():\n@n;\n@end;', {plugins: [twice]})).toBe(
      '<blockquote><p>1</p><p>2</p></blockquote>'
    )
  })

  test('children that are placed in a later call keep their own variables', async () => {
    const plugins = [
      {
        name: 'keep',
        children: true,
        transform: (call, doc) => void Object.assign(doc.context, {kept: call.children})
      },
      {name: 'place', transform: (_, doc) => doc.resolve(doc.context.kept)}
    ]
    const source = '@let(a="1");\n@keep():\n@a;\n@end;\n@let(a="2");\n@place();'
    expect(await output(source, {plugins})).toBe('<p>1</p>')
  })

  test('text that a plugin adds to the children holds no placeholders', async () => {
    const title = {type: 'paragraph', children: [{type: 'text', value: '@a;'}]}
    const transform = ({children}, doc) => doc.resolve([title, ...children])
    const options = {plugins: [{name: 'x', children: true, transform}], variables: {a: 1}}
    expect(await output('@x():\n@a;\n@end;', options)).toBe('<p>@a;</p><p>1</p>')
  })

  test('one may declare variables, and wait for them', async () => {
    const fetched = definePlugin({
      name: 'fetched',
      declares: ({args}) => [args.as],
      transform: async ({args}, doc) => doc.declare({[args.as]: await 7})
    })
    const plugins = [fetched]
    expect(await output('@fetched(as="a");\n@a;', {plugins})).toBe('<p>7</p>')
    expect(await failure('@fetched(as="a");\n@docArgs(b={a});', {plugins})).toContain('has to wait')
  })

  test('values keep their types, and nothing is no argument', async () => {
    const parameters = {n: {type: 'number', default: 5}, b: {type: 'boolean'}, v: {type: 'any'}}
    const plugins = [{name: 'x', parameters, transform: ({args}) => JSON.stringify(args)}]
    expect(await output('@x(n={null} b={1 < 2} v={[1]});', {plugins})).toBe(
      '{"n":5,"b":true,"v":[1]}'
    )
    expect(await failure('@x(n={"1"});', {plugins})).toContain('a number, not the string `1`')
  })

  test.each([
    ['text={v}', ({args}) => args.text],
    ['text="@v;"', ({args}) => args.text],
    ['text={[v]}', ({args}) => args.text[0]],
    ['', (_, doc) => doc.variables.v]
  ])('a value stays text when a plugin parses it: %s', async (args, take) => {
    const v = '*a* @js(expr="1"); @v;'
    const plugins = [{name: 'x', transform: (call, doc) => doc.parse(`**N:** ${take(call, doc)}`)}]
    expect(await output(`@x(${args});`, {plugins, variables: {v}})).toBe(
      `<p><strong>N:</strong> ${v}</p>`
    )
  })

  test('a template is a call of its own name', async () => {
    const box = definePlugin({name: 'box', template: {args: 'a', body: '<div>@a;@children;</div>'}})
    expect(await output('@box(a={1}):\n*b*\n@end;\n@box(a="2");', {plugins: [box]})).toBe(
      '<div>1<p><em>b</em></p></div><div>2</div>'
    )
  })

  test('a typo in its arguments is named', async () => {
    const box = {name: 'box', template: {args: 'title?', body: '@title;'}}
    const {messages} = await run('@box(titel="a");', {plugins: [box]})
    expect(messages.map(({reason}) => reason)).toEqual([
      expect.stringContaining('Did you mean `title`?')
    ])
  })

  test('so is each of a .emdd file, whose faults are placed in it', () => {
    const body = '<b>@a;</b>\n@if(test={a == 2}):\n@include(src="no.md");\n@end;'
    write(
      'parts/t.emdd',
      `@js(expr="missing()");\n\n${fenced('template(name="b" args="a")', body)}`
    )
    expect(emdd(['render', '--plugin', 'parts/t.emdd'], '@b(a="1");')).toEqual(
      success('<b>1</b>\n')
    )
    write('emdd.config.json', '{plugins: ["./parts/t.emdd"]}')
    expect(emdd(['render'], '@b(a={2});').stderr).toMatch(/parts\/t.emdd:7:1.*parts\/no.md/)
  })

  test('the option `components` makes calls with typed props', async () => {
    const source = '@Chart(rows={[1]} title="a" wide):\n*b*\n@end;\n\nA @Chart(n={1});'
    const props = (it) => `data-props="${JSON.stringify(it).replaceAll('"', '&#x22;')}"`
    expect(await output(source, {components: ['Chart'], trust: 'none'})).toBe(
      normalise(
        `<div data-component="Chart" ${props({title: 'a', wide: true, rows: [1]})}><p><em>b</em></p></div><p>A <span data-component="Chart" ${props({n: 1})}></span></p>`
      )
    )
  })
})

test('emdd check reads every branch, and judges no value that code would give', () => {
  write(
    'a.emdd',
    lines(
      '@let(rows={context.rows});',
      '@rows.0.a; @print(value={rows.length}); @include(src="@rows.file;");',
      '@if(test={false}):',
      '@include(src="none.md"); @print(value={a.b()});',
      '@else:',
      '@each(of={rows} az="b"):',
      '@toc(levels="1");',
      '@end;',
      '@end;',
      '| a |\n| - |\n\n@each(of={[]}):\n| b |\n@end;'
    )
  )
  const findings = JSON.parse(emdd(['check', 'a.emdd', '--format', 'json']).stdout)
  expect(findings.map(({line, ruleId}) => `${line} ${ruleId}`).sort()).toEqual([
    '13 malformed-call',
    '4 invalid-expression',
    '6 invalid-argument',
    '7 invalid-argument'
  ])
})

test.each([
  ['maxCalls', '@each(of={range(1, 99)}):\n@each(of={range(1, 99)}):\na\n@end;\n@end;'],
  ['maxSteps', '@each(of={range(1, 400)}):\n@print(value={1 + 2 + 3});\n@end;'],
  ['maxResultSize', '@each(of={range(1, 99)}):\n*a*\n@end;'],
  ['maxResultSize', `@let(a="${'a'.repeat(100)}");\n${'@a; '.repeat(20)}`],
  ['maxResultSize', `@let(a={[]});\n${'@let(a={[a, a]});\n'.repeat(50)}@print(value={a});`]
])('logic counts against %s: %#', async (name, source) => {
  expect(await failure(source, {limits: {[name]: 1000}})).toContain(`limits.${name}`)
})

describe('in a site', () => {
  test('a page with only logic is cached, until its data changes', async () => {
    const rendered = async (files) => {
      writeAll(files)
      const more = {plugins: ['./_t.emdd'], components: ['C'], functions: {f: () => 1}}
      return (await build({...more, configurationFile: join(cwd, 'emdd.config.json')})).rendered
    }
    const page = '@data(name="d" src="d.csv");\n@each(of={d}):\n@b(a={item.a}); @C();\n@end;'
    const files = {
      'index.md': page,
      'd.csv': 'a\n1',
      '_t.emdd': fenced('template(name="b" args="a")', '@a;')
    }
    expect(await rendered(files)).toBe(1)
    expect(await rendered({})).toBe(0)
    expect(await rendered({'d.csv': 'a\n2'})).toBe(1)
    expect(await rendered({'_t.emdd': fenced('template(name="b" args="a")', '[@a;]')})).toBe(1)
    expect(read('build/index.html')).toContain('[2]')
    expect(await rendered({'f.md': '@print(value={f()});'})).toBe(1)
    expect(await rendered({})).toBe(1)
  })

  test('a title may come from data, and other pages follow it', async () => {
    writeAll({
      'index.md': '@each(of={site.pages}):\n- @item.title;\n@end;\n\nme@site.com;',
      'a.md': '@data(name="d" src="d.json");\n@if(test={d.v}):\n# @site.title; @d.v;\n@end;',
      'd.json': {v: 1}
    })
    expect(summaryOf((await build({title: 'S'})).messages)).toEqual([])
    writeAll({'d.json': {v: 2}})
    await build({title: 'S'})
    expect(read('build/index.html')).toMatch(/<li>S 2<\/li>.*mailto:me@site.com/s)
  })
})
