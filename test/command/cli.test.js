import {spawnSync} from 'node:child_process'
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync
} from 'node:fs'
import {join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {beforeEach, describe, expect, test} from 'vitest'
import {bin, cwd, emdd, read, success, write} from '../support/command.js'

beforeEach(() => write('a.emdd', '# @js(expr="1 + 1");\n'))

test.each([
  [['render', 'a.emdd'], '<h1>2</h1>\n'],
  [['a.emdd', '--to=html'], '<h1>2</h1>\n'],
  [['render', '-'], '<p>piped</p>\n'],
  [[], '<p>piped</p>\n'],
  [['render', 'a.emdd', '-'], '<h1>2</h1>\n<p>piped</p>\n']
])('%j renders', (args, output) => {
  expect(emdd(args, 'piped')).toEqual(success(output))
})

test('help has examples, and the version is that of the package', () => {
  const {version} = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'))
  expect(emdd(['--help'])).toEqual(success(expect.stringContaining('Examples')))
  expect(emdd(['render', '--help'])).toEqual(success(expect.stringMatching(/--strict.*Examples/s)))

  for (const command of ['check', 'fmt', 'inspect']) {
    expect(emdd([command, '-h'])).toEqual(
      success(expect.stringContaining(`Examples\n  emdd ${command}`))
    )
  }

  expect(emdd(['--version'])).toEqual(success(`${version}\n`))
})

describe('-o', () => {
  test('writes a page, and makes its folder', () => {
    expect(emdd(['render', 'a.emdd', '--to', 'html5', '-o', 'b/c.html'])).toEqual(success(''))
    expect(read('b/c.html')).toMatch(/^<!doctype html>.*<title>2<\/title>/s)
    expect(readdirSync(join(cwd, 'b'))).toEqual(['c.html'])
  })

  test('writes through a link, and keeps the mode', () => {
    write('real.html', 'old')
    chmodSync(join(cwd, 'real.html'), 0o600)
    symlinkSync('real.html', join(cwd, 'link.html'))
    emdd(['a.emdd', '-o', 'link.html'])
    expect(read('real.html')).toBe('<h1>2</h1>\n')
    expect(statSync(join(cwd, 'real.html')).mode & 0o777).toBe(0o600)
    expect(lstatSync(join(cwd, 'link.html')).isSymbolicLink()).toBe(true)
  })

  test.each(['/dev/stdout', '/dev/fd/1'])('%s does not replace the file behind it', (path) => {
    write('log', 'before\n')
    spawnSync('bash', ['-c', '"$0" "$1" a.emdd -o "$2" >> log', process.execPath, bin, path], {cwd})
    expect(read('log')).toBe('before\n<h1>2</h1>\n')
  })

  test('never replaces a file that was read', () => {
    expect(emdd(['a.emdd', '-o', './a.emdd']).status).toBe(2)
    expect(emdd(['-o', 'a.emdd'], '@include(src="a.emdd");').status).toBe(2)
    expect(read('a.emdd')).toBe('# @js(expr="1 + 1");\n')
  })
})

test.each([
  [['render', 'none.emdd'], 2, 'emdd: Cannot read `none.emdd`: there is no such file.\n'],
  [['render', 'folder'], 2, 'emdd: Cannot read `folder`: it is a folder, not a file.\n'],
  [['rendre', 'a.emdd'], 2, 'emdd: `rendre` is neither a command nor a file. See `emdd --help`.\n'],
  [['a.emdd', '--nope'], 2, 'emdd: Unknown option `--nope`. See `emdd render --help`.\n'],
  [['a.emdd', '--to'], 2, 'emdd: `--to` needs a value. See `emdd render --help`.\n'],
  [
    ['a.emdd', '--to', 'pdf'],
    2,
    'emdd: The option `to` cannot be `pdf`. It must be one of: html, html5, page, jsx, markdown, expanded, text, mdast, hast, jsonml, or a format of your own.\n'
  ],
  [
    ['a.emdd', '--plugin', './none.js'],
    2,
    'emdd: Cannot load `./none.js`: there is no such file.\n'
  ],
  [
    ['a.emdd', 'bad.emdd'],
    1,
    `bad.emdd:4:6 error: ReferenceError: b is not defined [js-error]
  2 | @js()
  3 | \`\`\`
  4 | '日本'+b
    |        ^

`
  ]
])('%j prints one message and leaves the output as it was', (args, status, stderr) => {
  mkdirSync(join(cwd, 'folder'))
  write('bad.emdd', "\n@js()\n```\n'日本'+b\n```\n")
  write('out.html', 'old')
  expect(emdd([...args, '-o', 'out.html'])).toEqual({status, stdout: '', stderr})
  expect(read('out.html')).toBe('old')
})

test('a fault in an included file is framed from that file', () => {
  write('part.md', 'a @toc(b); c')
  expect(emdd([], '@include(src="part.md");').stderr).toMatch(
    /^part\.md:1:3 error: `@toc` has no .*\n {2}1 \| a @toc\(b\); c\n {4}\| {3}\^{8}\nReached through/
  )
})

test('a stack trace needs --verbose', () => {
  expect(emdd([], '@js(expr="a");').stderr).not.toMatch(/^\s+at /m)
  expect(emdd(['--verbose'], '@js(expr="a");').stderr).toMatch(/^\s+at /m)
})

test('a warning fails only with --strict', () => {
  const stderr = expect.stringMatching(/^<stdin>:1:3 warning: .*\[malformed-call\]/)
  expect(emdd([], 'a @js()')).toEqual({status: 0, stdout: '<p>a @js()</p>\n', stderr})
  expect(emdd(['--strict'], 'a @js()')).toEqual({status: 1, stdout: '', stderr})
})

test('--plugin takes default, named and listed exports', () => {
  const plugin = (name) => `{name: '${name}', transform: () => '${name}!'}`
  write('one.mjs', `export default ${plugin('a')}; export const b = ${plugin('b')}`)
  write('two #.mjs', `export default [${plugin('c')}]`)
  write('none.mjs', 'export default 1')
  expect(emdd(['--plugin', './one.mjs', '--plugin=two #.mjs'], '@a();@b();@c();')).toEqual(
    success('<p>a!b!c!</p>\n')
  )
  expect(emdd(['--plugin', 'none.mjs'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('exports no plugin')
  })
})

test("a document's own output goes to standard error, and its timers do not hold the command", () => {
  const code = "console.log('a'); process.stdout.write('b'); setInterval(() => {}, 1000); return 1"
  expect(emdd([], `@js(value="${code}");`)).toEqual({status: 0, stdout: '1\n', stderr: 'a\nb'})
})

test.each([
  ['await new Promise(() => {})', 'never settles'],
  ["await new Promise(() => setTimeout(() => { throw new Error('Late') }))", 'Late'],
  ["Promise.reject(new Error('Stray'))", 'Stray'],
  ['process.exit(0)', 'ended the command']
])('%s fails', (code, reason) => {
  const stderr = expect.stringContaining(reason)
  expect(emdd([], `@js(value="${code}");`)).toEqual({status: 1, stdout: '', stderr})
})

test('a long result is written whole, and a closed pipe ends quietly', () => {
  write('long.emdd', `@js(expr="'a'.repeat(1e6)");`)
  expect(emdd(['long.emdd']).stdout).toHaveLength(1e6 + 1)
  const script = 'set -o pipefail; "$0" "$1" long.emdd | head -c 1'
  expect(
    spawnSync('bash', ['-c', script, process.execPath, bin], {cwd, encoding: 'utf8'})
  ).toMatchObject(success('a'))
})

test('the examples render without a warning', () => {
  const example = (name) => fileURLToPath(new URL(`../../examples/${name}`, import.meta.url))
  const tour = emdd([example('tour.emdd'), '--to', 'html5', '--strict'])
  expect(tour).toEqual(success(expect.stringContaining('We have 42 crates of 3 kinds')))
  expect(emdd(['--plugin', example('badge.js')], '@badge(label="Open" count="3");')).toEqual(
    success('<span class="badge">Open: 3</span>\n')
  )
})
