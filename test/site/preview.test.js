import {renameSync, rmSync, symlinkSync} from 'node:fs'
import {get} from 'node:http'
import {join} from 'node:path'
import {setTimeout} from 'node:timers/promises'
import {HtmlValidate} from 'html-validate'
import {expect, test} from 'vitest'
import {cwd, emdd, read, write} from '../support/command.js'
import {build, eventually, listing, serve, start, writeAll} from '../support/site.js'

test('--watch follows pages, includes, modules and the configuration, and outlives errors', async () => {
  const configuration = {output: {type: 'html'}, root: '..'}
  writeAll({
    'site/emdd.config.json': configuration,
    'site/index.md': '@include(src="../part.md");',
    'site/code.md': '@js(expr="(await import(\'./m.mjs\')).default");',
    'site/time.md': '@js(expr="Math.random()");',
    'site/m.mjs': 'export default 1',
    'part.md': 'one'
  })
  const running = start(['site', 'site', '--watch'])
  const becomes = (path, text) =>
    eventually(() => expect(read(`site/build/${path}`)).toContain(text))
  await becomes('time.html', '0.')
  const time = read('site/build/time.html')

  write('part.md', 'two')
  await becomes('index.html', 'two')
  write('site/m.mjs', 'export default 2')
  await becomes('code.html', '2')
  write('site/new/a.md', '@js(expr="oops");')
  await eventually(() => expect(running.log).toContain('a.md:1:'))
  write('site/new/a.md', 'a\nb')
  await becomes('new/a.html', 'a\nb')
  expect(read('site/build/time.html')).toBe(time)

  write('site/emdd.config.json', '{')
  await eventually(() => expect(running.log).toContain('not valid JSON'))
  writeAll({'site/emdd.config.json': {...configuration, breaks: true}})
  await becomes('new/a.html', '<br>')
  rmSync(join(cwd, 'site/new'), {recursive: true})
  await eventually(() => expect(listing('site/build')).not.toContain('new/a.html'))
})

test('--watch follows files that are missing, hidden, linked or replaced', async () => {
  writeAll({
    '.site/emdd.config.json': {output: {type: 'html'}, root: '..'},
    '.site/index.md': '@include(src="../far/away/.part.md");\n\n@include(src="./.link.md");',
    '.site/sub/a.md': 'one',
    'target.md': 'first target',
    'other.md': 'other target',
    'next/a.md': 'swapped'
  })
  const move = (from, to) => renameSync(join(cwd, from), join(cwd, to))
  const link = (target) => {
    symlinkSync(target, join(cwd, 'link'))
    move('link', '.site/.link.md')
  }
  // A build that is still due would find a change that the watcher had missed.
  const becomes = async (path, text) => {
    await eventually(() => expect(read(`.site/build/${path}`)).toContain(text))
    await setTimeout(300)
  }
  link('../target.md')
  const running = start(['site', '.site', '--watch'])
  await eventually(() => expect(running.log).toContain('Watching'))
  await setTimeout(500)

  write('far/away/.part.md', 'found')
  await becomes('index.html', 'found')
  write('target.md', 'edited target')
  await becomes('index.html', 'edited target')
  link('../other.md')
  await becomes('index.html', 'other target')

  for (const text of ['saved', 'again']) {
    write('draft', text)
    move('draft', 'far/away/.part.md')
    await becomes('index.html', text)
  }

  move('.site/sub', 'old')
  move('next', '.site/sub')
  await becomes('sub/a.html', 'swapped')
  write('.site/sub/a.md', 'edited')
  await becomes('sub/a.html', 'edited')
  rmSync(join(cwd, '.site/sub'), {recursive: true})
  write('.site/sub/b.md', 'made again')
  await becomes('sub/b.html', 'made again')
  write('.site/sub/b.md', 'edited')
  await becomes('sub/b.html', 'edited')
})

test('the server gives the site under its base, and nothing outside it', async () => {
  writeAll({
    'emdd.config.json': {base: '/docs/'},
    'index.md': '',
    'sub/index.md': '',
    'é.md': '',
    'secret.txt': 'secret'
  })
  const url = await serve()
  symlinkSync('../secret.txt', join(cwd, 'build/link.txt'))
  const ask = (path, headers) =>
    new Promise((done) =>
      get(url, {path, headers}, (it) => done(it.resume().headers.location ?? it.statusCode))
    )

  expect([url.hostname, url.pathname]).toEqual(['127.0.0.1', '/docs/'])
  expect(
    await Promise.all(
      ['/', '/docs/', '/docs/sub', '/docs/sub/', '/docs/%C3%A9.html?a'].map((it) => ask(it))
    )
  ).toEqual(['/docs/', 200, '/docs/sub/', 200, 200])

  for (const path of [
    '../secret.txt',
    '%2e%2e/secret.txt',
    '..%2fsecret.txt',
    'link.txt',
    '.emdd-files',
    '%00',
    '%'
  ])
    expect([path, await ask(`/docs/${path}`)]).toEqual([path, 404])

  expect(await ask('/docs/', {host: 'example.com'})).toBe(403)
  expect(emdd(['site', '--serve', '--port', url.port])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('in use')
  })
})

test("the theme's pages are valid, keep titles as text, and do not grow with the site", async () => {
  write('index.md', '---\ntitle: <b>&\n---\n## A\n\n## B')
  for (let n = 0; n < 400; n++) write(`p${n}.md`, `# P${n}`)
  await build({output: {}, navigation: ['p7.md']})
  const html = read('build/index.html')
  const {results} = await new HtmlValidate({extends: ['html-validate:standard']}).validateString(
    html
  )
  expect(results.flatMap((it) => it.messages)).toEqual([])
  expect(html).not.toContain('<b>')

  const listed = (text) => text.match(/(?<=<li><a href=")p\d+/g)
  expect(listed(html).slice(0, 4)).toEqual(['p7', 'p0', 'p1', 'p2'])
  expect(listed(read('build/p200.html'))).toHaveLength(152)
})

test('the server gives ranges and lengths, keeps a query, and finds a page with no extension', async () => {
  writeAll({
    'index.md': '[a](a.mp4)',
    'a.mp4': '0123456789',
    'guide/a.md': '',
    'guide/index.md': ''
  })
  const url = await serve()
  const ask = (path, headers) => fetch(new URL(path, url), {headers, redirect: 'manual'})

  const part = await ask('a.mp4', {range: 'bytes=-3'})
  expect([part.status, part.headers.get('content-range'), await part.text()]).toEqual([
    206,
    'bytes 7-9/10',
    '789'
  ])
  expect((await ask('a.mp4', {range: 'bytes=20-'})).status).toBe(416)
  const page = await ask('guide/a')
  expect([page.status, Number(page.headers.get('content-length'))]).toEqual([
    200,
    (await page.arrayBuffer()).byteLength
  ])
  expect((await ask('guide?a=b')).headers.get('location')).toBe('/guide/?a=b')
  expect(await (await ask('nowhere')).text()).toContain('Page not found')
})

test('while watching, the search catches up after an edit, and a page that hangs is named', async () => {
  write('index.md', '# One')
  const running = start(['site', '--watch'])
  await eventually(() => expect(running.log).toContain('Watching'))
  write('index.md', '# Zebra')
  await eventually(() => expect(read('build/emdd-search/index_0.js')).toContain('zebra'))
  write('a.md', '@js(expr="await new Promise(() => {})");')
  await eventually(() => expect(running.log).toMatch(/a\.md.*never settles/))
})
