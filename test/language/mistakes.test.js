import {join} from 'node:path'
import {render} from 'emdd'
import {describe, expect, test} from 'vitest'
import {cwd, read, write} from '../support/command.js'
import {normalise} from '../support/html.js'
import {plainPipeline} from '../support/pipelines.js'
import {build, fenced, listing, summaryOf, writeAll} from '../support/site.js'

const run = (value, options, path = 'a.md') => render({cwd, path: join(cwd, path), value}, options)
const output = async (...given) => {
  const file = await run(...given)
  expect(file.messages.map(String)).toEqual([])
  return normalise(String(file))
}
const messagesOf = (source, options) =>
  run(source, options).then(
    ({messages}) => messages.map(({ruleId, reason}) => `${ruleId} ${reason}`).join('\n'),
    ({messages}) => messages.map(({ruleId, reason}) => `${ruleId} ${reason}`).join('\n')
  )
const fence = (lang, body) => `\`\`\`${lang}\n${body}\n\`\`\``
const card = `${fenced('template(name="c" args="t?")', '<p>@t;</p>')}\n`

describe('a semicolon too few or too many', () => {
  test.each([
    [`${card}@weave(name="c" t="Pear")`, 'json', '{"port": 1}'],
    [`${card}@weave(name="c")`, 'yaml', 't: 1\nport: 1'],
    [`${card}@weave(name="c")`, 'sh', 'npm i'],
    [`${card}@weave(name="c" t="Pear")`, 'js', '// Yours'],
    [`${card}@weave(name="c" t="Pear")`, 'json', '[]'],
    [`${card}@weave(name="c" t="Pear")`, 'json', '{"t": 1}'],
    ['@docArgs(title="a")', 'json', '{"port": 1}'],
    ['@js(expr="1")', 'js', 'a()'],
    ['@lit(value="a")', 'html', '<p>'],
    ['@data(name="a" src="a.json")', 'json', '1'],
    ['@toc(exclude="h1")', 'js', '1']
  ])('%j above an ordinary %s fence', async (head, lang, body) => {
    expect(await messagesOf(`${head}\n\n${fence(lang, body)}`)).toContain('`;`')
  })

  test('a record may have more members than its template shows', async () => {
    expect(await output(card + fenced('weave(name="c")', 't: 1, more: 2'))).toBe('<p>1</p>')
  })

  test.each([
    '@docArgs();\n',
    '@docArgs();\n\n',
    '@docArgs(a="1");\n',
    `${card}@weave(name="c");\n`
  ])('%j above data', async (head) => {
    expect(await messagesOf(head + fence('yaml', 't: 1'))).toMatch(
      /^malformed-call.*remove the `;`/
    )
  })
})

