import {execFileSync} from 'node:child_process'
import {join} from 'node:path'
import {expect, test} from 'vitest'
import {cwd, emdd, read} from '../support/command.js'
import {searchOf} from '../support/search.js'
import {
  buildWithTheme as build,
  failureOf,
  listing,
  snapshot,
  summaryOf,
  writeAll
} from '../support/site.js'

const page = (matter, text = '') => `---\n${matter}\n---\n${text}`
const titleOf = (path) => /<title>(.*)<\/title>/.exec(read(`build/${path}`))[1]
const warnings = async (configuration) => summaryOf((await build(configuration)).messages)
const forEach = (path) => `forEach: {of: products, as: product, path: "${path}"}`
const shop = {
  'products.yaml': '- {id: kiln, name: "<Kiln>", v: 1.10}\n- {id: wheel, name: Wheel, v: 2}\n',
  'index.md': '[a](products/kiln) [b](products/wheel.html#wheel)',
  'p.png': '',
  'product.md': page(
    `${forEach('products/@product.id;.html')}\ntitle: "@product.name; @product.v;"`,
    '## @product.name;\n\n![](p.png) [Home](index.md) @print(value={upper(product.id)});'
  ),
  'emdd.config.json': {data: {products: './products.yaml'}, url: 'https://example.com'}
}

test('each item makes a page that the navigation, the search and the sitemap have', async () => {
  writeAll(shop)
  expect(emdd(['site', '--strict']).status).toBe(0)
  expect(titleOf('products/kiln.html')).toBe('&lt;Kiln&gt; 1.10')
  expect(read('build/products/wheel.html')).toMatch(
    /kiln.html">&lt;Kiln&gt; 1.10<.*src="..\/p.png".*href="..\/index.html">Home<\/a> WHEEL/s
  )
  expect(read('build/sitemap.xml').match(/(?<=com\/)[^<]*/g)).toEqual([
    '',
    'products/kiln.html',
    'products/wheel.html'
  ])
  expect((await searchOf(join(cwd, 'build')).find('wheel'))[0].url).toBe(
    'products/wheel.html#wheel'
  )
  expect(emdd(['check', 'product.md'])).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining('warning:')
  })
})

test('a rebuild follows the data, and threads make the same site', () => {
  writeAll(shop)
  emdd(['site'])
  const items = Array.from({length: 30}, (_, n) => `- {id: p${n}, name: N${n}, v: 1.${n}0}\n`)
  writeAll({'products.yaml': items.join(''), 'index.md': ''})
  emdd(['site'])
  expect(listing()).not.toContain('products/kiln.html')
  expect(emdd(['site', '--jobs', '2', '--out', '.other']).status).toBe(0)
  expect(snapshot('.other')).toEqual(snapshot('build'))
})

