import {existsSync, mkdirSync, readdirSync, rmSync, symlinkSync} from 'node:fs'
import {join} from 'node:path'
import {expect, test} from 'vitest'
import {cwd, emdd, read} from '../support/command.js'
import {
  build,
  eventually,
  failureOf,
  listing,
  snapshot,
  start,
  summaryOf,
  themeFiles,
  writeAll
} from '../support/site.js'

const remove = (path) => rmSync(join(cwd, path), {recursive: true})
const link = (target, path) => symlinkSync(target, join(cwd, path))

test('a build with errors reports all of them, and leaves the last good site', async () => {
  writeAll({'index.md': 'one', 'gone.md': ''})
  await build()
  const good = snapshot('build')
  remove('gone.md')
  writeAll({'index.md': 'two', 'a.md': '@js(expr="a");\n\n@js(expr="b");', 'b.md': '\0\0\0'})
  expect(await failureOf(build())).toEqual([
    'a.md:1 js-error',
    'a.md:3 js-error',
    'b.md:1 not-text'
  ])
  expect(snapshot('build')).toEqual(good)
})

test('a first build that fails, or warns with --strict, leaves nothing', () => {
  writeAll({'index.md': '[a](a.md)'})
  const {status, stderr} = emdd(['site', '--strict', '--out', 'deep/er'])
  expect(status).toBe(1)
  expect(stderr).toMatch(/^index.md:1:1 warning.*\^\n\nNothing was written: 0 errors, 1 warning/s)
  expect(readdirSync(cwd)).toEqual(['index.md'])
})

test('only what emdd wrote is deleted, even with no cache or a forged list', async () => {
  writeAll({
    'index.md': '',
    'a/b.md': 'b',
    'c/d.md': 'd',
    'edited.md': '',
    'build/c/own.html': 'own',
    'keep/x.html': '<p>b</p>\n'
  })
  await build()
  const digest = /^(\S+) a\/b.html/m.exec(read('build/.emdd-files'))[1]
  link('../keep', 'build/linked')
  writeAll({
    'build/edited.html': 'by hand',
    'build/.emdd-files': `${read('build/.emdd-files')}${['../keep/x.html', 'linked/x.html', 'c/own.html'].map((it) => `${digest} ${it}\n`).join('')}`
  })
  for (const path of ['a', 'c', 'edited.md', '.emdd-cache']) remove(path)
  await build()
  expect(readdirSync(join(cwd, 'build')).sort()).toEqual([
    '.emdd-files',
    'c',
    'edited.html',
    'index.html',
    'linked'
  ])
  expect([listing('build/c'), listing('keep')]).toEqual([['own.html'], ['x.html']])
})

test.each(['.', '..', 'alias'])('the output folder %s is refused', (out) => {
  writeAll({'docs/index.md': ''})
  link('.', 'docs/alias')
  const {status, stderr} = emdd(['site', 'docs', '--out', join('docs', out)])
  expect([status, listing('docs')]).toEqual([2, ['index.md']])
  expect(stderr).toContain('is or holds the source folder')
})

test('two sources with one output path are refused', async () => {
  writeAll({'home.md': '', 'index.md': '', 'a.md': '', 'a.emdd': '', 'b.md': '', 'b.html/c.md': ''})
  expect(await failureOf(build({src: {entrypoint: 'home.md'}}))).toEqual(
    ['a.md', 'b.html/c.md', 'index.md'].map((it) => `${it}:0 output-conflict`)
  )
  expect(existsSync(join(cwd, 'build'))).toBe(false)
})

test('nothing is written through a link in the output folder', async () => {
  writeAll({'index.md': '', 'sub/a.md': '', '.elsewhere/own': ''})
  mkdirSync(join(cwd, 'build'))
  link('../.elsewhere', 'build/sub')
  expect(await failureOf(build())).toEqual(['build/sub:0 output-conflict'])
  expect(listing('.elsewhere')).toEqual(['own'])
})

