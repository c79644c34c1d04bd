import {spawnSync} from 'node:child_process'
import {once} from 'node:events'
import {existsSync, readFileSync} from 'node:fs'
import {join} from 'node:path'
import {expect, onTestFinished, test} from 'vitest'
import {TextDocument} from 'vscode-languageserver-textdocument'
import {bin, cwd, emdd, write} from '../support/command.js'
import {startEditor} from '../support/editor.js'

async function open(files = {}, options) {
  for (const [name, text] of Object.entries(files)) write(name, text)
  const editor = await startEditor(cwd, options)
  onTestFinished(editor.close)
  return editor
}

const place = ({start}) => `${start.line}:${start.character}`
const brief = (diagnostics) => diagnostics?.map((it) => `${place(it.range)} ${it.code}`)
const where = (locations) =>
  locations.map((it) => `${it.uri.split('/').at(-1)} ${place(it.range)}`).sort()
const edited = (text, edits) => TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits)
const card = '@template(name="card" args="title lead?")\n```html\n<b>@title;</b>\n```\n\n'

test('diagnostics are those of `check`, for the unsaved text, in UTF-16 units, and run no code', async () => {
  const code = "@js()\n~~~\nimport {writeFileSync} from 'node:fs'\nwriteFileSync('ran', '')\n~~~"
  const text = `😀 @tocc();\n\n@weave(name="none");\n\n${code}`
  const editor = await open({'a.emdd': 'Saved', 'b.emdd': text}, {trusted: true})
  const found = await editor.check('a.emdd', text)
  const expected = JSON.parse(emdd(['check', 'b.emdd', '--format', 'json']).stdout)
  expect(brief(found)).toEqual(['0:3 unknown-plugin', '2:0 unknown-template'])
  expect(found.map((it) => it.message)).toEqual(expected.map((it) => it.reason))
  expect(existsSync(join(cwd, 'ran'))).toBe(false)
  expect(await editor.check('a.emdd', 'Fine')).toEqual([])
})

test('a fault in an included file shows there and at the call, and follows that file', async () => {
  const editor = await open({'b.md': '\n@include(src="c.md");', 'c.md': 'A @tocc();'})
  expect(brief(await editor.check('a.md', '# A\n\n\n@include(src="b.md");'))).toEqual([
    '3:0 unknown-plugin'
  ])
  await expect.poll(() => brief(editor.diagnostics('c.md'))).toEqual(['0:2 unknown-plugin'])
  write('c.md', 'Mended')
  await expect
    .poll(() => [editor.diagnostics('a.md'), editor.diagnostics('c.md')])
    .toEqual([[], []])
  editor.type('c.md', '@weave(name="unsaved");')
  await expect.poll(() => brief(editor.diagnostics('a.md'))).toEqual(['3:0 unknown-template'])
})

test('a part is judged with the templates of what includes it', async () => {
  const editor = await open({'a.md': `${card}@include(src="b.md");`, 'b.md': ''})
  expect(
    brief(await editor.check('b.md', '@weave(name="card" title="a");\n\n@weave(name="no");'))
  ).toEqual(['2:0 unknown-template'])
})

test('in a site, links and anchors are checked as a build does, and lead to their headings', async () => {
  const text =
    '# A\n\n[1](b.md#two) [2](b#tow) [3](c.md) [4](#a) [5](/)\n\n@ref(to="b.md#two"); @ref(to="#no");'
  const editor = await open({
    'emdd.config.json': '{"title": "T"}',
    'a.md': text,
    'b.md': '# B\n\n## Two'
  })
  const found = await editor.check('a.md', text)
  expect(brief(found)).toEqual(['2:14 broken-link', '2:25 broken-link', '4:21 broken-link'])
  const members = await editor.ask(
    'completion',
    'a.md',
    '@each(of={site.pages} as="p"):\n\n@p.‸\n\n@end;'
  )
  expect(members.map((it) => it.label)).toEqual(['url', 'path', 'title', 'docArgs'])
  const {stderr} = emdd(['site'])
  for (const {message} of found) expect(stderr).toContain(message)
  expect(where(await editor.ask('definition', 'a.md', '@ref(to="b.md#t‸wo");'))).toEqual([
    'b.md 2:0'
  ])
})

