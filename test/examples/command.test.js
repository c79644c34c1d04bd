import {spawnSync} from 'node:child_process'
import {existsSync, readFileSync} from 'node:fs'
import {join} from 'node:path'
import {describe, expect, test} from 'vitest'
import {cwd, emdd, read, write} from '../support/command.js'
import {entry, fence, js} from '../support/examples.js'
import {eventually, start, writeAll} from '../support/site.js'
import {runVitest} from '../support/vitest.js'

const run = (...args) => emdd(['test', ...args])
const lastLine = (...args) =>
  run(...args)
    .stdout.trimEnd()
    .split('\n')
    .at(-1)
const listed = (...args) => run('--list', ...args).stdout.match(/^[^:\n]+/gm)

test('a failure has its place and a diff, and the summary says what was left out', () => {
  write(
    'a.md',
    js('1') +
      fence('js name="sum"', '1 + 1 // => 3') +
      fence('js notest', 'a') +
      fence('console', '$ touch ran')
  )
  expect(run()).toEqual({
    status: 1,
    stderr: '',
    stdout: `FAIL a.md:6 (sum)
  6 | 1 + 1 // => 3
  The value differs.
  - expected, + actual
  - 3
  + 2

Left out: 1 console. Choose languages with --lang.
1 claim checked
1 passed, 1 failed, 1 skipped
`
  })
  expect(existsSync(join(cwd, 'ran'))).toBe(false)
  expect(run('--lang', 'bash').status).toBe(0)
  expect(existsSync(join(cwd, 'ran'))).toBe(true)
})

test('examples that were sent ahead of a crash still run, once each', () => {
  const note = (text) => `require('fs').appendFileSync('log', '${text}')`
  write(
    'a.md',
    js(note('a')) +
      js(note('b'), 'process.kill(process.pid, "SIGKILL")') +
      js(note('c')) +
      fence('js timeout:100', 'await 0; while (true);') +
      js(note('d'))
  )
  expect(run().stdout.match(/^FAIL.*/gm)).toEqual(['FAIL a.md:5', 'FAIL a.md:14'])
  expect(read('log')).toBe('abcd')
})

test('a folder gives the Markdown that git does not ignore', () => {
  const one = js('1')
  writeAll({
    '.gitignore': 'out/\r\n*.old.md',
    'a.MD': one,
    'b.old.md': one,
    'c.js': '/** @example 1 */',
    'd.txt': '> 1\n1',
    'out/e.md': one,
    'node_modules/f/g.md': one,
    'sub/.gitignore': '!h.old.md',
    'sub/h.old.md': one,
    'sub/i.old.md': one,
    'sub/j.mdx': one
  })
  expect(listed()).toEqual(['a.MD', 'sub/h.old.md', 'sub/j.mdx'])
  expect(listed('sub')).toEqual(['sub/h.old.md', 'sub/j.mdx'])
  expect(listed('--modules', '--glob', '*.txt', '--ignore', 'sub')).toEqual([
    'a.MD',
    'c.js',
    'd.txt'
  ])
  expect(listed('out', 'b.old.md')).toEqual(['out/e.md', 'b.old.md'])
})

test('flags that choose and compare', () => {
  writeAll({'a.md': js('Math.PI // => 3.14') + js('second()') + js('1'), 'b.md': 'No code'})
  expect(lastLine()).toBe('1 passed, 2 failed, 0 skipped')
  expect(lastLine('--bail')).toBe('0 passed, 1 failed, 0 skipped')
  expect(lastLine('--flag', 'NUMBER', '--flag', '-ELLIPSIS', '--skip', 'second(')).toBe(
    '2 passed, 0 failed, 1 skipped'
  )
  expect(lastLine('--grep', '^1$', '--fail-nocode')).toBe('1 passed, 1 failed, 0 skipped')
  expect(run('--verbose').stdout).toContain('PASS a.md:9 1\n')
  for (const wrong of ['--lang=cobol', '--flag=A', '--grep=(', '--reporter=tap', 'c.md'])
    expect(run(wrong).status).toBe(2)
})

test('reports as JSON and as JUnit', () => {
  write('a.md', js('1') + js('throw new Error("<a & \\0b>")'))
  const {stdout, stderr} = run('--reporter', 'json')
  expect(JSON.parse(stdout)).toMatchObject({
    passed: 1,
    failed: 1,
    results: [{line: 1}, {failures: [{line: 6}]}]
  })
  expect(stderr).toBe('0 claims checked\n1 passed, 1 failed, 0 skipped\n')
  write('report.xml', run('--reporter', 'junit').stdout)
  const reader =
    "import xml.etree.ElementTree as x; it = x.parse('report.xml').getroot(); print(it.get('tests'), it.find('.//failure').get('message'))"
  expect(spawnSync('python3', ['-c', reader], {cwd, encoding: 'utf8'}).stdout).toBe(
    '2 Error: <a & b>\n'
  )
})

