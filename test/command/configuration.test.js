import {describe, expect, test} from 'vitest'
import {emdd, read, success, write} from '../support/command.js'

test.each([
  [
    '--preset zero --enable emphasis,mark --enable=link',
    '# *a* ==b== [c](d)',
    '<p># <em>a</em> <mark>b</mark> <a href="d">c</a></p>'
  ],
  ['--disable heading --no-html', '# <b>', '<p># &#x3C;b></p>'],
  ['--html=false --breaks --xhtml-out', '<b>\na', '<p>&#x3C;b><br />\na</p>'],
  [
    '--linkify --link-target _top',
    'a.com',
    '<p><a href="http://a.com" target="_top" rel="noopener">a.com</a></p>'
  ],
  ['--typographer --quotes «»‹› --headingIds', '# "a"', '<h1 id="a">«a»</h1>'],
  [
    '--preset full --no-highlight --lang-prefix=',
    '```js\n```',
    '<pre><code class="js"></code></pre>'
  ],
  ['--engine native', '@js(expr="file.data.engine");', 'native'],
  ['--engine=micromark', '@js(expr="file.data.engine");', 'micromark'],
  ['--builtins lit --inline', '# @js(); @lit(value="a");', '# @js(); a'],
  ['--from mdast --to text', '{"type":"root","children":[{"type":"code","value":"a"}]}', 'a']
])('%s', (flags, input, output) => {
  expect(emdd(flags.split(' '), input)).toEqual(success(`${output}\n`))
})

test('--jsx-import-source, --rule, and --to with a module', () => {
  write('rule.mjs', "export default {name: 'a', match: /a/, render: () => 'b'}")
  write('upper.mjs', 'export default {transform: (html) => html.toUpperCase()}')
  expect(emdd(['--rule', 'rule.mjs', '--to', './upper.mjs'], 'a')).toEqual(success('<P>B</P>\n'))
  expect(emdd(['--to=jsx', '--jsx-import-source=preact']).stdout).toContain('"preact/jsx-runtime"')
})

describe('the configuration file', () => {
  test.each([
    ['json', '\uFEFF{\r\n// A comment\r\n"$schema": "x", "enable": ["mark"],}'],
    ['js', 'module.exports = {enable: ["mark"]}'],
    ['mjs', 'export default {enable: ["mark"]}'],
    ['ts', 'import {name} from "./name"\nconst enable: string[] = [name]\nexport default {enable}']
  ])('may be %s', (extension, content) => {
    write(`emdd.config.${extension}`, content)
    write('name.ts', 'export const name = "mark" as const')
    expect(emdd([], '==a==')).toEqual(success('<p><mark>a</mark></p>\n'))
  })

  test('is the nearest to each document, or --config, or none', () => {
    write('emdd.config.json', '{"scope": {"n": 1}}')
    write('b/emdd.config.json', '{"scope": {"n": 2}}')
    write('other.json', '{"scope": {"n": 3}}')
    for (const path of ['a/x.md', 'b/c/x.md'])
      write(path, '@js(expr="typeof n === \'number\' && n");')

    expect(emdd(['a/x.md', 'b/c/x.md'])).toEqual(success('1\n2\n'))
    expect(emdd(['b/c/x.md', '--config', 'other.json'])).toEqual(success('3\n'))
    expect(emdd(['b/c/x.md', '--no-config'])).toEqual(success('false\n'))
  })

  test('names modules for the options that take code, from its own folder', () => {
    const modules = {
      plugin: "{name: 'a', transform: () => 'A'}",
      rule: "{name: 'b', match: /b/, render: () => 'B'}",
      remark: "(value) => (tree) => { tree.children.push({type: 'html', value}) }",
      rehype: "() => (tree) => { tree.children[0].tagName = 'div' }",
      highlight: '(code) => code.trim() + "!"',
      url: '(url) => "/" + url',
      handlers: "{thematicBreak: () => '-'}",
      format: '{transform: (html) => html.replaceAll("\\n", "")}'
    }
    for (const [name, code] of Object.entries(modules))
      write(`site/${name}.mjs`, `export default ${code}`)
    write('site/part.txt', 'd')
    write(
      'site/emdd.config.json',
      JSON.stringify({
        plugins: ['./plugin.mjs'],
        rules: ['./rule.mjs'],
        remarkPlugins: [['./remark.mjs', '<wbr>']],
        rehypePlugins: ['./rehype.mjs'],
        highlight: './highlight.mjs',
        transformUrl: './url.mjs',
        handlers: './handlers.mjs',
        to: './format.mjs',
        root: '.'
      })
    )
    write('site/x.md', '@a(); b [c](c)\n***\n@include(src="part.txt" lang="");')

    expect(emdd(['site/x.md'])).toEqual(
      success('<div>A B <a href="/c">c</a></div>-<pre><code>d!</code></pre><wbr>\n')
    )
  })

  test('gives way to flags', () => {
    write(
      'emdd.config.json',
      '{"to": "text", "typographer": false, "breaks": true, "disable": ["emphasis"], "enable": ["mark"]}'
    )
    expect(
      emdd(['--to', 'html', '--enable', 'typographer,attention', '--no-breaks'], '*"a"*\n==b==')
    ).toEqual(success('<p><em>“a”</em>\n<mark>b</mark></p>\n'))
  })

  test.each([
    ['{"prest": "full"}', 'Unknown option `prest`. Did you mean `preset`?'],
    ['{"breaks": "yes"}', 'must be a boolean'],
    ['{\n"a": }', "invalid character '}' at line 2, column 6"],
    ['[]', 'an object of options'],
    ['{"plugins": ["nope"]}', 'no such file or package']
  ])('%j is named in one message', (content, reason) => {
    write('emdd.config.json', content)
    const {status, stderr} = emdd([], 'a')
    expect(status).toBe(2)
    expect(stderr).toMatch(/^emdd: In the configuration `emdd\.config\.json`: .*\n$/)
    expect(stderr).toContain(reason)
  })

  test('must exist if it is named, and be the only one if it is not', () => {
    expect(emdd(['--config', 'none.json'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no such file')
    })
    write('emdd.config.json', '{}')
    write('emdd.config.mjs', 'export default {}')
    expect(emdd([])).toMatchObject({status: 2, stderr: expect.stringContaining('Keep one')})
  })
})

test('a syntax error names its module and line, and no code runs twice', () => {
  write('emdd.config.mjs', "import './part.mjs'\nexport default {}")
  write('part.mjs', '// A comment\nconst a = "b\n')
  expect(emdd([], 'a').stderr).toMatch(/token, at part\.mjs:2\b/)

  write('part.mjs', "import './old.cjs'")
  write('old.cjs', '\n\nconst a = "b\n')
  expect(emdd([], 'a').stderr).toMatch(/token, at old\.cjs:3\b/)

  write('part.mjs', "process.getBuiltinModule('fs').appendFileSync('log', 'a')\nJSON.parse('{')")
  expect(emdd([], 'a').stderr).not.toMatch(/, at .*:\d/)
  expect(read('log')).toBe('a')
})