test('a page that is not saved yet has its links checked', async () => {
  const editor = await open({'emdd.config.json': '{"title": "T"}', 'b.md': '# B'})
  const found = await editor.check('sub/new.md', '# A\n\n[1](../b.md)\n[2](b.md)\n[3](#a)\n[4](#b)')
  expect(brief(found)).toEqual(['3:0 broken-link', '5:0 broken-link'])
})

test('an anchor leads to its heading in an included file', async () => {
  const editor = await open({'b.md': '# B\n\n@include(src="_c.md");', '_c.md': 'C\n\n## Two'})
  expect(where(await editor.ask('definition', 'a.md', '[a](b.md#t‸wo)'))).toEqual(['_c.md 2:0'])
})

test("a template's name is followed into a site's configuration", async () => {
  const configuration =
    '{\r\n"title": "page", "layout": "page",\r\n"src": {"templates": ["_t.emdd"]}}'
  const template = '@template(name="p‸age" args="content")\n```html\n@content;\n```'
  const editor = await open({
    'emdd.config.json': configuration,
    '_t.emdd': template.replace('‸', '')
  })
  const {changes} = await editor.ask('rename', '_t.emdd', template, {newName: 'frame'})
  expect(edited(configuration, changes[editor.uriOf('emdd.config.json')])).toBe(
    configuration.replace('"layout": "page"', '"layout": "frame"')
  )
  const context = {includeDeclaration: false}
  expect(where(await editor.ask('references', '_t.emdd', template, {context}))).toEqual([
    'emdd.config.json 1:28'
  ])
  const own = await editor.ask('rename', 'a.md', template, {newName: 'frame'})
  expect(Object.keys(own.changes)).toEqual([editor.uriOf('a.md')])
})

test('without trust, a function that a module may give is no error', async () => {
  const files = {
    'emdd.config.json': '{"functions": "./f.mjs"}',
    'f.mjs': 'export default {f: () => 1}'
  }
  const text = '@print(value={g(1)});'
  expect(await (await open(files)).check('a.md', text)).toMatchObject([
    {severity: 3, message: expect.stringContaining('not trusted')}
  ])
  expect(await (await open({}, {trusted: true})).check('a.md', text)).toMatchObject([{severity: 1}])
})

test('completion', async () => {
  const editor = await open({
    'sub/b.md': '# One\n\n<!-- #region intro -->\nA\n<!-- #endregion -->',
    'rows.csv': 'fruit,n\npear,1',
    'emdd.config.json': '{"variables": {"version": "1"}}'
  })
  const start = `${card}@let(shop={{owner: 'Ann', open: true}});\n@data(name="rows" src="rows.csv");\n\n`
  const labels = async (text) =>
    (await editor.ask('completion', 'a.emdd', start + text)).map((it) => it.label)

  expect(await labels('A @‸')).toEqual(
    expect.arrayContaining(['toc', 'include', 'shop', 'version'])
  )
  expect(await labels('@inc‸lude(src="a");')).toContain('include')
  expect(await labels('> @template(name="a"\n>   ‸')).toEqual(['args', 'format'])
  expect(await labels('me@‸')).toEqual([])
  expect(await labels('@template(name="a"\n  ‸')).toEqual(['args', 'format'])
  expect(await labels('@include(as="‸')).toEqual(['markdown', 'code'])
  expect(await labels('@weave(name="c‸");')).toEqual(['card'])
  expect((await labels('@weave(name="card" title="a" ‸')).slice(0, 1)).toEqual(['lead'])
  expect(await labels('@weave(name="card"):\n@if(test={1}):\n@end;\n@slot(name="‸')).toEqual([
    'title',
    'lead'
  ])
  expect(await labels('@weave(name="card"):\n@end;\n@slot(name="‸')).toEqual([])
  expect(await labels('@shop.‸')).toEqual(['owner', 'open'])
  expect(await labels('@if(test={1 + shop.o‸')).toEqual(['owner', 'open'])
  expect(await labels('@each(of={rows} as="row"):\n\n@row.‸\n\n@end;')).toEqual(['fruit', 'n'])
  expect(await labels('@each(of={rows} as="row"):\n\nA\n\n@end;\n\n@‸')).not.toContain('row')
  expect(await labels('@include(src="sub/‸')).toEqual(['b.md'])
  expect(await labels('@include(src="sub/b.md" region="‸')).toEqual(['intro'])
  expect(await labels('[a](sub/b.md#‸')).toEqual(['one'])
})