test('the configuration gives globals, env and fixtures', () => {
  writeAll({
    'emdd.config.mjs': `import {appendFileSync} from 'node:fs'
      const log = (text) => appendFileSync(new URL('log', import.meta.url), text + ' ')
      export default {preset: 'full', test: {lang: ['js', 'sh'], globals: {twice: (a) => a * 2}, env: {A: 'b'}, fixtures: {
        each: {auto: true, setup: () => log('up'), teardown: () => log('down')},
        store: {setup: async () => new Map([[1, 2]]), teardown: (map) => log('size' + map.size)}
      }}}`,
    'a.md':
      fence(
        'js fixture:store',
        'twice(store.get(1)) + process.env.A // => "4b"',
        'store.set(2, 3)'
      ) +
      fence('js timeout:100', 'while (typeof store);') +
      fence('sh', '$ echo $A', 'b')
  })
  expect(lastLine()).toBe('2 passed, 1 failed, 0 skipped')
  expect(read('log')).toBe('up size2 down up down up down ')
  expect(emdd(['check', 'a.md']).status).toBe(0)
  write('emdd.config.mjs', 'export default {test: {global: {}}}')
  expect(run()).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean `globals`?')
  })
})

describe('--update', () => {
  const document = (a, b, c, d, e) =>
    [
      '\uFEFF# é  ',
      '',
      '> ```js',
      `> 1 + 1 // => ${a} // doctest: +NUMBER`,
      '> // Prose',
      '> console.log("a\\n\\nb")',
      '> ```',
      '',
      '- ```output',
      ...b.map((it) => it && `  ${it}`),
      '  ```',
      '',
      '```js',
      '> [1]',
      ...c,
      '> 2',
      '2',
      '```',
      '```sh',
      '$ echo a; false',
      ...d,
      '```',
      '```js',
      `null.a // throws ${e}`,
      '```'
    ].join('\r\n')
  const before = document('3', ['x'], [], ['b', 'c'], 'RangeError')
  const after = document(
    '2',
    ['a', '', 'b'],
    ['[ 1 ]'],
    ['a', '[1]'],
    "TypeError: Cannot read properties of null (reading 'a')"
  )

  test.each(['utf8', 'utf16le'])('changes only what is expected, in %s', (encoding) => {
    write('a.md', Buffer.from(before, encoding))
    expect(run('--update', '--lang=all').status).toBe(0)
    expect(read('a.md', encoding)).toBe(after)
    expect(lastLine('--lang=all')).toBe('4 passed, 0 failed, 0 skipped')
  })

  test('works in doc comments, with values of several lines', () => {
    write(
      'a.mjs',
      '/**\n * @example\n * wide() // => 1\n */\nexport const wide = () => ({a: "a".repeat(40), b: "b".repeat(40)})'
    )
    expect(run('a.mjs', '--update').status).toBe(0)
    expect(read('a.mjs')).toContain(` * wide() // => {\n * //      a: '${'a'.repeat(40)}',\n`)
    expect(run('a.mjs').status).toBe(0)
  })

  test('keeps a note, and what follows a comment of one line', () => {
    const module = "/** @example console.log('a\\nb') // => 1 */\nexport const a = 1"
    writeAll({'a.md': js('1 // => 2 // A note'), 'a.mjs': module})
    expect(lastLine('a.md', 'a.mjs', '--update')).toBe('1 passed, 1 failed, 0 skipped')
    expect([read('a.md'), read('a.mjs')]).toEqual([js('1 // => 1 // A note'), module])
  })

  test('writes nothing that would change how the document is read', () => {
    const source =
      js('console.log("`".repeat(3))') +
      fence('output', 'a') +
      js('> console.log("> 1")', 'b') +
      js('missing() // => 1')
    write('a.md', source)
    expect(lastLine('--update')).toBe('0 passed, 3 failed, 0 skipped')
    expect(read('a.md')).toBe(source)
  })
})

