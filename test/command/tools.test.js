import {existsSync} from 'node:fs'
import {join} from 'node:path'
import {describe, expect, test} from 'vitest'
import {cwd, emdd, read, success, write} from '../support/command.js'

const fenced = (head, body, lang = '') => `${head}\n~~~~${lang}\n${body}\n~~~~\n\n`

test.each([['check'], ['fmt'], ['inspect'], ['inspect', '--calls'], ['inspect', '--tokens']])(
  '%s runs no code',
  (...command) => {
    const touch = "process.getBuiltinModule('fs').writeFileSync('ran', '')"
    write('module.mjs', touch)
    write('plugin.mjs', `export default {name: 'x', transform() { ${touch} }}`)
    write(
      'a.md',
      fenced('@js()', `import './module.mjs'\n${touch}`) +
        fenced('@template(name="t")', `@js(value="${touch}");`) +
        fenced('@weave(name="t" argsType="js")', `a: ${touch}`) +
        '@weave(name="t"); @x();'
    )

    expect(emdd([...command, 'a.md', '--plugin', 'plugin.mjs']).status).toBe(0)
    expect(existsSync(join(cwd, 'ran'))).toBe(false)
    emdd(['a.md'])
    expect(existsSync(join(cwd, 'ran'))).toBe(true)
  }
)

describe('check', () => {
  const findings = (...args) =>
    JSON.parse(emdd(['check', '--format', 'json', ...args]).stdout).map(
      ({file, line, ruleId}) => `${file}:${line} ${ruleId}`
    )

  test('reports every fault that needs no run', () => {
    write('part.md', '\n@toc(b);')
    write(
      'a.md',
      [
        'a @js( @wevae();',
        '@toc(a);',
        '@js(expr="1 +");',
        '@weave(name="none");',
        '@include(src="none.md");',
        '@include(src="part.md");',
        fenced('@docArgs()', 'a: ]').trim(),
        fenced('@js()', 'let a: = 1', 'ts').trim(),
        fenced('@template(name="unused")', '@js(expr="(");').trim(),
        fenced('@template(name="t" args="a")', '@a;').trim(),
        '@weave(name="t");',
        fenced('@weave(name="t" argsType="js")', 'a: ,').trim(),
        '@js(){'
      ].join('\n\n')
    )

    expect(findings('a.md')).toEqual([
      'a.md:1 malformed-call',
      'a.md:1 unknown-plugin',
      'a.md:3 invalid-argument',
      'a.md:5 js-error',
      'a.md:7 unknown-template',
      'a.md:9 include-not-found',
      'a.md:15 invalid-data',
      'a.md:20 js-error',
      'a.md:25 js-error',
      'a.md:33 missing-value',
      'a.md:37 js-error',
      'a.md:40 unclosed-body',
      'part.md:2 invalid-argument'
    ])
  })

  test('does not guess at what only a run can tell', () => {
    write(
      'a.md',
      fenced(
        '@template(name="t" args="path next")',
        '@include(src="@path;"); @weave(name="@next;"); @weave(name="t" argsSource="more"); @weave(name="u" a="@path;");'
      ) +
        fenced('@template(name="u" args="a")', '@a.b;') +
        '@js(value="throw 1"); @js(call="later"); @weave(name="t" argsSource="data");'
    )
    expect(emdd(['check', 'a.md'])).toEqual({
      status: 0,
      stdout: '',
      stderr: '1 file, 0 errors, 0 warnings\n'
    })
  })

  test('takes files, folders and globs, and reports a shared part once, in its setting', () => {
    const page = `${fenced('@template(name="t")', '')}@include(src="_part.md");`
    write('docs/a.md', page)
    write('docs/b.EMDD', page)
    write('docs/_part.md', '@weave(name="t"); @toc(a);')
    for (const path of ['docs/c.txt', 'docs/node_modules/d.md', 'docs/.e/f.md', 'g/h.markdown'])
      write(path, '@toc(a);')

    expect(findings('docs', 'docs/a.md')).toEqual(['docs/_part.md:1 invalid-argument'])
    expect(findings('g/*.markdown', 'docs/c.txt')).toEqual([
      'docs/c.txt:1 invalid-argument',
      'g/h.markdown:1 invalid-argument'
    ])
    expect(emdd(['check', 'docs']).stderr).toMatch(/\^\n.*3 files, 1 error, 0 warnings\n$/s)
  })

  test('writes annotations for GitHub, and fails on warnings only with --strict', () => {
    write('a,b.md', '\na @js(%)')
    expect(emdd(['check', '.', '--format=github'])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(
        /^::warning file=a%2Cb\.md,line=2,col=3,title=malformed-call::.*`%25`.*\n$/
      )
    })
    expect(emdd(['check', '.', '--strict']).status).toBe(1)
    expect(emdd(['check', '-'], '@toc(a);').status).toBe(1)
  })

  test.each([[[]], [['none.md']], [['*.md']], [['.']], [['-', '--format', 'xml']]])(
    '%j is wrong usage',
    (args) => {
      expect(emdd(['check', ...args])).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/^emdd: .*\n$/)
      })
    }
  )
})