test('links that loop or lead outside are skipped with a warning, and others followed', async () => {
  writeAll({'site/index.md': '![](out.png)', 'site/a/p.md': '', 'site/.env': '', 'secret.png': ''})
  for (const [target, path] of [
    ['..', 'a/up'],
    ['self', 'self'],
    ['../secret.png', 'out.png'],
    ['.env', 'env.png'],
    ['a/p.md', 'ok.md']
  ])
    link(target, `site/${path}`)
  const {messages} = await build({src: {directory: join(cwd, 'site'), copyFilesOfType: ['png']}})
  expect(summaryOf(messages)).toEqual([
    ...['a/up', 'env.png', 'out.png', 'self'].map((it) => `site/${it}:0 skipped-link`),
    'site/index.md:1 broken-link'
  ])
  expect(listing('site/build')).toEqual(['a/p.html', 'index.html', 'ok.html'])
})

test.each([
  ['renders', '.emdd-staging', 'await new Promise(() => setInterval(() => {}, 1000))'],
  [
    'moves files into place',
    'b.html',
    "const fs = (await import('node:fs')).default, {renameSync} = fs; fs.renameSync = (a, b) => { renameSync(a, b); while (b.endsWith('b.html')); }; (await import('node:module')).syncBuiltinESMExports()"
  ]
])('a build that is killed while it %s is mended by the next', async (_, sign, code) => {
  writeAll({'index.md': 'one', 'a.md': 'one'})
  emdd(['site'])
  writeAll({
    'a.md': 'two',
    'b.md': 'two',
    'index.md': `two @js(value="console.error('reached'); ${code}");`
  })
  const running = start(['site'])
  // Until then, a staged file may be half written.
  await eventually(() => expect(running.log).toContain('reached'))
  await eventually(() => expect(readdirSync(join(cwd, 'build')).join()).toContain(sign))
  await running.stop()
  for (const path of listing().filter((it) => it.endsWith('.html')))
    expect(read(`build/${path}`)).toMatch(/<\/html>\n$/)

  remove('b.md')
  writeAll({'index.md': 'three'})
  emdd(['site'])
  emdd(['site', '--out', '.clean'])
  expect(snapshot('build')).toEqual(snapshot('.clean'))
})

const refuseLastRename =
  "const fs = (await import('node:fs')).default, {renameSync} = fs; fs.renameSync = (a, b) => renameSync(b.endsWith('zz.html') ? a + '-not-there' : a, b); (await import('node:module')).syncBuiltinESMExports()"

test.each([
  ['a name is too long', {[`${'x'.repeat(252)}.md`]: ''}],
  ['the last file cannot be moved into place', {'zz.md': `@js(value="${refuseLastRename}");`}]
])('the last good site stays if %s', (_, fault) => {
  writeAll({'index.md': 'one', 'a.md': 'one', 'old/gone.md': 'one', 'z.md': 'one'})
  emdd(['site'])
  const state = () => [snapshot('build'), readdirSync(join(cwd, 'build'), {recursive: true}).sort()]
  const good = state()
  const failure = {status: 1, stderr: expect.stringContaining('[unwritable-output]')}
  remove('old')
  writeAll({'a.md': 'two', 'new/er/b.md': 'two', 'z.md': 'two', ...fault})
  expect(emdd(['site'])).toMatchObject(failure)
  expect(state()).toEqual(good)
  remove('build')
  expect(emdd(['site'])).toMatchObject(failure)
  expect(existsSync(join(cwd, 'build'))).toBe(false)
})

test.each([undefined, 'public'])('a folder within a site leaves its output, %s, alone', (out) => {
  writeAll({'emdd.config.json': {output: {directory: out}}, 'index.md': '', 'guide/index.md': ''})
  emdd(['site', '.'])
  const whole = snapshot(out ?? 'build')
  expect(whole).toHaveProperty(['guide/index.html'])
  emdd(['site', 'guide'])
  expect(snapshot(out ?? 'build')).toEqual(whole)
  expect(listing('guide/build')).toEqual([...themeFiles, 'index.html'])
  expect(emdd(['site', 'guide', '--config', 'emdd.config.json']).stderr).toContain(
    `into ${out ?? join('guide', 'build')} `
  )
})