describe('front matter', () => {
  test.each([
    ['---\nThanks.\n\n---\nBye', '<hr><p>Thanks.</p><hr><p>Bye</p>'],
    ['---\n# Title\n\n---\nBye', '<hr><h1>Title</h1><hr><p>Bye</p>'],
    ['---\n- a\n\n---\nBye', '<hr><ul><li>a</li></ul><hr><p>Bye</p>'],
    ['---\n\n## A\n\nNote: b\n\n---\nBye', '<hr><h2>A</h2><p>Note: b</p><hr><p>Bye</p>'],
    ['---\n---\nBye', '<p>Bye</p>']
  ])('of an included %j', async (content, expected) => {
    write('b.md', content)
    expect(await output('@include(src="b.md");')).toBe(expected)
  })

  test.each([
    ['---\n# Title\n\n---\nBye', 'no `key: value`'],
    ['\n---\ndraft: true\n---\n', 'blank line'],
    ['<!-- a -->\n---\ndraft: true\n---\n', 'comment'],
    ['---\n\n## A\n\nNote: b\n\n---', 'looks like content'],
    ['---\n**A** b\n\n---', '`***`'],
    ['---\ndraft:true\n---', '`draft: …`'],
    ['---\ntitle: "C:\\Users"\n---', '`title: "C:\\\\Users"`'],
    ['+++\ndraft = true\n+++\n', 'TOML'],
    ['---\ndraft: true\n--\n', 'never closed'],
    ['---\ntitle: Pears: a guide\n---', '`title: "Pears: a guide"`'],
    ['---\ntitle: @home\n---', '`title: "@home"`'],
    ["---\ntitle: 'It's'\n---", '`title: "It\'s"`'],
    ['---\ntags:\n\t- a\n---', 'Use spaces']
  ])('%j gets a message', async (source, reason) => {
    expect(await messagesOf(source)).toContain(reason)
  })

  test.each(['Draft: true', 'drafts: true', 'published: false', 'Layout: a'])(
    '%s gets a warning in a site',
    async (line) => {
      writeAll({'index.md': `---\n${line}\nauthor: a\n---\n`})
      expect(summaryOf((await build()).messages)).toEqual(['index.md:0 unknown-key'])
    }
  )

  test('merges, and takes many aliases', async () => {
    const aliases = `x: &x 1\nl: [${Array(120).fill('*x')}]`
    const source = `---\nbase: &base {a: 1, b: 1}\nc:\n  <<: *base\n  b: 2\n${aliases}\n---\n`
    expect(await output(`${source}@docArgs.c.a;@docArgs.c.b; @docArgs.l.length;`)).toBe(
      '<p>12 120</p>'
    )
  })

  test('but not aliases that multiply', async () => {
    const levels = Array.from(
      {length: 9},
      (_, n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`
    )
    expect(await messagesOf(`---\na0: &a0 x\n${levels.join('\n')}\n---`)).toContain(
      'aliases repeat'
    )
  })
})

describe('a number keeps its spelling on the page, and is a number to code', () => {
  test('from front matter', async () => {
    const matter = '---\ntitle: 1.10\nn: {zip: 007, e: 1e3}\nl: [3.10]\n---\n'
    const body =
      '@docArgs.title; @docArgs.n.zip; @print(value={docArgs.n.e}); @docArgs.l.0; @js(expr="docArgs.title");'
    expect(await output(matter + body)).toBe('<p>1.10 007 1e3 3.10 1.1</p>')
    expect(String(await run(matter, {to: 'html5'}))).toContain('<title>1.10</title>')
  })

  test('under another name, unless it is the result of a calculation', async () => {
    const body =
      '@let(z={docArgs.w});\n@z; @weave(name="c" t={z}); @print(value={z ?? "a-b"}); @print(value={z * 1});'
    expect(await output(`---\nw: &a 1.10\n---\n${card.replace(/<\/?p>/g, '')}${body}`)).toBe(
      '<p>1.10 1.10 1.10 1.1</p>'
    )
  })

  test('in a list, and where an expression makes text of it', async () => {
    const matter = '---\nv: [3.1, 3.10, 4.0]\nw: 1.10\nx:\n  - 007 # a\n  - 2.50\n---\n'
    const print = (it) => `@print(value={${it}});`
    const body = [
      'join(docArgs.v, "/")',
      'join(docArgs.x, "/")',
      '`v${docArgs.w}`',
      '"v" + docArgs.w',
      'docArgs.w + 1'
    ]
    expect(await output(`${matter}@docArgs.v.1; @docArgs.v.2; ${body.map(print).join(' ')}`)).toBe(
      '<p>3.10 4.0 3.1/3.10/4.0 007/2.50 v1.10 v1.10 2.1</p>'
    )
  })

  test('in a list that is printed whole, and in a function of text', async () => {
    const body = '@docArgs.l; @print(value={docArgs.l}); @print(value={upper(docArgs.a)});'
    expect(await output(`---\nl: [3.10]\na: 1.10\n---\n${body}`)).toBe('<p>3.10 3.10 1.10</p>')
  })

  test.each([
    ['docArgs.v', '3.10 2.0 3.1'],
    ['reverse(docArgs.v)', '3.1 2.0 3.10'],
    ['sort(docArgs.v)', '2.0 3.10 3.1'],
    ['slice(docArgs.v, -2)', '2.0 3.1'],
    ['[docArgs.v[2], docArgs.v[0], 3.1]', '3.1 3.10 3.1'],
    ["pluck(where(docArgs.r, 'a.v'), 'a.v')", '1.1 1.10'],
    ["pluck(entries(docArgs.r[1].a), 'value')", '1.10']
  ])('in a loop over %s', async (list, expected) => {
    const matter = '---\nv: [3.10, 2.0, 3.1]\nr: [a: {v: 1.1}, a: {v: 1.10}]\n---\n'
    const html = await output(`${matter}@each(of={${list}}):\n@item;\n@end;`)
    expect(html.match(/[\d.]+/g).join(' ')).toBe(expected)
  })

  test("a loop's item is still a number", async () => {
    const loop =
      '@each(of={docArgs.v}):\n@print(value={item + 1}); @js(expr="vars.item + 1");\n@end;'
    expect(await output(`---\nv: [2.0]\n---\n${loop}`)).toBe('<p>3 3</p>')
  })

  test.each([
    ['json', '{"a": [1.5, {"b,": 0, "c": 1.50}, [], 1.500], "d": {"c": 1.5}}'],
    ['json5', "{a: [1.5, /* 1, */ {'c': 1.50,}, [], 1.500], d: {c: 1.5}}"],
    ['yaml', 'x: &x {c: 1.50}\ny: &y 1.500\na: [1.5, {<<: *x}, [], *y]\nd: {<<: *x, c: 1.5}']
  ])('at each place of %s, in a file and in a body', async (lang, data) => {
    write(`n.${lang}`, data)
    for (const call of [
      `@data(name="n" src="n.${lang}");`,
      `@data(name="n")\n${fence(lang, data)}`
    ])
      expect(await output(`${call}\n\n@n.a.0; @n.a.1.c; @n.a.3; @n.d.c;`)).toBe(
        '<p>1.5 1.50 1.500 1.5</p>'
      )
  })

  test('through docArgs, an include and the expressions of a template', async () => {
    write('part.md', '@a; @print(value={a});')
    const body = `@docArgs(a={docArgs.w})\n${fence('', 'b: 2.50')}
${fenced('template(name="e" args="t")', '<p>@print(value={t});</p>')}
@docArgs.a; @docArgs.b;\n\n@include(src="part.md" with={{a: docArgs.w}});\n\n@weave(name="e" t={docArgs.w});`
    expect(await output(`---\nw: 2.0\n---\n${body}`)).toBe(
      '<p>2.0 2.50</p><p>2.0 2.0</p><p>2.0</p>'
    )
  })

  test('until another value takes its place', async () => {
    const body = `@docArgs(w={2});\n${card}@weave(name="c" t={docArgs.v})\n${fence('', 't: 2')}\n\n@docArgs.w;`
    expect(await output(`---\nv: 2.0\nw: 2.0\n---\n${body}`)).toBe('<p>2</p><p>2</p>')
  })

  test("in a page's head", async () => {
    const page = await run('---\ntitle: 1.1\nmeta: {title: 1.10}\n---\n', {to: 'html5'})
    expect(String(page)).toContain('<title>1.1</title>')
    expect(String(page)).toContain('content="1.10"')
  })

  test('a whole number too, under another name', async () => {
    const body =
      '@let(z={docArgs.w});\n@let(y={z});\n@z; @y; @print(value={"v" + y}); @weave(name="c" t={y}); @weave(name="c" t={2});'
    expect(await output(`---\nw: 2.0\n---\n${card.replace(/<\/?p>/g, '')}${body}`)).toBe(
      '<p>2.0 2.0 v2.0 2.0 2</p>'
    )
  })

  test('however often it is passed on', async () => {
    const body = `@let(z={docArgs.w});\n${'@let(z={z});\n'.repeat(5000)}\n@z;`
    expect(await output(`---\nw: 2.0\n---\n${body}`)).toBe('<p>2.0</p>')
  })

  test('but an equal number from elsewhere does not take it', async () => {
    const body =
      '@let(a={1.1});\n@a; @b; @print(value={1.1}); @print(value={a}); @weave(name="c" t={1.1}); @docArgs.w;'
    const file = await run(`---\nw: 1.10\n---\n${card.replace(/<\/?p>/g, '')}${body}`, {
      variables: {b: 1.1}
    })
    expect(String(file)).toBe('<p>1.1 1.1 1.1 1.1 1.1 1.10</p>')
  })

  test('nor one under the same key, nor an equal list', async () => {
    const body = '@parcel.kg; @parcel.price; @parcel.l; @print(value={same(docArgs.price)});'
    const variables = {parcel: {kg: 2.5, price: 2.5, l: [2.5]}}
    const options = {variables, functions: {same: (it) => it}}
    expect(await output(`---\nprice: 2.50\nl: [2.50]\n---\n${body}`, options)).toBe(
      '<p>2.5 2.5 2.5 2.5</p>'
    )
  })

  test.each([
    '@docArgs.r.1.v;',
    '@each(of={docArgs.r}):\n@item.v;\n@end;',
    '@print(value={docArgs.r[1].v});',
    '@print(value={"v" + docArgs.r[1].v});'
  ])('in %j, though its key has another elsewhere', async (body) => {
    const matter = '---\nr: [{v: 1.1}, {v: 1.10}]\n---\n'
    expect(await output(matter + body)).toMatch(/1\.10<\/p>$/)
    expect(await messagesOf(`${matter}@print(value={docArgs.r[1].v * 2});`)).toBe('')
  })

  test('from the data of a weave', async () => {
    expect(await output(card + fenced('weave(name="c")', '[{"t": 2.50}, {"t": 3}]'))).toBe(
      '<p>2.50</p><p>3</p>'
    )
  })

  test('in a site', async () => {
    writeAll({'index.md': '---\ntitle: 2.0\n---\n@site.page.title;'})
    await build()
    expect(read('build/index.html')).toBe('<p>2.0</p>\n')
  })

  test("in a layout, and among a page's arguments", async () => {
    const layout = fenced('template(name="l" args="content v")', '<b>@v;</b>@content;')
    writeAll({
      'index.md': `---\nv: 2.0\nn: [1.10]\nlayout: l\n---\n${layout}\n@site.page.docArgs.v; @site.page.docArgs.n.0;`
    })
    await build()
    expect(read('build/index.html')).toContain('<b>2.0</b><p>2.0 1.10</p>')
  })

  test("and so does a host's date", async () => {
    expect(await output('@a;', {variables: {a: new Date('2026-01-02')}})).toBe('<p>2026-01-02</p>')
  })
})

describe('regions', () => {
  const code = async (name, content, region = 'a') => {
    write(name, content)
    const call = `@include(src="${name}" region="${region}" as="code");`
    return /<code.*?>(.*)\n<\/code>/s.exec(String(await run(call)))[1].replaceAll('&#x3C;', '<')
  }

  test.each([
    ['a.css', '/* #region a */', '#region { color: red }\n#region\n#region-b,', '/* #endregion */'],
    ['a.js', '// #region a', '#region = 1\n#region() {\n// region of the map', '// #endregion'],
    [
      'b.md',
      '<!-- #region a -->',
      '```cs\n#region b\n#endregion\n```\n# region',
      '<!-- #endregion -->'
    ],
    ['a.py', '# region a', 'x = 1\n# region of interest', '# endregion'],
    ['a.html', '<!-- #region a -->', '#region p,\n#region', '<!-- #endregion -->'],
    ['b.md', '<!-- #region a -->', 'x\n\n    <!-- #region b -->', '<!-- #endregion -->'],
    ['a.java', '//region a', 'x', '//endregion'],
    ['a.cs', '#region a', 'x', '#endregion']
  ])('in %s, only markers are left out', async (name, start, content, end) => {
    expect(await code(name, `before\n${start}\n${content}\n${end}\nafter`)).toBe(content)
  })

  test('one within a fence of a Markdown file can be asked for', async () => {
    expect(await code('b.md', fence('js', '// #region a\nx\n// #endregion'))).toBe('x')
  })

  test('parts of Markdown are separate blocks, but for items and rows', async () => {
    const region = (text) => `<!-- #region a -->\n${text}\n<!-- #endregion -->\n`
    write('b.md', ['A', 'B', '- c', '- d'].map(region).join('x\n'))
    expect(await output('@include(src="b.md" region="a");')).toBe(
      '<p>A</p><p>B</p><ul><li>c</li><li>d</li></ul>'
    )
    expect(await output('@include(src="b.md" lines="2,6");')).toBe('<p>A</p><p>B</p>')
  })
})

describe('definitions', () => {
  test('an excerpt keeps those of its file', async () => {
    write(
      's/b.md',
      'Read the [guide][g].[^n]\n\n[g]: g.md\n\n> [h]: /h\n\n[^n]: See\n    [h].\n[^x]: Unused'
    )
    const html = await output('@include(src="s/b.md" lines="1");\n\n[g]: /own')
    expect(html).toMatch(/<a href="s\/g.md">guide<\/a>.*See\n<a href="\/h">/s)
    expect(html).not.toContain('Unused')
  })

  const links = '@include(src="s/links.md");'
  const use = '[the *tool*][t] ![t] \\[t] [u]'
  const used = '<a href="s/t">the <em>tool</em></a> <img src="s/t" alt="t"> [t] [u]'

  test.each([
    [`${links}\n\n${use}`, `<p>${used}</p>`],
    [`# ${use}\n\n${links}`, `<h1>${used}</h1>`],
    [`@include(src="use.md");\n\n@include(src="outer.md");`, `<p>${used}</p>`],
    [
      `| - [t] |\n|-|\n\n${links}`,
      '<table><thead><tr><th>- <a href="s/t">t</a></th></tr></thead></table>'
    ],
    [`[t]\n\n${links}\n\n[t]: /own`, '<p><a href="/own">t</a></p>'],
    [`@let(v="[t]");\n@v;\n\n${links}`, '<p>[t]</p>'],
    [`[a][t] [^n]\n\n@if(test={false}):\n${links}\n@end;`, '<p>[a][t] [^n]</p>']
  ])('those of an included file serve %j', async (value, expected) => {
    writeAll({'s/links.md': '[t]: t\n[^n]: N', 'use.md': use, 'outer.md': links})
    expect(await output(value)).toBe(expected)
    const plain = await plainPipeline().process({cwd, path: join(cwd, 'a.md'), value})
    expect(normalise(String(plain))).toBe(expected)
  })

  test('footnotes of one label get ids of their own', async () => {
    write('b.md', 'B[^1][^1]\n\n[^1]: b')
    const html = await output(`A[^1][^1][^1]\n\n${'@include(src="b.md");\n\n'.repeat(3)}[^1]: a`)
    const ids = html.match(/ id="[^"]*"/g)
    expect(new Set(ids).size).toBe(ids.length)
  })
})

describe('URLs of an included file', () => {
  test.each([
    ['<x-chart data="sales" src="a"></x-chart>', '<p><x-chart data="sales" src="a"></x-chart></p>'],
    ['<object data="a"></object>', '<p><object data="s/a"></object></p>'],
    ['<p style="background:url(z.png)"></p>', '<p style="background:url(s/z.png)"></p>'],
    ['<p style="a:url(&quot;z&quot;)"></p>', '<p style=\'a:url("s/z")\'></p>'],
    ['<style>a{b:url(z);c:"url(y)"}</style>', '<style>a{b:url(s/z);c:"url(y)"}</style>'],
    [
      `<style>@import "t";a{b:url("y");c:url('z');d:'url(n)';e:url("#f") url("g")}</style>`,
      `<style>@import "s/t";a{b:url("s/y");c:url('s/z');d:'url(n)';e:url("#f") url("s/g")}</style>`
    ],
    ['@lit(value="<p style=a:url(z)></p>");', '<p style="a:url(s/z)"></p>']
  ])('%s', async (content, expected) => {
    write('s/b.md', content)
    expect(await output('@include(src="s/b.md");')).toBe(normalise(expected))
  })

  test("one that comes back into a site's folder is copied, and a custom attribute is no link", async () => {
    writeAll({
      'README.md': '![](docs/l.svg) [a](docs) <x-chart data="sales"></x-chart>',
      'docs/index.md': '@include(src="../README.md");',
      'docs/l.svg': '<svg/>'
    })
    const report = await build({
      root: cwd,
      src: {directory: join(cwd, 'docs')},
      output: {type: 'html', directory: join(cwd, 'build')}
    })
    expect(summaryOf(report.messages)).toEqual([])
    expect(read('build/index.html')).toContain('src="l.svg"')
    expect(listing()).toEqual(['index.html', 'l.svg'])
  })
})

test('a heading of only an image has its description in a table of contents', async () => {
  const html = await output(
    '@toc();\n\n## ![Acme](o.png)\n\n<h2><img alt="Zed"></h2>\n\n## ![x](o.png) B'
  )
  expect(html.match(/(?<=">)[^<>]+(?=<\/a>)/g)).toEqual(['Acme', 'Zed', ' B'])
})

test.each([
  ["throw new Error('index out of bounds')", 'js-error'],
  ["throw new Error('out of memory')", 'js-error'],
  ["throw new RangeError('Maximum call stack size exceeded')", 'js-error'],
  ['throw null', 'js-error'],
  ['const a = []; if (a.length) throw null; for (;;) a.push({a})', 'limit-exceeded']
])('in the sandbox, `%s` is a %s', async (code, ruleId) => {
  expect(await messagesOf(fenced('js()', code), {trust: 'sandbox'})).toMatch(
    new RegExp(`^${ruleId}`)
  )
})

test('a stack that is as large as it can be is not to be raised', async () => {
  const options = {trust: 'sandbox', limits: {maxStack: 2 ** 30}}
  const message = await messagesOf(fenced('js()', 'const a = () => a() + 1; a()'), options)
  expect(message).toMatch(/^limit-exceeded.*endless recursion/)
  expect(message).not.toContain('raise')
})

describe('a message names the cause', () => {
  test.each([
    ['@weave (name="c");', 'remove the space'],
    ['A @weave\t(name="c");', 'remove the tab'],
    ['@js ()\n```\n1\n```', 'remove the space'],
    ['@docArgs\n```yaml\na: 1\n```', '`@docArgs()`'],
    ['@toc ;', '`@toc();`'],
    ['@if(test={false}):\n@else：\n@end;', 'starts no other branch'],
    [`${fenced('template(name="d" args="t")', '@t;')}@weave(name="d" T="P");`, 'is given `T`'],
    ['@toc;', '`@toc();`'],
    ['@weave（name="c"）；', '`（` is a full-width'],
    ['＠toc();', '`＠` is a full-width'],
    ['@weave(name="c"）;', '`）` is a full-width'],
    ['@toc()；', '`；` is a full-width'],
    ['@toc() ;', 'space before its `;`'],
    ['@weave(name="c” t="P");', 'curly quote'],
    ['@weave(name="c” t=“P");', 'curly quote'],
    ['@weave(Name="c");', 'is given `Name`'],
    [`${fenced('template(name="d")', '@t;')}@weave(name="d" t="P");`, 'Add `t` to its `args`'],
    ['@include(src="Low.md");', 'Did you mean `low.md`?'],
    ['@include(src="./Sub/my%20part.md");', 'Did you mean `./sub/my part.md`?'],
    ['@include(src="low");', 'Did you mean `low.md`?']
  ])('%j', async (source, reason) => {
    writeAll({'low.md': '', 'sub/my part.md': ''})
    expect(await messagesOf(card + source)).toContain(reason)
  })

  test.each([
    'Use @include (in Sass); or a@toc; or `@toc;` or \\@toc; or @data; or @js (the user).'
  ])('and there is none for %j', async (source) => expect(await messagesOf(source)).toBe(''))
})

test('an accent is found in either of its forms', async () => {
  const [one, two] = ['NFC', 'NFD'].map((form) => 'é'.normalize(form))
  write(`${two}/${one}.md`, `<!-- #region ${two} -->\n@weave(name="${two}");\n<!-- #endregion -->`)
  const source = `${fenced(`template(name="${one}")`, 'T')}@include(src="${one}/${two}.md" region="${one}");`
  expect(await output(source)).toBe('T')
})

test.each([
  'Update: we have moved.\nPlease use the new address.\n',
  'Note: see this: it matters.',
  '\nQ: Why?\n\nA: Because.\n'
])('%j between two rules of an included file stays', async (text) => {
  write('b.md', `---\n${text}\n---\nBye`)
  expect(await output('@include(src="b.md");')).toContain(text.trim().split('\n')[0])
})

test.each([
  ['\n---\n# settings\ndraft: true\n---', 'blank line'],
  ['----\ndraft: true\n----', 'three hyphens'],
  ['---\n\n[docs]: https://example.com\n\n---\n\n[docs]', 'content'],
  ['---\ntitle: *Bold*\n---', 'quotes'],
  [`@js();\n${fence('js', 'return 1')}`, 'remove the `;`'],
  [`@data(name="d");\n${fence('csv', 'a')}`, 'remove the `;`']
])('the message for %j names the cause', async (source, cause) => {
  expect(await messagesOf(source)).toContain(cause)
})

test("an error of the document's own is no overflow of the sandbox", async () => {
  const source = `@js(value="throw new Error('stack overflow')");`
  expect(await messagesOf(source, {trust: 'sandbox'})).toMatch(/^js-error/)
})

test('a formula with a placeholder keeps its backslashes in Markdown', async () => {
  const file = await run(String.raw`\{a $x^{@v;}\,\{y\}$ \{`, {to: 'markdown', variables: {v: '2'}})
  expect(String(file)).toBe(`${String.raw`{a $x^{2}\,\{y\}$ {`}\n`)
})

test('options with a digit or an accent keep their hyphens', async () => {
  expect(await output('--2fa --über 1--2', {enable: ['typographer']})).toBe(
    '<p>--2fa --über 1–2</p>'
  )
})

test('the images of a set are found from an included file', async () => {
  write(
    'sub/b.md',
    `<p style="background:image-set('a.png' 1x type('image/png'), url(b.png) 2x)">c</p>`
  )
  expect(await output('@include(src="sub/b.md");')).toMatch(
    /'sub\/a\.png'.*'image\/png'.*url\(sub\/b\.png\)/
  )
})

test('a region of Python keeps its strings, and names an opener within it', async () => {
  write('a.py', '# region a\ns = """\n# region x\n# endregion\n"""\n# endregion')
  expect(await output('@include(src="a.py" region="a");')).toContain('# region x\n# endregion')
  write('a.py', '# region a\n# region name\nr = 1\n# endregion')
  expect(await messagesOf('@include(src="a.py" region="a");')).toContain('Line 2')
})

test('front matter with a mistake is left out of an included file, with a warning', async () => {
  write('b.md', '---\ntitle: a: b\n---\nBye')
  const file = await run('@include(src="b.md");')
  expect([String(file), ...file.messages.map((it) => it.ruleId)]).toEqual([
    '<p>Bye</p>',
    'unused-front-matter'
  ])
})

test.each([
  ['@if(test={false}):\n<div>a</div>\n@else:\nb\n\n@end;', 'blank line before it'],
  ['@if(test={false}):\n- a\n  @else:\n- b\n@end;', 'same column'],
  [`@let(n="d");\n${fenced('data(name="@n;")', '1')}`, 'written out'],
  [fenced('data(name="d")', 'Stock,March\n,\nfruit,crates\npear,2', 'csv'), 'title']
])('%j does not pass in silence', async (source, cause) => {
  expect(await messagesOf(source)).toContain(cause)
})

test.each([
  ['Name, first;Price, EUR\nDoe, Ann;1,5', 'Doe, Ann'],
  ['fruit,crates\n\npear,2\nplum,3', 'pear']
])('the table %j is read as it was meant', async (table, first) => {
  const source = `${fenced('data(name="d")', table, 'csv')}@print(value={entries(d[0])[0].value});`
  expect(await output(source)).toBe(`<p>${first}</p>`)
})

test('an optional value in the wrong letter case is named', async () => {
  expect(await messagesOf(`${card}@weave(name="c" T="a");`)).toMatch(/^unknown-key .*`T`.*`t`\?$/)
})

test('an else that ends as a call does is named', async () => {
  expect(await messagesOf('@if(test={false}):\na\n@else();\nb\n@end;')).toContain('`@else:`')
})

test('code in a cell keeps a backslash before a pipe in Markdown', async () => {
  write('a.sh', String.raw`grep "a\|b" *`)
  const source = '| a |\n| - |\n| @include(src="a.sh"); |'
  expect(await output(String(await run(source, {to: 'markdown'})))).toContain(
    String.raw`<td><code>grep "a\|b" *</code></td>`
  )
})