describe('fmt', () => {
  test.each([
    [
      "*  a @js( expr = '1',format='text' ,defer );  \n",
      '*  a @js(expr="1" format="text" defer);  \n'
    ],
    [
      String.raw`@js(value="\"a\" \\d" value='it\'s');`,
      String.raw`@js(value='"a" \d' value="it's");`
    ],
    [
      "> @js(\n>   value='a\n>  b'\n> )\n>\n> ~~~js\n> ~~~",
      '> @js(value="a\n>  b")\n>\n> ~~~js\n> ~~~'
    ],
    [
      '1. >@lit() {\n   >    a\n   >\n   >     ```\n   >}\nb',
      '1. >@lit()\n   > ````\n   > a\n   >\n   >  ```\n   > ````\nb'
    ],
    ["| a |\n| - |\n| @js(expr='1 \\|\\| 2'); |", '| a |\n| - |\n| @js(expr="1 \\|\\| 2"); |'],
    [
      `<p title="@js( expr='1' );">@js( expr='2' );</p>`,
      `<p title="@js(expr='1');">@js(expr="2");</p>`
    ],
    [
      "@media( a='b' ); `@js( );` @js( a='b' \n\n@js( ){",
      "@media( a='b' ); `@js( );` @js( a='b' \n\n@js( ){"
    ],
    [
      "@if( test = { a+'b' } ):  \n@toc( );\n@else( test={c},):\n@else:\n> @each(of={[\n> 1]}\n> as='d'):\n> @end;\n@end;",
      `@if(test={ a+'b' }):  \n@toc();\n@else(test={c}):\n@else:\n> @each(of={[\n> 1]} as="d"):\n> @end;\n@end;`
    ],
    [
      '<p>@if( a ); @print( value={1} );</p>\n\n@if( a );\n\n| @print( value={a \\|\\| b} ); |\n| - |',
      '<p>@if( a ); @print(value={1});</p>\n\n@if( a );\n\n| @print(value={a \\|\\| b}); |\n| - |'
    ],
    ["a @js(\nexpr='1'); | b\n-|-\n\n@js( );", "a @js(\nexpr='1'); | b\n-|-\n\n@js();"]
  ])('%j', (source, formatted) => {
    expect(emdd(['fmt', '-'], source)).toEqual(success(formatted))
    if (source.includes('={')) expect(emdd(['fmt', '-'], formatted)).toEqual(success(formatted))
  })

  test.each([
    ['UTF-8', (text) => Buffer.from(`\uFEFF${text}`)],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['Windows-1252', (text) => Buffer.from(`\x80${text}`, 'latin1')]
  ])('keeps %s, its mark and its line ends', (_, encode) => {
    write('a.md', encode("é\n\r\n@js( a='é\r\n' ){\r\n  b\r\n}\r"))
    expect(emdd(['fmt', 'a.md']).status).toBe(0)
    expect(read('a.md', null)).toEqual(encode('é\n\r\n@js(a="é\r\n")\r\n```\r\nb\r\n```\r'))
  })

  test('--check lists what would change, and changes nothing', () => {
    write('a.md', '@toc( );')
    write('b.md', '@toc();')
    expect(emdd(['fmt', '.', '--check'])).toEqual({
      status: 1,
      stdout: 'a.md\n',
      stderr: '2 files, 1 to format\n'
    })
    expect(read('a.md')).toBe('@toc( );')
    expect(emdd(['fmt', '.']).stderr).toBe('2 files, 1 formatted\n')
    expect(emdd(['fmt', '.', '--check']).status).toBe(0)
  })

  test('leaves a binary file as it is', () => {
    write('a.md', Buffer.from([0x89, 0, 0, 1]))
    expect(emdd(['fmt', 'a.md'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('[not-text]')
    })
    expect(read('a.md', null)).toEqual(Buffer.from([0x89, 0, 0, 1]))
  })
})

describe('inspect', () => {
  const source = 'a @js(expr="1");\n\n<p>@other(b);</p>'

  test('shows the tree with positions', () => {
    expect(emdd(['inspect'], source).stdout).toMatch(
      /^root\[2\] \(1:1-3:18.*emddInline.*\(1:3-1:17, 2-16\).*expr/s
    )
  })

  test('--json gives a tree that renders as the document does', () => {
    const {stdout} = emdd(['inspect', '--json'], source)
    expect(JSON.parse(stdout).children[0].children[1]).toMatchObject({
      type: 'emddInline',
      position: {start: {column: 3}}
    })
    expect(emdd(['--from', 'mdast'], stdout)).toEqual(emdd([], source))
  })

  test("--tokens shows micromark's events", () => {
    expect(emdd(['inspect', '--tokens'], source).stdout).toMatch(
      /\n +enter emddName 1:4 "js"\n +exit emddName 1:6\n/
    )
    expect(JSON.parse(emdd(['inspect', '--tokens', '--json'], '#').stdout)[0]).toEqual({
      event: 'enter',
      type: 'atxHeading',
      start: {line: 1, column: 1, offset: 0},
      end: {line: 1, column: 2, offset: 1}
    })
  })

  test('--calls shows a table, with calls that have no plugin too', () => {
    expect(emdd(['inspect', '--calls'], `${source}\n\n@more(){\n}`)).toEqual(
      success(`PLACE  NAME               FORM               ARGUMENTS
1:3    js                 terminated inline  expr="1"
3:4    other (no plugin)  terminated inline  b="true"
5:1    more (no plugin)   braced block
`)
    )
  })

  test('shows containers and expressions', () => {
    const logic = '@if(test={1 > 2}):\n@toc();\n@else:\n@if(a); <i title="@if(b);">c</i>\n@end;'
    expect(emdd(['inspect', '--calls'], logic)).toEqual(
      success(`PLACE  NAME  FORM              ARGUMENTS
1:1    if    container block   test={1 > 2}
2:1    toc   terminated block
3:1    else  container block
`)
    )
    const {stdout} = emdd(['inspect', '--json'], logic)
    expect(emdd(['--from', 'mdast'], stdout).stdout).toBe(emdd([], logic).stdout)
    const broken = stdout.replace('"test": "1 > 2"', '"test": 1')
    expect(emdd(['--from', 'mdast'], broken).stderr).toContain('no record of strings')
  })

  test('--features shows what is active', () => {
    write('emdd.config.json', '{"preset": "zero", "enable": ["break"]}')
    expect(
      emdd(['inspect', '--features', '--enable', 'heading', '--breaks', '--builtins', 'js'])
    ).toEqual(
      success(`preset      zero
features    break, breaks
constructs  headingAtx, setextUnderline
plugins     js, break
rules       (none)
`)
    )
  })
})
