import {fileURLToPath} from 'node:url'
import {expect, test} from 'vitest'
import {emdd, read, write} from '../support/command.js'

const part = (code, content) => `é <!-- emdd: ${code} -->${content}<!-- /emdd -->\r\n`
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')

test('`--check` shows the difference, and one run mends every file that has no error', () => {
  const broken = part('@v;', 'old') + part('@js(expr="(");', 'old')
  write('emdd.config.cjs', 'module.exports = {variables: {w: 3}}')
  write('a.md', part('@include(src="c.md");', ''))
  write('b.md', broken)
  write('c.md', utf16(part('@v;.@w;', 'old')))

  const checked = emdd(['sync', 'c.md', '--check', '--var', 'v=2'])
  expect(checked.status).toBe(1)
  expect(checked.stdout).toMatch(/^--- c\.md\n.*\n@@ -1,1 \+1,1 @@\n-é .*old.*\n\+é .*>2\.3<.*\n$/)
  expect(read('c.md', null)).toEqual(utf16(part('@v;.@w;', 'old')))

  const {status, stdout, stderr} = emdd(['sync', '.', '--var', 'v=2'])
  expect({status, stdout}).toEqual({status: 1, stdout: ''})
  expect(stderr).toMatch(/^b\.md:2:\d+ error.*3 files, 2 updated, 1 failed\n$/s)
  expect(read('a.md')).toBe(part('@include(src="c.md");', 'é 2.3'))
  expect(read('b.md')).toBe(broken)
  expect(read('c.md', null)).toEqual(utf16(part('@v;.@w;', '2.3')))
})

test('the README is up to date', () => {
  const readme = fileURLToPath(new URL('../../README.md', import.meta.url))
  expect(emdd(['sync', '--check', readme])).toEqual({
    status: 0,
    stdout: '',
    stderr: '1 file, 0 to update\n'
  })
})

test('a value stays text for a template language', () => {
  write(
    'a.md',
    'A <!-- emdd: @v; --><!-- /emdd --> {{ own }}\n\n<p><!-- emdd: @v; --><!-- /emdd --></p>\n'
  )
  expect(emdd(['sync', 'a.md', '--var', 'v={{ secret }}']).status).toBe(0)
  expect([read('a.md').match(/\{.*/g), read('a.md').match(/&#123;&#123; secret/g).length]).toEqual([
    ['{{ own }}'],
    2
  ])
})
