import {rmSync} from 'node:fs'
import {join} from 'node:path'
import {expect, test} from 'vitest'
import {sitemapsOf} from '../../packages/site/dist/publish/sitemap.js'
import {cwd, emdd, read, write} from '../support/command.js'
import {buildWithTheme as build, listing, serve, summaryOf, writeAll} from '../support/site.js'

const page = (matter, text = '') => `---\n${matter}\n---\n${text}`
const url = 'https://example.com/'
const warnings = async (configuration) => summaryOf((await build(configuration)).messages)

test('search engines are told one address for a page, and none for a hidden one', async () => {
  writeAll({
    'README.md': '',
    'a.md': '',
    'de/a.md': page('unlisted: true'),
    'b.md': page('meta: {robots: "noindex, follow"}'),
    'c.md': page('meta: [{name: robots, content: none}]')
  })
  await build({url, locales: ['de']})
  expect(read('build/sitemap.xml').match(/(?<=<loc>)[^<]*/g)).toEqual([url, `${url}a.html`])
  for (const name of ['README', 'index'])
    expect(read(`build/${name}.html`)).toContain(`rel="canonical" href="${url}"`)
  expect(read('build/a.html')).not.toContain('de/a.html')
})

test('a sitemap of more than 50,000 addresses is split', () => {
  const addresses = Array.from({length: 50_001}, (_, n) => ({output: `${n}.html`}))
  const files = sitemapsOf(addresses, {origin: 'https://example.com', base: '/'})
  expect([...files].map(([name, xml]) => [name, xml.match(/<loc>/g).length])).toEqual([
    ['sitemap-1.xml', 50_000],
    ['sitemap-2.xml', 1],
    ['sitemap.xml', 2]
  ])
  expect(files.get('sitemap.xml')).toMatch(
    /<sitemapindex.*<sitemap><loc>https:\/\/example.com\/sitemap-1.xml/s
  )
})

test('the preview has `.well-known`, and each language its page for a missing address', async () => {
  writeAll({
    'index.md': '',
    'de/a.md': '',
    'public/.well-known/a.txt': 'a',
    'emdd.config.json': {locales: ['de']}
  })
  const root = await serve()
  const answer = async (path) => {
    const response = await fetch(new URL(path, root))
    return [response.status, await response.text()]
  }

  expect(await answer('.well-known/a.txt')).toEqual([200, 'a'])
  expect(await answer('de/x/y')).toEqual([
    404,
    expect.stringMatching(/href="\/emdd-theme.css".*Seite nicht/s)
  ])
  expect(await answer('.emdd-files')).toEqual([404, expect.stringContaining('Page not found')])
})

test('a script that runs from the right turns the page', async () => {
  writeAll({'ckb/a.md': '', 'ku/a.md': '', 'az/a.md': ''})
  await build({locales: {ckb: {}, ku: {}, az: {lang: 'az-Arab'}}})
  expect(['ckb', 'ku', 'az'].map((it) => read(`build/${it}/a.html`).includes('dir="rtl"'))).toEqual(
    [true, false, true]
  )
})

test.each(['February 30, 2024', '30 Feb 2024', '2023-02-29T10:00Z', '03/04/2024'])(
  '%s is no date',
  async (date) => {
    writeAll({'index.md': page(`date: ${date}`)})
    expect(await warnings()).toEqual(['index.md:1 invalid-date'])
  }
)

test('a folder of `public` may be named as the base is', async () => {
  writeAll({
    'index.md': '![](/kiln/logo.svg) ![](/kiln/b.svg)',
    'public/kiln/logo.svg': '',
    'public/b.svg': ''
  })
  expect(await warnings({base: '/kiln/'})).toEqual([])
  expect(read('build/index.html').match(/(?<=<img src=")[^"]*/g)).toEqual([
    '/kiln/kiln/logo.svg',
    '/kiln/b.svg'
  ])
})

test('previous and next go by the entry for a whole page, and a label does not repeat its group', async () => {
  writeAll({
    'a.md': '# A',
    'b.md': '# B\n\n## X',
    'config/pool.md': '# pool | Config',
    'c.md': '# C | D'
  })
  await build({navigation: [{label: 'X', link: 'b.md#x'}, 'a.md', 'b.md', 'config']})
  expect(read('build/b.html')).toMatch(
    /"prev" href="a.html".*"next" href="config\/pool.html".*<\/small> pool</s
  )
  expect(read('build/a.html')).toMatch(/>C \| D<.*"next" href="b.html"/s)
})

test('on a disk that ignores letter case, a renamed file stays and `Index.md` is the index', () => {
  const env = {NODE_OPTIONS: `--import ${new URL('../support/ignore-case.js', import.meta.url)}`}
  writeAll({'Index.md': '# Own\n\n![](Logo.png)', 'Logo.png': 'a'})
  expect(emdd(['site', '--strict'], '', env).status).toBe(0)
  rmSync(join(cwd, 'Logo.png'))
  write('logo.png', 'a')
  write('Index.md', '# Own\n\n![](logo.png)')
  expect(emdd(['site', '--strict'], '', env).status).toBe(0)
  expect(listing().filter((it) => /^(?:logo|index)/i.test(it))).toEqual(['Index.html', 'logo.png'])
  expect(read('build/Index.html')).toContain('logo.png')
})