test('hover', async () => {
  const editor = await open()
  const about = async (text) => (await editor.ask('hover', 'a.emdd', text))?.contents.value
  expect(await about('@inc‸lude(src="a");')).toMatch(/Puts in a file.*`src` \(string; required\)/s)
  expect(await about(`${card}@weave(name="ca‸rd");`)).toContain('template card(title lead?)')
  expect(await about('@let(a={{b: [1 + 1]}});\n\n@a.‸b;')).toContain('a.b = [2]')
  expect(await about(`${card}@weave(name="card" le‸ad="a");`)).toContain('An optional argument')
  expect(await about('Pl‸ain')).toBeUndefined()
})

test('definitions, references and renaming reach across files, and keep to scopes', async () => {
  const files = {
    'a.md': `@include(src="parts.md");\n\n@let(n="1");\n\n@n; \\@n; @print(value={{n}.n + n});\n\n@each(of={[n]} as="n"):\n\n@n;\n\n@end;\n\n@js(expr="vars.n");\n\n@include(src="b.md");`,
    'b.md': '@weave(name="card" title="@n;");',
    'parts.md': card,
    'other.md': `${card}@weave(name="card" title="a");`
  }
  const editor = await open(files)
  const at = (method, name, word, more) =>
    editor.ask(method, name, files[name].replace(word, `${word}‸`), more)

  async function renamed(name, word, newName) {
    const {changes} = await at('rename', name, word, {newName})
    return Object.fromEntries(
      Object.entries(changes).map(([uri, edits]) => [
        uri.split('/').at(-1),
        edited(files[uri.split('/').at(-1)], edits)
      ])
    )
  }

  expect(where(await at('definition', 'a.md', 'src="pa'))).toEqual(['parts.md 0:0'])
  expect(where(await at('definition', 'b.md', '"ca'))).toEqual(['parts.md 0:16'])
  expect(where(await at('definition', 'b.md', '"@n'))).toEqual(['a.md 2:5'])
  expect(
    where(await at('references', 'parts.md', '"ca', {context: {includeDeclaration: false}}))
  ).toEqual(['b.md 0:13'])
  expect(await renamed('b.md', '"ca', 'box')).toEqual({
    'b.md': files['b.md'].replace('card', 'box'),
    'parts.md': card.replace('card', 'box')
  })
  expect(await renamed('parts.md', '@ti', 'head')).toEqual({
    'b.md': files['b.md'].replace('title', 'head'),
    'parts.md': card.replaceAll('title', 'head')
  })
  expect(await renamed('a.md', '@let(n', 'm')).toEqual({
    'a.md': `@include(src="parts.md");\n\n@let(m="1");\n\n@m; \\@n; @print(value={{n: m}.n + m});\n\n@each(of={[m]} as="n"):\n\n@n;\n\n@end;\n\n@js(expr="vars.m");\n\n@include(src="b.md");`,
    'b.md': '@weave(name="card" title="@m;");'
  })
  await expect(renamed('a.md', '@let(n', 'a b')).rejects.toThrow('cannot name a variable')
  await expect(renamed('parts.md', '@ti', 'lead')).rejects.toThrow('already')
})