test.skipIf(process.platform === 'win32')('a backslash in the source path is no separator', () => {
  writeAll({'a\\b/index.md': ''})
  emdd(['site', 'a\\b'])
  expect(readdirSync(cwd)).toEqual(['a\\b'])
  expect(listing('a\\b/build')).toEqual([...themeFiles, 'index.html'])
})

test('a file that emdd did not write is replaced with a warning, and not at all with --strict', () => {
  writeAll({'index.md': 'new', 'a.md': 'a', 'build/index.html': 'mine'})
  expect(emdd(['site', '--strict']).stderr).toMatch(
    /index.html.*\[replaced-file\].*Nothing was written/s
  )
  expect(read('build/index.html')).toBe('mine')
  expect(emdd(['site'])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('[replaced-file]')
  })
  writeAll({'index.md': 'newer', 'build/a.html': 'by hand'})
  expect(emdd(['site']).stderr.match(/\w+\.html(?=.*replaced-file)/g)).toEqual(['a.html'])
})

test('a build that cannot take its changes back does not say that nothing was written', () => {
  writeAll({'index.md': 'one', 'a.md': 'one'})
  emdd(['site'])
  const refuse =
    "const fs = (await import('node:fs')).default, {renameSync} = fs; let no; fs.renameSync = (a, b) => renameSync((no ||= b.endsWith('zz.html')) ? a + '-not-there' : a, b); (await import('node:module')).syncBuiltinESMExports()"
  writeAll({'a.md': 'two', 'zz.md': `@js(value="${refuse}");`})
  expect(emdd(['site'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Only a part of the site was written')
  })
  expect(read('build/a.html')).toContain('two')
})

test.each(['1', '2'])('each promise that never settles names its page, with %s jobs', (jobs) => {
  const hanging = ['p03.md', 'p19.md']
  for (let n = 0; n < 20; n++) writeAll({[`p${String(n).padStart(2, '0')}.md`]: 'a'})
  for (const name of hanging) writeAll({[name]: '@js(expr="await new Promise(() => {})");'})
  const {status, stderr} = emdd(['site', '--jobs', jobs])
  expect([status, stderr.match(/^p\d+\.md(?=.*never settles)/gm)]).toEqual([1, hanging])
})

test('code that fails late in a thread is named as the likely cause', () => {
  const late = `@js()
~~~
if (!process.getBuiltinModule('worker_threads').isMainThread)
  await new Promise(() => setTimeout(() => { throw new Error('late') }))
~~~`
  for (let n = 0; n < 20; n++) writeAll({[`p${n}.md`]: late})
  expect(emdd(['site', '--jobs', '2']).stderr).toMatch(/left running: late/)
})

test('one run reports broken links beside errors', async () => {
  writeAll({'index.md': '[a](a.md#x) [b](b.md)', 'a.md': '@js(expr="oops");\n\n[c](c.md)'})
  expect(await failureOf(build())).toEqual([
    'a.md:1 js-error',
    'a.md:3 broken-link',
    'index.md:1 broken-link'
  ])
})

test('one run reports all faults of the configuration, each at its line', () => {
  writeAll({
    'index.md': '',
    'emdd.config.json': {
      titel: 'a',
      breaks: 1,
      preset: 'ful',
      url: 'example.com',
      plugins: ['./gone.js'],
      navigation: [{items: []}],
      redirects: {'../a': 'b'},
      locales: {root: {}, zh: {}},
      src: {preamble: 'gone.html'}
    }
  })
  const {status, stderr} = emdd(['site'])
  const lines = stderr
    .match(/(?<=, line )\d+/g)
    .map((it) => read('emdd.config.json').split('\n')[it - 1].match(/\w+/)[0])
  expect([status, lines.sort().join(' ')]).toEqual([
    2,
    'breaks navigation plugins preamble preset redirects titel url zh'
  ])
})
