import {spawnSync} from 'node:child_process'
import {chmodSync, chownSync, readdirSync, statSync} from 'node:fs'
import {join} from 'node:path'
import {render} from 'emdd'
import {describe, expect, test} from 'vitest'
import {bin, cwd, emdd, read, success, write} from '../support/command.js'
import {build, fenced, listing, snapshot, writeAll} from '../support/site.js'

const utf16be = (text) => Buffer.from(text, 'utf16le').swap16()
const ways = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'UTF-16LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16BE': (text) => utf16be(`\uFEFF${text}`),
  'unmarked UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'unmarked UTF-16BE': utf16be,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'mixed line ends': (text) => text.replace(/\n/g, (_, at) => (at % 2 ? '\r\n' : '\n')),
  'no final newline': (text) => text.trimEnd(),
  'spaces after heads and fences': (text) => text.replace(/^(?:@.*|```\w*)$/gm, '$& \t')
}

const files = {
  'index.md': `# Café\n\n${fenced('weave(name="t")', 'a: "é"')}\n@include(src="_part.md");\n\n@jss();\n\n\`\`\`js\n'é' // => 'e'\n\`\`\`\n`,
  '_part.md': `${fenced('js()', 'return "ü"', 'js')}\n@tocc();\n`,
  'templates/t.emdd': fenced('template(name="t" args="a")', '<b>@a; ö</b>'),
  'before.html': '<p>ß</p>\n',
  'emdd.config.json':
    '{\n// A comment\n"title": "é", "src": {"templates": [".\\\\templates"], "preamble": "before.html",},\n}\n'
}

function outcomeWhen(save) {
  for (const [path, text] of Object.entries(files)) write(path, save(text))
  const places = (text) => text.match(/^\S+:\d+:\d+|^FAIL.*/gm)
  return {
    site: [places(emdd(['site']).stderr), snapshot('build')['index.html']],
    test: places(emdd(['test', 'index.md']).stdout),
    input: emdd(['render'], save(files['_part.md'])).stdout
  }
}

describe('documents, includes, templates, configuration, tests and input read the same with', () => {
  let clean

  test.each(Object.keys(ways))('%s', (name) => {
    clean ??= outcomeWhen(String)
    expect(clean).toEqual({
      site: [['_part.md:6:1', 'index.md:10:1'], expect.stringMatching(/ß.*Café.*é ö.*ü/s)],
      test: ['FAIL index.md:13'],
      input: 'ü\n<p>@tocc();</p>\n'
    })
    expect(outcomeWhen(ways[name])).toEqual(clean)
  })
})

test('other bytes are Windows-1252, with a warning, unless the encoding is named', () => {
  write('a.md', Buffer.from('A\n\n\x93\xcf\x94 @include(src="b.md");', 'latin1'))
  write('b.md', Buffer.from('\xe4', 'latin1'))
  expect(emdd(['a.md'])).toMatchObject({
    stdout: '<p>A</p>\n<p>“Ï” ä</p>\n',
    stderr: expect.stringMatching(/^a\.md:3:1 warning: .*not UTF-8.*--encoding.*\nb\.md:1:1/s)
  })
  expect(emdd(['a.md', '--encoding', 'cp1251'])).toEqual(success('<p>A</p>\n<p>“П” д</p>\n'))
  expect(emdd(['a.md', '--encoding', 'utf-8'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^a\.md:3:1 error/)
  })
  expect(emdd(['a.md', '--encoding', 'klingon']).status).toBe(2)
})

test('so is a configuration, unless it is a module', () => {
  write('a.json', Buffer.from('{"context": {"a": "\xe9"}}', 'latin1'))
  write('a.mjs', Buffer.from('export default {context: {a: "\xe9"}}', 'latin1'))
  expect(emdd(['--config=a.json'], '@js(expr="context.a");')).toMatchObject({
    stdout: 'é\n',
    stderr: expect.stringMatching(/^a\.json:1:20 warning/)
  })
  expect(emdd(['--config=a.mjs'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not UTF-8')
  })
})

test.each([
  '\x1f\x04\x40\x04\x38\x04',
  '\x89PNG\r\n\x1a\n\0\0\0\rIHDR',
  '\xff\xd8\xff\xe0\x10JFIF\x01'
])('a binary file is refused by name', (bytes) => {
  write('a.md', Buffer.from(bytes, 'latin1'))
  expect(emdd(['a.md'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^a\.md:.*binary/)
  })
})

test('any name will do for a page, in links too', async () => {
  writeAll({
    'index.MD':
      '[a](<a b/c%23d.EMDD>) [b](100%25.markdown) [c](é/日本.md#x) ![](<é/a b.png>) @include(src="é\\\\_e.md");',
    'a b/c#d.EMDD': 'A',
    '100%.markdown': 'B',
    'é/日本.md': '# X',
    'é/_e.md': '[d](日本.md)',
    'é/a b.png': ''
  })
  expect((await build()).messages).toEqual([])
  const targets = snapshot('build')
    ['index.html'].match(/(?<=(?:href|src)=")[^"#]+/g)
    .map(decodeURIComponent)
  expect(targets).toEqual(['a b/c#d.html', '100%.html', 'é/日本.html', 'é/a b.png', 'é/日本.html'])
  expect(listing()).toEqual(expect.arrayContaining(targets))
})

test.each([
  ['@js(expr=“1”);', '`“` is a curly quote'],
  ['@js(expr="1”);', '`”` is a curly quote'],
  ['@js(expr="1”);\n\nMore', '`”` is a curly quote'],
  ['@js(expr="1"\u00a0format="text");', 'no-break space (U+00A0)'],
  ['@js()\u00a0\n```\n1\n```', 'no-break space (U+00A0)'],
  ['@js\u00a0(expr="1");', 'no-break space (U+00A0)'],
  ['@js()\n```\n1\n```\u00a0', 'no-break space (U+00A0)'],
  [fenced('docArgs()', 'a: “b”'), '`“` is a curly quote'],
  [fenced('docArgs()', 'a:\u00a0"b"'), 'no-break space (U+00A0)'],
  [fenced('docArgs()', 'a:\u00a0b', 'yaml'), 'no-break space (U+00A0)'],
  [fenced('docArgs()', 'a: “b”', 'yaml'), '`“` is a curly quote']
])('the character in %j is named', async (source, reason) => {
  const {messages} = await render(source).catch((error) => error)
  expect(messages.join('\n')).toContain(reason)
})

test('in a string, those characters are text', async () => {
  expect(
    (
      await render(
        `---\nb: “c”\n---\n${fenced('docArgs()', 'a: "“b”\u00a0"')}${fenced('docArgs()', 'a: b\u00a0“c”', 'yaml')}`
      )
    ).messages
  ).toEqual([])
})

test.each([
  ['windows-1252', '\x80'],
  ['shift_jis', '\x93\xfa\x96\x7b']
])('fmt and test --update keep %s and CRLF', (encoding, word) => {
  const source = (head, value) =>
    `${word} @${head};\r\n\r\n\`\`\`js\r\n'${word}' // => ${value}\r\n\`\`\`\r\n`
  write('a.md', Buffer.from(source("js( expr='1' )", 1), 'latin1'))
  expect(emdd(['fmt', 'a.md', '--encoding', encoding]).status).toBe(0)
  expect(emdd(['test', 'a.md', '--update', '--encoding', encoding]).status).toBe(0)
  expect(read('a.md', 'latin1')).toBe(source('js(expr="1")', `'${word}'`))
})

test('test --update says if the encoding lacks a character', () => {
  write('a.md', Buffer.from('\xe9\n\n```js\n"\\u65e5" // => 1\n```', 'latin1'))
  expect(emdd(['test', 'a.md', '--update'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('windows-1252 lacks')
  })
})

test('fmt keeps the owner', ({skip}) => {
  skip(process.getuid() !== 0, 'only root can give a file away')
  write('a.md', "@js( expr='1' );")
  chownSync(join(cwd, 'a.md'), 1234, 5678)
  expect(emdd(['fmt', 'a.md']).stderr).toContain('1 formatted')
  expect(statSync(join(cwd, 'a.md'))).toMatchObject({uid: 1234, gid: 5678})
})

test('a link whose accents are composed in another way than its target gets a hint', async () => {
  writeAll({'index.md': '[a](\u00e9.md)', 'e\u0301.md': ''})
  expect(String((await build()).messages)).toContain('accents')
})

test('a repeated key in YAML is an error at its line', async () => {
  await expect(render('---\na:\n  b: 1\n  b: 2\n---')).rejects.toMatchObject({
    line: 4,
    ruleId: 'invalid-data'
  })
})

describe('when writing fails', () => {
  const shell = (line) =>
    spawnSync('bash', ['-c', line], {cwd, encoding: 'utf8', env: {...process.env, emdd: bin}})

  test.each(['render', 'inspect', 'test --verbose'])(
    '%s ends quietly at a closed pipe',
    (command) => {
      write('a.md', `${'```js\n1\n```\n'.repeat(50)}${'Some text\n\n'.repeat(20_000)}`)
      expect(shell(`set -o pipefail; node $emdd ${command} a.md | head -c 1`)).toMatchObject({
        status: 0,
        stderr: ''
      })
    }
  )

  test('a full disk gets one message', () => {
    expect(shell('echo a | node $emdd > /dev/full')).toMatchObject({
      status: 2,
      stderr: 'emdd: Cannot write to standard output: the disk is full.\n'
    })
  })

  test.each(['fmt', 'test --update'])(
    '%s leaves a file whole if there is no room for the new one',
    (command) => {
      const source = `@js( expr='1' );\n\n\`\`\`js\n1 // => 2\n\`\`\`\n${'a'.repeat(5000)}`
      write('a.md', source)
      const {status, stderr} = shell(`trap '' XFSZ; ulimit -f 2; node $emdd ${command} a.md`)
      expect([status, stderr]).toEqual([
        2,
        expect.stringMatching(/^emdd: Cannot write `a.md`: .*\n$/)
      ])
      expect([read('a.md'), readdirSync(cwd)]).toEqual([source, ['a.md']])
    }
  )

  test('a read-only target gets one message', () => {
    write('out.html', 'old')
    chmodSync(join(cwd, 'out.html'), 0o444)
    chmodSync(cwd, 0o777)
    // Root may write anything, so the command gives that up once it has loaded.
    write(
      'drop.mjs',
      'export default {remarkPlugins: [() => () => void (process.getuid() || process.setuid(65534))]}'
    )
    expect(emdd(['-o', 'out.html', '--config=drop.mjs'], 'a')).toMatchObject({
      status: 2,
      stderr: 'emdd: Cannot write `out.html`: permission is denied.\n'
    })
    expect(read('out.html')).toBe('old')
  })
})