test('a rename reaches slots and calls of a template, and refuses what would change the page', async () => {
  const editor = await open({
    'emdd.config.json': '{"plugins": ["./parts.emdd"]}',
    'parts.emdd': card,
    '_w.md': '@who;'
  })
  const rename = (text, newName) => editor.ask('rename', 'a.md', text, {newName})
  const renamed = async (text, newName) =>
    edited(text.replace('‸', ''), (await rename(text, newName)).changes[editor.uriOf('a.md')])
  const calls =
    '@card(title="a");\n\n@weave(name="card"):\n\n@slot(name="title"):\n\nA\n\n@end;\n\n@end;'
  expect(await renamed(calls.replace('@c', '@c‸'), 'box')).toBe(calls.replaceAll('card', 'box'))
  expect(await renamed('---\nlayout: card\n---\n@c‸ard(title="a");', 'box')).toBe(
    '---\nlayout: box\n---\n@box(title="a");'
  )
  expect(await renamed(calls.replace('(t', '(t‸'), 'head')).toBe(calls.replaceAll('title', 'head'))

  for (const body of [
    '~~~yaml\n- NAME: title\n  lead:\n    title: a\n- lead: b\n  "NAME": c\n~~~',
    '~~~\n// title: a\nNAME: "title", lead: {title: 1}\n~~~',
    '~~~json\n[{"NAME": "title"}, {"NAME": ["title"]}]\n~~~'
  ]) {
    const text = `@card(NAME="a");\n\n@weave(name="card")\n${body}`
    expect(await renamed(text.replace('NAME', 't‸itle').replaceAll('NAME', 'title'), 'b')).toBe(
      text.replaceAll('NAME', 'b')
    )
  }

  expect(
    await renamed('@let(a‸="a");\n\n@js(value="const {a, c = 1} = vars, {a: d} = vars");', 'b')
  ).toBe('@let(b="a");\n\n@js(value="const {b: a, c = 1} = vars, {b: d} = vars");')

  for (const [text, expected, reachesPart] of [
    [
      '@let(w‸ho="a");@include(src="_w.md" with={{who}});',
      '@let(b="a");@include(src="_w.md" with={{b}});',
      true
    ],
    [
      '@let(w‸ho="a");@include(src="_w.md" with={{who: who}});',
      '@let(b="a");@include(src="_w.md" with={{who: b}});',
      false
    ],
    [
      '@let(who="a");@include(src="_w.md" with={{w‸ho: who}});',
      '@let(who="a");@include(src="_w.md" with={{b: who}});',
      true
    ]
  ]) {
    expect(await renamed(text, 'b')).toBe(expected)
    expect(editor.uriOf('_w.md') in (await rename(text, 'b')).changes).toBe(reachesPart)
  }

  for (const [text, newName, reason] of [
    [
      '@card(t‸itle="a");\n\n@weave(name="card" argsType="js")\n~~~\n...f("title")\n~~~',
      'b',
      'a.md:5'
    ],
    ['@let(a‸="a");\n\n@js(value="const {...all} = vars; all.a");', 'b', 'a.md:3'],
    ['@let(a‸="a");\n\n@b;', 'b', 'in use'],
    ['@let(a‸="a");\n\n@js(value="return md`@a;`");', 'b', 'a.md:3'],
    ['@let(n="card");\n\n@weave(name={n} title="a");\n\n@c‸ard(title="a");', 'b', 'a.md:1'],
    ['@let(w‸ho="a" f="_w.md");\n\n@include(src={f});', 'b', '_w.md'],
    ['@let(w‸ho="a" o={{}});\n\n@include(src="_w.md" with={o});', 'b', 'a.md:3'],
    ['@let(w‸ho="a" k="b");\n\n@include(src="_w.md" with={{[k]: [1]}});', 'b', 'a.md:3'],
    ['@c‸ard(title="a");', 'toc', 'cannot name'],
    ['@let(a‸="a");', 'true', 'cannot name']
  ])
    await expect(rename(text, newName)).rejects.toThrow(reason)
})

