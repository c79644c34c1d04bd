import {spawnSync} from 'node:child_process'
import {join} from 'node:path'
import {render} from 'emdd'
import {describe, expect, test} from 'vitest'
import {cwd, emdd, write} from '../support/command.js'

const faultOf = (value, options) =>
  render({cwd, path: join(cwd, 'a.md'), value}, options).then(
    () => undefined,
    (error) => error
  )
const call = (head, lang, body) => `@${head}\n~~~${lang}\n${body}\n~~~`

// Each level is on a line of its own.
const lines = (count, line) => Array.from({length: count}, (_, n) => line(n)).join('\n')
const lists = (count) => lines(count, () => ' [') + ']'.repeat(count)
const objects = (count) => `${lines(count, () => ' {"a":')} 1${'}'.repeat(count)}`
const blockMaps = (count) => `${lines(count, (n) => `${' '.repeat(n)}a:`)} 1`
const blockLists = (count) => `${lines(count, (n) => `${' '.repeat(n)}-`)} 1`

describe.each([
  ['yaml', 'lists', lists],
  ['yaml', 'objects', objects],
  ['yaml', 'block maps', blockMaps],
  ['yaml', 'block lists', blockLists],
  ['json', 'lists', lists],
  ['json5', 'objects', objects]
])('%s with %s', (lang, _, nested) => {
  test('nests 500 deep in a body', async () => {
    const faultAt = (depth) => faultOf(call('data(name="d")', lang, nested(depth)))
    expect(await faultAt(500)).toBeUndefined()
    for (const depth of [501, 1500])
      expect(await faultAt(depth)).toMatchObject({ruleId: 'too-deep', line: 503})
  })

  test('nests 500 deep in a file', async () => {
    const faultAt = (depth) => {
      write(`d.${lang}`, nested(depth))
      return faultOf(`@data(name="d" src="d.${lang}");`)
    }
    expect(await faultAt(500)).toBeUndefined()
    for (const depth of [501, 1500])
      expect(await faultAt(depth)).toMatchObject({
        ruleId: 'too-deep',
        file: expect.stringContaining(`d.${lang}`),
        line: 501
      })
  })
})

test('brackets in strings and comments do not nest', async () => {
  const many = '['.repeat(600)
  const body = `{a: "\\"${many}", /* ${many} */ b: '${many}'} // ${many}`
  expect(await faultOf(call('docArgs()', 'json5', body))).toBeUndefined()
})

test('aliases nest too, and merges do not', async () => {
  const chain = (wrap) =>
    `---\n${lines(600, (n) => `k${n}: &a${n} ${n ? wrap(n - 1) : '{}'}`)}\n---`
  expect(await faultOf(chain((n) => `[*a${n}]`))).toMatchObject({ruleId: 'too-deep', line: 501})
  expect(await faultOf(chain((n) => `{<<: *a${n}}`))).toBeUndefined()
  expect(await faultOf('---\na: &a\n  <<: *a\n---')).toMatchObject({ruleId: 'too-deep', line: 3})
})

test('a configuration file', async () => {
  write('deep.json', `{"variables":\n${objects(600)}}`)
  write('a.md', 'a')
  const {stderr} = await emdd(['render', 'a.md', '--config', 'deep.json'])
  expect(stderr).toMatch(/deep\.json.*more than 500 deep.*line 501/)
})

test('the data in a saved tree', async () => {
  const tree = `{"type": "root", "children": [], "data": {"a":\n${lists(9000)}}}`
  expect(await faultOf(tree, {from: 'mdast', to: 'mdast'})).toMatchObject({
    ruleId: 'too-deep',
    line: 2100
  })
})

test.each([
  ['(', ')'],
  ['`${', '}`'],
  ['if (a) {} else ', ''],
  ['new ', ''],
  ['<!--\n', '']
])('code with many of %j is refused before the stack ends', async (before, after) => {
  const code = `await 1\n${before.repeat(9000)}a${after.repeat(9000)}`
  expect(await faultOf(call('js()', 'js', code))).toMatchObject({
    ruleId: 'js-error',
    reason: expect.stringContaining('too deeply')
  })
})

test('long code is not deep', async () => {
  const code = `const a = await 0\n${'if (a) {} else '.repeat(500)}return a${' + 1'.repeat(400)}`
  expect(String(await render(call('js()', 'js', code)))).toContain('400')
})

test('deep input, again and again, does not end the process', () => {
  const sources = [
    `---\n${'['.repeat(1000)}\n---\nx`,
    `---\n${'- '.repeat(1000)}\n---\nx`,
    `---\n${'[ - '.repeat(249)}${']: '.repeat(249)}\n---\nx`,
    call('js()', 'js', `await ${'`${'.repeat(1000)}`),
    call('js()', 'ts', '`${'.repeat(5000)),
    `@print(value={${'('.repeat(1000)}1${')'.repeat(1000)}});`
  ]
  const script = `import {render} from 'emdd'
    const rules = new Set()
    for (const source of ${JSON.stringify(sources)})
      for (let round = 0; round < 60; round++)
        await render(source).catch((error) => rules.add(error.ruleId))
    console.log([...rules].join())`
  const {status, stdout} = spawnSync(process.execPath, ['--input-type=module'], {
    cwd: import.meta.dirname,
    input: script,
    encoding: 'utf8'
  })
  expect([status, stdout.trim()]).toEqual([0, 'too-deep,invalid-data,js-error,invalid-expression'])
}, 60_000)
