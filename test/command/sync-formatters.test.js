import {spawnSync} from 'node:child_process'
import {render} from 'emdd'
import {format} from 'prettier'
import {expect, test} from 'vitest'
import {emdd, read, write} from '../support/command.js'

const part = (code) => `<!-- emdd: ${code} -->\n<!-- /emdd -->\n\n`

test.each([{}, {proseWrap: 'always', printWidth: 30}])(
  'Prettier and `sync` leave each other alone: %j',
  async (options) => {
    write('rows.csv', 'name,note\npear,a *b* | c\nfig_tree,日本\n')
    write(
      'more.md',
      'Some *stress* and __more__ in a line that is long enough to wrap.\n\n1) a\n1) b\n\n***\n'
    )
    write(
      'a.md',
      `# Title\n\n${part('@toc();')}## \`__init__\` & co\n\n${part('@include(src="more.md");')}${part('@table(src="rows.csv");')}- item\n  <!-- emdd: @toc(); -->\n  <!-- /emdd -->\n\nIt is <!-- emdd: @v; --><!-- /emdd -->.\n`
    )
    const sync = (...flags) => emdd(['sync', 'a.md', '--enable', 'table', ...flags])
    expect(sync('--var', 'v=1')).toMatchObject({status: 0})
    const formatted = await format(read('a.md'), {parser: 'markdown', ...options})
    expect(formatted).not.toBe(read('a.md'))
    write('a.md', formatted)
    expect(sync('--var', 'v=1', '--check')).toMatchObject({status: 0, stdout: ''})
    expect(sync('--var', 'v=2', '--check').status).toBe(1)
    sync('--var', 'v=2')
    expect(read('a.md')).toBe(formatted.replace('-->1<!--', '-->2<!--'))
  }
)

test('a line end in a value is a line break in a cell', () => {
  write('table.md', '| c |\n| - |\n| x **@v;** y |\n')
  write(
    'a.md',
    `| a | b |\n| - | - |\n| <!-- emdd: @v; --><!-- /emdd --> | b |\n\n${part('@include(src="table.md");')}`
  )
  emdd(['sync', 'a.md', '--var', 'v=1\n2'])
  expect(read('a.md')).toContain('-->1<br>2<!--')
  expect(read('a.md')).toContain('| x **1<br>2** y |')
})

test('`sync` removes what a killed run left, and not what a running one holds', () => {
  const {pid} = spawnSync(process.execPath, ['-e', ''])
  const [dead, alive] = [pid, process.pid].map((it) => `docs/.emdd-${it}.tmp`)
  for (const path of ['docs/a.md', dead, alive]) write(path, '')
  emdd(['sync', '--check', 'docs'])
  expect(read(dead)).toBe('')
  emdd(['sync', 'docs'])
  expect(() => read(dead)).toThrow('ENOENT')
  expect(read(alive)).toBe('')
})

test('`toc` keeps code spans, and omits a heading by its text', async () => {
  const headings = '## `__init__` and `*args`\n\n<h2>The <code>a&lt;b</code></h2>\n'
  expect(String(await render(`## Contents\n\n@toc(omit="Contents");\n\n${headings}`))).toContain(
    '<ul class="toc"><li class="h2-toc"><a href="#__init__-and-args"><code>__init__</code> and <code>*args</code></a></li><li class="h2-toc"><a href="#the-ab">The <code>a&#x3C;b</code></a></li></ul>'
  )
  write('a.md', `## Contents\n\n${part('@toc(omit="Contents");')}${headings}`)
  emdd(['sync', 'a.md'])
  expect(read('a.md')).toContain(
    '\n\n- [`__init__` and `*args`](#__init__-and-args)\n- [The `a<b`](#the-ab)\n\n'
  )
})
