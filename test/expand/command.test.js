import {spawn} from 'node:child_process'
import {existsSync, readdirSync, rmSync, statSync} from 'node:fs'
import {join} from 'node:path'
import {expect, onTestFinished, test, vi} from 'vitest'
import {bin, cwd, emdd, read, write} from '../support/command.js'
import {stop} from '../support/stop.js'

const expand = (...more) => emdd(['expand', 'src', '-o', 'out', '--var', 'v=2', ...more])
const namesIn = (folder) =>
  readdirSync(join(cwd, folder), {recursive: true})
    .filter((it) => statSync(join(cwd, folder, it)).isFile())
    .sort()

test('it expands documents, copies the rest, and leaves out the parts', () => {
  write(
    'src/a.md',
    '@v;\r\n\r\n@if(test={false}):\r\n@include(src="_parts/secret.md");\r\n@end;\r\n'
  )
  write('src/_parts/secret.md', 'Hidden')
  write('src/_index.md', '__@v;__')
  write('src/b.emdd', '@v;')
  write('src/old.md', Buffer.from('\uFEFFé @v;', 'utf16le'))
  write('src/.vitepress/logo.bin', Buffer.from([0, 255, 64]))
  write('src/node_modules/c.md', '')
  expect(expand()).toEqual({status: 0, stdout: '', stderr: '5 files, 5 written, 0 removed\n'})
  expect(namesIn('out')).toEqual([
    '.emdd-files',
    '.vitepress/logo.bin',
    '_index.md',
    'a.md',
    'b.md',
    'old.md'
  ])
  expect([read('out/a.md'), read('out/_index.md'), read('out/old.md', 'utf16le')]).toEqual([
    '2\r\n',
    '__2__',
    '\uFEFFé 2'
  ])
  expect(read('out/.vitepress/logo.bin', 'hex')).toBe('00ff40')
})

test('it writes only what changed, and removes only what it wrote', () => {
  for (const name of ['a.md', 'b.md', 'sub/c.md', 'd.md', '.e']) write(`src/${name}`, '@v;')
  write('out/own.md', 'Mine')
  expand()
  const {mtimeMs} = statSync(join(cwd, 'out/a.md'))
  write('src/b.md', 'New')
  write('out/d.md', 'Edited')
  for (const name of ['sub', 'd.md', '.e']) rmSync(join(cwd, 'src', name), {recursive: true})
  expect(expand().stderr).toBe('2 files, 1 written, 2 removed\n')
  expect(namesIn('out')).toEqual(['.emdd-files', 'a.md', 'b.md', 'd.md', 'own.md'])
  expect([statSync(join(cwd, 'out/a.md')).mtimeMs, existsSync(join(cwd, 'out/sub'))]).toEqual([
    mtimeMs,
    false
  ])
})

test('an error names its line, and nothing is written', () => {
  write('src/a.md', 'Good')
  write('src/b.md', '\n@if(test={v}):')
  expect(expand()).toMatchObject({status: 1, stderr: expect.stringContaining('src/b.md:2:1')})
  write('src/b.md', '@v is')
  expect(expand('--strict').status).toBe(1)
  expect(existsSync(join(cwd, 'out'))).toBe(false)
})

test('the output may lie in the source, and not around it', () => {
  write('src/a.md', '@v;')
  for (const output of ['src', '.'])
    expect(emdd(['expand', 'src', '-o', output]).stderr).toContain('it holds the sources')
  for (const _ of [1, 2]) emdd(['expand', 'src', '-o', 'src/out'])
  expect(namesIn('src')).toEqual(['a.md', 'out/.emdd-files', 'out/a.md'])
})

test('`--watch` follows a page, a file outside the folder and the configuration, and outlives an error', async () => {
  write('src/a.md', '@include(src="../part.md");')
  write('part.md', 'One @v;')
  write('emdd.config.js', 'module.exports = {variables: {v: 1}}')
  const child = spawn(process.execPath, [bin, 'expand', 'src', '-o', 'out', '--watch'], {cwd})
  onTestFinished(() => stop(child))
  const shows = (text) => vi.waitFor(() => expect(read('out/a.md')).toBe(text), 60_000)
  await shows('One 1')
  write('part.md', 'Two @v;')
  await shows('Two 1')
  write('emdd.config.js', 'module.exports = {variables: {v: 2}}')
  await shows('Two 2')
  write('src/a.md', '@weave();')
  await new Promise((done) =>
    child.stderr.on('data', (it) => String(it).includes('Nothing was written') && done())
  )
  write('src/a.md', 'Three')
  await shows('Three')
})

test('`emdd render --to expanded` adds no line end', () => {
  expect(emdd(['render', '--to', 'expanded', '--var', 'v=2'], '* @v;').stdout).toBe('* 2')
})

test('it leaves out data and backups, and overwrites no file of another', () => {
  write('src/a.md', '@if(test={false}):\n@data(name="d" src="_d.json");\n@end;\n')
  for (const name of ['_d.json', 'a.md~', '.a.md.swp', '.env']) write(`src/${name}`, '1')
  write('out/a.md', 'Mine')
  expect(expand().stderr).toContain('which emdd did not write')
  expect(read('out/a.md')).toBe('Mine')
  rmSync(join(cwd, 'out/a.md'))
  expand()
  expect(namesIn('out')).toEqual(['.emdd-files', 'a.md'])
})
