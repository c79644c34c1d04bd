import {join} from 'node:path'
import {expect, test} from 'vitest'
import {cwd} from '../support/command.js'
import {searchOf} from '../support/search.js'
import {buildWithTheme as build, listing, writeAll} from '../support/site.js'

const sections = {
  mention: ['Testing tools', `${'Run a test with kit.mock and --coverage. '.repeat(5)}`],
  mock: ['`kit.mock(name, factory)`', 'Replaces a module.'],
  test: ['`test(name, fn)`', 'Declares one.'],
  flag: ['`--coverage[=<boolean>]`', 'Collects it. Not with `--no-cache`.'],
  noise: ['Plain C', 'There is no cache in 2.10 or 10.3, or in 2.10.31? Why?'],
  plus: ['Native', 'Written in C++.'],
  sharp: ['Managed', 'Written in C#, since v2.10.3.'],
  nullish: ['Defaults', 'Write `a ?? b`.'],
  used: ['Sample', '```js\nimport {defineThing} from "a"\ndefineThing({})\n```'],
  told: [
    'Setting up',
    'The helper `defineThing` gives types to the options, as the rest of this page tells.'
  ],
  both: ['扩展', '先安装这个，然后使用插件。'],
  one: ['开始', '只有安装。']
}

test('a name finds its section first, and signs find only what has them', async () => {
  const text = Object.entries(sections).map(
    ([id, [heading, body]]) => `## ${heading} {#${id}}\n\n${body}`
  )
  writeAll({'index.md': `# All\n\n${text.join('\n\n')}`})
  await build()
  const {find} = searchOf(join(cwd, 'build'))
  const ids = async (query) => (await find(query)).map(({url}) => url.split('#')[1])

  for (const [query, first] of Object.entries({
    'kit.mock': 'mock',
    test: 'test',
    '--coverage': 'flag',
    defineThing: 'told',
    'kit.mo': 'mock'
  }))
    expect([query, (await ids(query))[0]]).toEqual([query, first])
  for (const [query, only] of Object.entries({
    'C++': 'plus',
    'c#': 'sharp',
    '??': 'nullish',
    '--no-cache': 'flag',
    '2.10.3': 'sharp',
    安装插件: 'both'
  }))
    expect([query, await ids(query)]).toEqual([query, [only]])
  for (const query of ['', ' ', '"', '(', '\\', '3.9.9', 'constructor', '__proto__'])
    expect(await ids(query)).toEqual([])
})

test('a query loads few of the files of a large index, and a common word hides no result', async () => {
  const words = (n) =>
    Array.from({length: 30}, (_, k) => `w${(n * 31 + k * 977) % 5000}x`).join(' ')
  for (let page = 0; page < 30; page++) {
    const parts = Array.from(
      {length: 50},
      (_, k) => `## S${page * 50 + k}\n\nthe ${words(page * 50 + k)} only${page * 50 + k}y`
    )
    writeAll({[`p${page}.md`]: `# P${page}\n\n${parts.join('\n\n')}`})
  }

  await build()
  const {find, loaded} = searchOf(join(cwd, 'build'))
  expect((await find('the only1499y')).map(({url}) => url)).toEqual(['p29.html#s1499'])
  expect(loaded.size).toBeLessThan(8)
  expect(listing().filter((it) => it.startsWith('emdd-search/')).length).toBeGreaterThan(80)
  expect(await find('the')).toHaveLength(10)
})
