import {mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {dirname, join} from 'node:path'
import {beforeEach, describe, expect, test} from 'vitest'
import {fenced, messagesOf, toHtml} from './pipeline.js'

let folder
let cwd

beforeEach(() => {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'emdd-')))
  cwd = join(folder, 'project')
  mkdirSync(cwd)
  return () => rmSync(folder, {recursive: true})
})

function write(files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), {recursive: true})
    writeFileSync(join(cwd, path), content)
  }
}

const document = (value, path = 'docs/index.md') => ({cwd, path, value})
const render = async (value, options) => String(await toHtml(options).process(document(value)))

describe('include', () => {
  test('shares context and templates, and leaves out front matter and docArgs', async () => {
    write({
      'docs/a.md': `---\ntitle: a\n---\n@docArgs(title="b");\n\n@weave(name="own"); @weave(name="outer"); @js(expr="context.n++"); [r]\n\n${fenced('@template(name="own")', 'own')}`
    })
    const file = toHtml().processSync(
      document(
        `@js(value="context.n = 1");\n\n@include(src="a.md");\n\n@weave(name="own"); @js(expr="context.n");\n\n${fenced('@template(name="outer")', 'outer')}[r]: /u`
      )
    )
    expect(String(file)).toBe('<p>own outer 1 <a href="/u">r</a></p>\n<p>own 2</p>')
    expect(file.data).toEqual({docArgs: {}, dependencies: [join(cwd, 'docs/a.md')]})
  })

  test('keeps relative links pointing at the same files, at any depth', async () => {
    write({
      'docs/a #1/b.md':
        '[a](c.md#x) [b](../d.md) [c](#x) [d](/x) [e][r] @include(src="../../e/f.md");\n\n[r]: ./g',
      'e/f.md': '![f](i.png) <img src="j.png" srcset="k.png 2x, https://example.com/l.png 3x">'
    })
    const urls = (await render('@include(src="a #1/b.md");')).match(
      /(?<=(href|src|srcset)=")[^"]*/g
    )
    expect(urls).toEqual([
      'a%20%231/c.md#x',
      'd.md',
      '#x',
      '/x',
      'a%20%231/g',
      '../e/i.png',
      '../e/j.png',
      '../e/k.png 2x, https://example.com/l.png 3x'
    ])
  })

  test('does so for what its calls give, and leaves the links of other files alone', async () => {
    const own = fenced('@template(name="own" args="u" format="markdown")', '[a](a) [b](@u;)')
    write({
      'docs/part/a.md': `${own}@weave(name="own" u="b"); @weave(name="outer" u="d"); @weave(name="given");
@lit(value="<img src=e>"); @js(expr="[md\`[f](f)\`, html\`<a href='\${'g'}/h'></a>\`, {type: 'image', url: 'i'}]");`
    })
    const outer = fenced('@template(name="outer" args="u")', '<img src="c"><img src="@u;">')
    const output = await render(`${outer}@include(src="part/a.md");\n\n@weave(name="own" u="j");`, {
      templates: {given: {body: '<img src="given">'}}
    })
    expect(output.match(/(?<=(href|src)=")[^"]*/g).join(' ')).toBe(
      'part/a part/b c part/d given part/e part/f part/g/h part/i part/a j'
    )
  })

  test('a toc in an included file lists the whole document', async () => {
    write({'docs/a.md': '@toc();\n\n# A'})
    expect((await render('@include(src="a.md");\n\n# B')).match(/#\w/g)).toEqual(['#a', '#b'])
  })

  const code = `one\nif (a) {\n  // #region outer\n  b\n  /* #region inner */\n    c\n  /* #endregion */\n  // #endregion outer\n}\n`

  test.each([
    ['src="a.js" lines="1-2"', 'js', 'one\nif (a) {'],
    ['src="a.js" lines="9-, 1" lang="ts"', 'ts', '}\none'],
    ['src="a.js" region="outer"', 'js', 'b\n  c'],
    ['src="a.js" region="inner"', 'js', 'c'],
    ['src="a.md" as="code"', 'md', '# @js(expr="1");']
  ])('%s is code', async (args, lang, text) => {
    write({'docs/a.js': code, 'docs/a.md': '# @js(expr="1");\n'})
    expect(await render(`@include(${args});`)).toBe(
      `<pre><code class="language-${lang}">${text}\n</code></pre>`
    )
  })

  test('a region of Markdown may come from the same file', async () => {
    const value =
      '<!-- #region a -->\nText\n<!-- #endregion -->\n\n@include(src="index.md" region="a");'
    write({'docs/index.md': value})
    expect(await render(value)).toBe('<p>Text</p>\n<p>Text</p>')
  })

  test('a fault is reported in the included file', async () => {
    write({'docs/a.md': `---\na: 1\n---\n\n${fenced('@js()', '\n  missing')}`})
    expect(await messagesOf(document('\n@include(src="a.md");'))).toMatchObject([
      {
        ruleId: 'js-error',
        file: 'docs/a.md',
        line: 8,
        column: 3,
        note: 'Reached through `@include` at docs/index.md:2:1.'
      }
    ])
  })

  test.each([
    ['src="none.md"', 'include-not-found', '`docs/none.md`: there is no such file'],
    ['src="https://example.com/a.md"', 'include-not-found', 'not a URL'],
    ['src="."', 'include-not-found', 'it is a folder'],
    ['src="a.js" region="outr"', 'include-not-found', 'Did you mean `outer`?'],
    ['src="a.js" lines="10"', 'invalid-argument', 'it ends at line 9'],
    ['src="a.js" lines="3-2"', 'invalid-argument', 'no range of lines'],
    ['src="a.png"', 'not-text', 'binary'],
    ['src="a.md"', 'include-cycle', 'docs/index.md → docs/a.md → docs/b.md → docs/a.md'],
    ['src="index.md"', 'include-cycle', 'docs/index.md → docs/index.md'],
    ['src="../../secret.md"', 'include-outside-root', 'outside'],
    ['src="../../none.md"', 'include-outside-root', 'outside'],
    ['src="../../project-b/a.md"', 'include-outside-root', 'outside'],
    ['src="link.md"', 'include-outside-root', 'outside']
  ])('%s is %s', async (args, ruleId, reason) => {
    write({
      'docs/index.md': '',
      'docs/a.js': code,
      'docs/a.png': Buffer.from([0x89, 0x50, 0, 0, 0, 13]),
      'docs/a.md': '@include(src="b.md");',
      'docs/b.md': '@include(src="a.md");',
      '../secret.md': 'secret',
      '../project-b/a.md': 'secret'
    })
    symlinkSync(join(folder, 'secret.md'), join(cwd, 'docs/link.md'))
    expect(await messagesOf(document(`@include(${args});`))).toMatchObject([
      {ruleId, reason: expect.stringContaining(reason)}
    ])
  })

  test('the root is the option, else the cwd, else the folder of a document elsewhere', async () => {
    write({'a.md': 'a', '../other/b.md': 'b'})
    const rules = async (src, path, root) =>
      (await messagesOf(document(`@include(src="${src}");`, path), {root})).map((it) => it.ruleId)

    expect(await rules('../a.md', 'docs/index.md')).toEqual([])
    expect(await rules('../a.md', 'docs/index.md', 'docs')).toEqual(['include-outside-root'])
    expect(await rules('b.md', '../other/index.md')).toEqual([])
    expect(await rules('../project/a.md', '../other/index.md')).toEqual(['include-outside-root'])
    expect(await rules('../project/a.md', '../other/index.md', '..')).toEqual([])
  })

  test.each([
    ['a byte-order mark and CRLF', Buffer.from('\uFEFF# “é”\r\n\r\nb\r\nc')],
    ['UTF-16LE', Buffer.from('\uFEFF# “é”\n\nb\nc', 'utf16le')],
    ['UTF-16BE without a mark', Buffer.from('# “é”\n\nb\nc', 'utf16le').swap16()],
    ['Windows-1252', Buffer.from('# \x93\xe9\x94\n\nb\nc', 'latin1')]
  ])('reads %s', async (name, bytes) => {
    write({'docs/a.md': bytes})
    const file = await toHtml().process(document('@include(src="a.md");'))
    expect(String(file)).toBe('<h1>“é”</h1>\n<p>b\nc</p>')
    expect(file.messages).toMatchObject(
      name === 'Windows-1252' ? [{ruleId: 'legacy-encoding'}] : []
    )
  })
})

test('imports resolve from the folder of the file that they stand in', async () => {
  write({
    'docs/a.mjs': 'export default "a"',
    'docs/part/a.mjs': 'export default "b"',
    'docs/part/index.md': `@js(expr="(await import('./a.mjs')).default");`,
    'docs/c.json': '"c"',
    'node_modules/d/package.json': '{"exports": {"import": "./d.mjs"}}',
    'node_modules/d/d.mjs': 'export const d = "d"'
  })
  const code = `import a from './a.mjs'
import c from './c.json' with {type: 'json'}
import {d} from 'd'
return [a, c, d, import.meta.url.split('/').at(-1)]`
  const file = await toHtml().process(
    document(`${fenced('@js()', code)}@include(src="part/index.md");`)
  )

  expect(String(file)).toBe('acdindex.md\nb')
  expect(file.data.dependencies).toContain(join(cwd, 'docs/part/a.mjs'))
})