test.each(['\r\n', '\r'])('lines may end in %j', async (lineEnd) => {
  const editor = await open({'emdd.config.json': '{"title": "T"}', 'a.md': ''})
  const text =
    `# A\n\n${card}## B\n\n@weave(name="card")\n~~~yaml\ntitle: a\n~~~\n\n[a](no.md)\n`.replaceAll(
      '\n',
      lineEnd
    )
  expect(brief(await editor.check('a.md', text))).toEqual(['14:0 broken-link'])
  const [{children}] = await editor.ask('documentSymbol', 'a.md', text)
  expect(children.map((it) => place(it.range))).toEqual(['2:0', '7:0'])
  const position = {line: 2, character: 29}
  const {changes} = await editor.ask('rename', 'a.md', text, {position, newName: 'head'})
  expect(edited(text, changes[editor.uriOf('a.md')])).toBe(text.replaceAll('title', 'head'))
  expect(await editor.ask('formatting', 'a.md', text, {options: {}})).toEqual([])
})

test('an open file with CRLF is included as it would be from the disk', async () => {
  const editor = await open({'p.md': ''})
  await editor.check('p.md', '<!-- #region a -->\r\nA\r\n<!-- #endregion -->\r\n')
  expect(await editor.check('a.md', '@include(src="p.md" region="a");')).toEqual([])
})

test('files are read within the workspace, wherever the server was started', async () => {
  const editor = await open({'p.md': '', 'other/b.md': ''}, {startIn: 'other'})
  expect(await editor.check('docs/a.md', '@include(src="../p.md");')).toEqual([])
})

test("a site's broken link in an included file shows there and at the call", async () => {
  const editor = await open({
    'emdd.config.json': '{"title": "T"}',
    'a.md': '',
    'g/_p.md': '[1](b.md) [2](no.md) [3](./)',
    'g/b.md': ''
  })
  expect(brief(await editor.check('a.md', '\n@include(src="g/_p.md");'))).toEqual([
    '1:0 broken-link',
    '1:0 broken-link'
  ])
  await expect
    .poll(() => brief(editor.diagnostics('g/_p.md')))
    .toEqual(['0:10 broken-link', '0:21 broken-link'])
})