test.each([
  ['@product.id;.html', [{id: '../../up'}], 'invalid-data', /leaves the output folder/],
  ['a/@product.id;', [{id: '.git/x'}], 'invalid-data', /cannot be a page's path/],
  ['@product.id;.html', [{id: 'a'}, {id: 'A'}], 'output-conflict', /Items 1 and 2/],
  ['@product.id;.html', [{id: 'a'}, {}], 'invalid-data', /item 2 .* has no value/],
  ['@product.id;.html', 'text', 'invalid-data', /needs a list/],
  ['@product.id;.html', [{id: 'index'}], 'output-conflict', /Both .* `index.html`/]
])('the path %s for %j is an error', async (path, products, ruleId, reason) => {
  writeAll({'index.md': '', 'z.md': page(forEach(path))})
  await expect(build({variables: {products}})).rejects.toMatchObject({
    ruleId,
    reason: expect.stringMatching(reason)
  })
})

test('a fault in a file of data is given with its line', async () => {
  writeAll({'index.md': '', 'a.json': '{\n"a": }'})
  expect(await failureOf(build({data: {a: 'a.json'}}))).toMatch(/a\.json:2:\d+: /)
  expect(await failureOf(build({data: {a: 'b.json'}}))).toMatch(/b\.json: Cannot read/)
})

test('placeholders in a title, a description and a hero are filled once, as text', async () => {
  writeAll({
    'index.md': page('hero: {name: "Kiln @release;"}\ndescription: By a@b.example; for @release;'),
    'a.md': page('title: A @own; \\@release;', '# Head\n\n@let(own="@@" );'),
    'b.md': page('title: B @relase;')
  })
  expect(await warnings({variables: {release: '<@release;>'}})).toEqual(['b.md:1 unknown-variable'])
  expect(read('build/index.html')).toMatch(
    /"By a@b.example; for &#x3C;@release;>"|"By a@b.example; for <@release;>"/
  )
  expect(read('build/index.html')).toContain('>Kiln &lt;@release;&gt;</span>')
  expect(titleOf('a.html')).toBe('A @@ @release;')
})

test('tags list their pages, and signs keep them apart', async () => {
  writeAll({
    'index.md': '[All](tags/)',
    'a.md': page('tags: [C++, "<b>"]', '# A'),
    'g/b.md': page('tags: c++, C#', '# B'),
    'c.md': page('tags: [secret]\nunlisted: true')
  })
  expect(await warnings({tags: true})).toEqual([])
  expect(listing().filter((it) => it.startsWith('tags/'))).toEqual(
    ['_3cb_3e', 'c_23', 'c_2b_2b', 'index'].map((it) => `tags/${it}.html`)
  )
  expect(read('build/tags/c_2b_2b.html')).toMatch(
    /emdd-posts.*"..\/a.html">A<.*"..\/g\/b.html">B</s
  )
  expect(read('build/g/b.html')).toContain('<a href="../tags/c_23.html" rel="tag">C#</a>')
  expect(read('build/c.html')).not.toContain('rel="tag"')
})

test('`llms.txt` lists the Markdown of each page, in which calls have run', async () => {
  writeAll({
    'index.md': page(
      'title: Home @v;',
      '\nSee @ref(to="g/a.emdd#b"); and [it](g/a).\n\n* as   written'
    ),
    'g/a.emdd':
      '# A [1]\n\nAll about the first page there is.\n\n## B\n\n@if(test={false}):\n\nHidden\n\n@end;',
    'x.md': page('unlisted: true')
  })
  await build({
    llmsTxt: true,
    title: 'Kiln',
    description: 'Fires pots',
    url: 'https://example.com/k/',
    variables: {v: 2}
  })
  expect(read('build/llms.txt')).toBe(`# Kiln

> Fires pots

## Docs

- [Home 2](https://example.com/k/index.md): See and it.

## G

- [A \\[1\\]](https://example.com/k/g/a.md): All about the first page there is.
`)
  expect(read('build/index.md')).toBe(
    '# Home 2\n\nSee [B](g/a.md#b) and [it](g/a.md).\n\n* as   written\n'
  )
  expect(read('build/g/a.md')).not.toContain('Hidden')
  expect(listing()).not.toContain('x.md')
})

test('an `outputFile` for text gets no HTML', async () => {
  writeAll({'index.md': '', 'l.md': page('outputFile: llms.txt', '# @site.title;\n\n- [a](a.md)')})
  await build({title: 'T', llmsTxt: true})
  expect(read('build/llms.txt')).toBe('# T\n\n- [a](a.md)\n')
})

test('each page has the day of its last commit, and so has the sitemap', async () => {
  const git = (args, date = '') =>
    execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.com', ...args], {
      cwd,
      stdio: 'ignore',
      env: {...process.env, GIT_COMMITTER_DATE: date}
    })
  const commit = (files, date) => {
    writeAll(files)
    git(['add', ...Object.keys(files)])
    git(['commit', '-m', 'a'], date)
  }
  const dayOf = (path) =>
    /Last updated: <time datetime="(.*?)"/.exec(read(`docs/build/${path}`))?.[1]
  const configuration = {
    lastUpdated: true,
    url: 'https://example.com',
    src: {directory: join(cwd, 'docs')}
  }

  writeAll({'docs/new.md': ''})
  expect(await warnings(configuration)).toEqual(['docs:0 no-history'])
  git(['init'])
  commit({'docs/index.md': '', 'docs/é b.md': ''}, '2024-03-01T00:30:00+02:00')
  expect(await warnings(configuration)).toEqual([])
  commit({'docs/index.md': 'a'}, '2024-05-06T12:00:00Z')
  await build(configuration)
  expect(['index.html', 'é b.html', 'new.html'].map(dayOf)).toEqual([
    '2024-05-06',
    '2024-03-01',
    undefined
  ])
  expect(read('docs/build/sitemap.xml')).toContain('.com/</loc><lastmod>2024-05-06</lastmod>')

  git(['clone', '--depth=1', `file://${cwd}`, 'shallow'])
  expect(await warnings({lastUpdated: true, src: {directory: join(cwd, 'shallow/docs')}})).toEqual([
    'shallow/docs:0 no-history'
  ])
})