test('--emit writes scripts that run alone', () => {
  writeAll({
    'docs/b.mjs': 'export const b = 2',
    'docs/a.md':
      fence('ts', "import {b} from './b.mjs'", 'const c: number = a + b', 'null.a // throws') +
      fence('js continuation', 'console.log(c)') +
      js('const c = 4') +
      js('> const d = 5', '> d', '5') +
      fence('js setup', 'const a = 1') +
      fence('js skip', 'missing()') +
      fence('py', '>>> print(6)', '6') +
      fence('sh', '$ ls *.mjs', 'b.mjs')
  })
  expect(run('--emit', 'out', '--lang=all').stdout).toBe(
    'out/docs/a.md.mjs\nout/docs/a.md.sh\nout/docs/a.md.py\n'
  )
  const outputOf = (command, extension) =>
    spawnSync(command, [`out/docs/a.md.${extension}`], {cwd, encoding: 'utf8'})
  expect(outputOf('node', 'mjs')).toMatchObject({status: 0, stdout: '3\n5\n'})
  expect(outputOf('python3', 'py')).toMatchObject({status: 0, stdout: '6\n'})
  expect(outputOf('bash', 'sh')).toMatchObject({status: 0, stdout: 'b.mjs\n'})
})

describe('no process is left behind', () => {
  const sleeper =
    'require("fs").writeFileSync("pid", String(require("child_process").spawn("sleep", ["600"]).pid))'
  const isRunning = (name) =>
    /^[^Z]/.test(
      spawnSync('ps', ['-o', 'stat=', '-p', read(name).trim()], {encoding: 'utf8'}).stdout
    )

  test('after a run', async () => {
    write('a.md', js(sleeper) + fence('sh setup', 'sleep 600 & echo $! > shell-pid'))
    expect(run('--lang=all').status).toBe(0)
    await eventually(() => expect(['pid', 'shell-pid'].filter(isRunning)).toEqual([]))
  })

  test.each(['', 'setup'])('not even a detached one (%s)', async (option) => {
    write(
      'a.md',
      fence(
        `js ${option}`,
        sleeper.replace('["600"])', '["600"], {detached: true, stdio: "ignore"})')
      )
    )
    expect(run().status).toBe(0)
    await eventually(() => expect(isRunning('pid')).toBe(false))
  })

  test('after an interruption', async () => {
    write('a.md', js(sleeper, 'while (true);'))
    const command = start(['test'])
    await eventually(() => expect(isRunning('pid')).toBe(true))
    await command.stop('SIGINT')
    await eventually(() => expect(isRunning('pid')).toBe(false))
  })
})

test('Vitest makes a test of each example, with shards and coverage', () => {
  writeAll({
    'vitest.config.mjs': `import doctest from ${entry('vitest')}\nexport default {plugins: [doctest()], cacheDir: '.cache'}`,
    'emdd.config.mjs': 'export default {test: {fixtures: {one: () => 1}}}',
    'lib.ts': 'export const used = (a: number) => a * 2\nexport const unused = () => 1',
    'a.md':
      js("import {used} from './lib.js'") +
      fence('js continuation fixture:one name="later"', 'console.log(used(one)) // => 2') +
      fence('js skip', 'a'),
    'b.md':
      js('1', '1 // => 2') +
      fence('js timeout:100', 'while (true);') +
      js('process.exit(1)') +
      js('Promise.reject(1)') +
      js('1'),
    'c.md': 'No examples',
    'own.test.js': "import {test} from 'vitest'\ntest('own', () => {})"
  })

  function vitest(...args) {
    // The plugin is named by a path, so Vite would bundle all of emdd with the configuration.
    runVitest(...args, '--configLoader=native', '--outputFile=report.json')
    return JSON.parse(read('report.json'))
  }

  const all = vitest()
  expect(all).toMatchObject({numPassedTests: 4, numFailedTests: 4, numPendingTests: 1})
  expect(
    all.testResults.find((it) => it.name.endsWith('b.md')).assertionResults[0].failureMessages[0]
  ).toContain('b.md:3')
  expect(vitest('--shard=1/2').testResults).toHaveLength(2)
  // Watch mode asks the same question.
  expect(vitest('related', 'lib.ts').testResults.map((it) => it.name)).toEqual([join(cwd, 'a.md')])
  expect(vitest('-t', 'later', '--coverage', '--coverage.reporter=json-summary')).toMatchObject({
    success: true,
    numPassedTests: 1
  })
  expect(
    JSON.parse(readFileSync(join(cwd, 'coverage/coverage-summary.json')))[join(cwd, 'lib.ts')]
      .functions.pct
  ).toBe(50)
})