test('symbols, folding, formatting and quick fixes', async () => {
  const editor = await open({'part.md': ''})
  const text = `# A\n\n${card}## B\n\n@if(test={1}):\n\nC\n\n@end;\n\n# D`
  const tree = (symbols) =>
    symbols.map(({name, children}) => (children.length > 0 ? {[name]: tree(children)} : name))
  expect(tree(await editor.ask('documentSymbol', 'a.md', text))).toEqual([
    {A: ['card', {B: ['@if(test={1})']}]},
    'D'
  ])
  expect(
    (await editor.ask('foldingRange', 'a.md', text)).map((it) => `${it.startLine}-${it.endLine}`)
  ).toEqual(['0-13', '2-5', '7-13', '9-13'])

  const loose = "@toc( exclude = 'a' );\n"
  expect(edited(loose, await editor.ask('formatting', 'a.md', loose, {options: {}}))).toBe(
    '@toc(exclude="a");\n'
  )

  async function fixed(source) {
    const diagnostics = await editor.check('a.md', source)
    const actions = await editor.ask('codeAction', 'a.md', source, {
      range: diagnostics[0].range,
      context: {diagnostics}
    })
    return actions.map(({edit}) => edited(source, Object.values(edit.changes)[0]))
  }

  expect(await fixed('A @tocc();')).toEqual(['A @toc();', 'A \\@tocc();'])
  const twice = '@let(o={{a: 1}});\n\n@print(value={o.a}); @print(value={o.phone'
  expect(await fixed(`${twice}});`)).toEqual([`${twice} ?? ''});`])
  expect(await fixed('@toc(exclde="a");')).toEqual(['@toc(exclude="a");'])
  expect(await fixed('@include(src="prt.md");')).toEqual(['@include(src="part.md");'])
  expect(await fixed(`${card}@weave(name="crd" title="a");`)).toEqual([
    `${card}@weave(name="card" title="a");`
  ])
  expect(await fixed('@let(a={{owner: 1}});\n\n@a.ownr;')).toContain(
    '@let(a={{owner: 1}});\n\n@a.owner;'
  )
  expect(await fixed('@toc(exclude=“h1”);')).toContain('@toc(exclude="h1");')
  expect(await fixed('@include(src="part.md" as="cod");')).toContain(
    '@include(src="part.md" as="code");'
  )
  expect(await fixed(`${card}@weave(name="card");`)).toEqual([
    `${card}@weave(name="card" title="");`
  ])
  expect(await fixed('@let(a=1);')).toContain('@let(a="1");')
  expect(await fixed('@if(test="1 > 2"):\n\nA\n\n@end;')).toContain(
    '@if(test={1 > 2}):\n\nA\n\n@end;'
  )
  expect(await fixed('@let(a="1");\n\n@print(value={a = 1});')).toContain(
    '@let(a="1");\n\n@print(value={a == 1});'
  )
  expect(await fixed('@if(test={1}):\n\nA\n')).toContain('@if(test={1}):\n\nA\n\n@end;\n')
  expect(await fixed('A @toc() b')).toContain('A @toc(); b')
  write('my part é.md', '')

  for (const [source, mended] of [
    ['@include(src="./my prat é.md");', '@include(src="./my part é.md");'],
    ['@include(src="part");', '@include(src="part.md");'],
    ['@print(value={1 and 2});', '@print(value={1 && 2});'],
    ['@let(a="b");@print(value={a.toUpperCase()});', '@let(a="b");@print(value={upper(a)});'],
    ['@toc;', '@toc();'],
    ['@toc ();', '@toc();'],
    ['@toc() ;', '@toc();'],
    ['@toc（）;', '@toc();'],
    ['@toc(exclude=\u00A0"h1");', '@toc(exclude= "h1");'],
    ['@if(test={1})\na\n@end;', '@if(test={1}):\na\n@end;'],
    ['@if(test={1}):\na\n@else\nb\n@end;', '@if(test={1}):\na\n@else:\nb\n@end;'],
    ['@if(test={1}):\na\n@endif;\n\nb', '@if(test={1}):\na\n@end;\n\nb'],
    ['@if(test={1}):\r\na\r\n', '@if(test={1}):\r\na\r\n\r\n@end;\r\n'],
    ['---\ntitle: a: b\n---', '---\ntitle: "a: b"\n---'],
    ['@docArgs();\n~~~yaml\na: 1\n~~~', '@docArgs()\n~~~yaml\na: 1\n~~~'],
    [`${card}@weave(name="card" titel="a");`, `${card}@weave(name="card" title="a");`]
  ]) {
    expect((await fixed(source))[0]).toBe(mended)
    expect(await editor.check('a.md', mended)).toEqual([])
  }
})

test.each([
  ['emdd.config.json', '{"plugins": ["./p.mjs"]}', './p.mjs'],
  ['emdd.config.json', '{"title": "A site", "plugins": ["./p.mjs"]}', './p.mjs'],
  ['emdd.config.mjs', "import p from './p.mjs'\nexport default {plugins: [p]}", 'emdd.config.mjs']
])('modules are loaded only with trust: %s %s', async (name, configuration, leftOut) => {
  const plugin =
    "import {writeFileSync} from 'node:fs'\nwriteFileSync('ran', '')\nconsole.log('Noise')\nexport default {name: 'tocs', transform: () => ''}"
  const wary = await open({[name]: configuration, 'p.mjs': plugin})
  for (const it of ['a.md', 'b.md'])
    expect(brief(await wary.check(it, '@tocs();'))).toEqual(['0:0 unknown-plugin'])
  expect(wary.messages).toEqual([
    `The workspace is not trusted, so emdd has left out \`${leftOut}\`.`
  ])
  expect(existsSync(join(cwd, 'ran'))).toBe(false)
  expect(await (await open({}, {trusted: true})).check('a.md', '@tocs();')).toEqual([])
})

test('a broken configuration, a limit and a malformed request give messages, and it goes on', async () => {
  const editor = await open({'emdd.config.json': '{\n"preset": }'})
  expect(brief(await editor.check('a.md', '@tocc();'))).toEqual(['0:0 unknown-plugin'])
  expect(editor.messages).toEqual([expect.stringMatching(/emdd\.config\.json.*not valid JSON/)])
  expect(place(editor.diagnostics('emdd.config.json')[0].range)).toBe('1:0')

  write('emdd.config.json', '{"limits": {"maxInputSize": 3}}')
  await expect.poll(() => editor.diagnostics('a.md')[0].message).toContain('maxInputSize')
  expect(editor.diagnostics('emdd.config.json')).toEqual([])

  await expect(editor.connection.sendRequest('textDocument/hover', {})).rejects.toThrow(
    'names no document'
  )
  await expect(editor.ask('hover', 'a.md', 'A', {position: 'here'})).rejects.toThrow(
    'A position needs'
  )
  editor.child.stdin.write('Content-Length: 2\r\n\r\n{]')
  await expect.poll(() => editor.messages.at(-1)).toContain('cannot read a message')
  expect(await editor.check('a.md', 'A')).toEqual([])
})

test('it outlives an error that a plugin left behind, and ends with 0 when it is asked to', async () => {
  const configuration = "setTimeout(() => { throw new Error('late') })\nexport default {}"
  const editor = await open({'emdd.config.mjs': configuration}, {trusted: true})
  await editor.check('a.md', 'A')
  await expect.poll(() => editor.messages.join()).toContain('late')
  expect(await editor.check('a.md', 'B')).toEqual([])
  await editor.connection.sendRequest('shutdown')
  editor.connection.sendNotification('exit')
  expect(await once(editor.child, 'exit')).toEqual([0, null])
})

test('a template that is a call has its arguments completed and explained', async () => {
  const editor = await open({'emdd.config.json': '{"plugins": ["./p.emdd"]}', 'p.emdd': card})
  const items = await editor.ask('completion', 'a.md', '@card(‸')
  expect(items.map((it) => it.label)).toEqual(['title', 'lead'])
  const {contents} = await editor.ask('hover', 'a.md', '@ca‸rd(title="a");')
  expect(contents.value).toContain('card(title lead?)')
})

test('a link to a file with a space in its name has anchors', async () => {
  const editor = await open({'my part.md': '\n# One'})
  for (const text of ['[a](my%20part.md#‸', '[a](<my part.md#‸'])
    expect((await editor.ask('completion', 'a.md', text)).map((it) => it.label)).toEqual(['one'])
  expect(where(await editor.ask('definition', 'a.md', '[a](my%20pa‸rt.md#one)'))).toEqual([
    'my%20part.md 1:0'
  ])
})

test('Neovim gets diagnostics and completion with the lines in the manual', ({skip}) => {
  const nvim = process.env.NVIM_COMMAND ?? 'nvim'
  if (!process.env.NVIM_COMMAND && spawnSync(nvim, ['--version']).error)
    skip('Neovim is not installed')
  const manual = readFileSync(new URL('../../docs/reference/editors.md', import.meta.url), 'utf8')
  const setup = /```lua\n(.*?)```/s
    .exec(manual)[1]
    .replace("'npx', '--no', 'emdd'", `[[${process.execPath}]], [[${bin}]]`)
  write('a.emdd', '😀 @tocc();\n\n@include(as="')
  write(
    'init.lua',
    `${setup}
    vim.cmd.edit('a.emdd')
    vim.wait(20000, function() return #vim.diagnostic.get(0) > 0 end)
    local first = vim.diagnostic.get(0)[1]
    local at = {textDocument = {uri = vim.uri_from_bufnr(0)}, position = {line = 2, character = 13}}
    local items = vim.lsp.buf_request_sync(0, 'textDocument/completion', at, 20000)[1].result
    io.stdout:write(first.code, ' ', first.col, ' ', items[1].label)`
  )
  const env = {...process.env, XDG_STATE_HOME: cwd, XDG_CACHE_HOME: cwd}
  const {stdout} = spawnSync(nvim, ['--headless', '--clean', '-l', 'init.lua'], {
    cwd,
    env,
    encoding: 'utf8'
  })
  // Neovim counts bytes.
  expect(stdout).toBe('unknown-plugin 5 markdown')
})
