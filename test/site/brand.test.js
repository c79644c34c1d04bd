import {HtmlValidate} from 'html-validate'
import {expect, test} from 'vitest'
import {emdd, read} from '../support/command.js'
import {
  buildWithTheme as build,
  failureOf,
  fenced,
  listing,
  summaryOf,
  writeAll
} from '../support/site.js'

const warnings = async (configuration) => summaryOf((await build(configuration)).messages)
const template = (name, args, body) =>
  fenced(`template(name="${name}" args="${args}")`, body, 'html')

test('a logo, links, a footer, styles and a head are on every page, those of the theme too', async () => {
  writeAll({
    'docs/index.md': '# Home',
    'docs/g/a.md': '---\nlinks: [own.css]\n---\n# A',
    'docs/g/own.css': '',
    'docs/public/dark.svg': '<svg/>',
    'docs/count.js': '',
    'art/logo.svg': '<svg/>',
    'art/site.css': 'body {background: url(img/b.png)}',
    'art/img/b.png': '',
    'emdd.config.json': {
      title: 'Kiln @release;',
      variables: {release: '<2>'},
      src: {directory: 'docs'},
      logo: {light: './art/logo.svg', dark: '/dark.svg'},
      header: [{label: 'A @release;', link: 'g/a.md'}],
      footer: 'By [us](g/a.md), *@release;*',
      styles: ['./art/site.css', 'https://example.com/f.css'],
      head: ['<script src="count.js"></script>']
    }
  })
  expect(emdd(['site', '--strict']).status).toBe(0)
  expect(listing()).toEqual(
    expect.arrayContaining([
      'count.js',
      'dark.svg',
      'emdd-assets/art/img/b.png',
      'emdd-assets/art/logo.svg'
    ])
  )
  const page = read('build/g/a.html')
  expect(page.match(/(?<=stylesheet" href=")[^"]*/g)).toEqual([
    '../emdd-theme.css',
    '../emdd-assets/art/site.css',
    'https://example.com/f.css',
    'own.css'
  ])
  expect(page).toContain('<script src="../count.js"></script>\n</head>')
  expect(page).toContain('src="../dark.svg" alt="">Kiln &lt;2&gt;</a>')
  expect(page).toContain('<a href="a.html">A &lt;2&gt;</a>')
  expect(page).toContain('<p>By <a href="a.html">us</a>, <em>&#x3C;2></em></p></footer>')
  expect(read('build/404.html')).toMatch(
    /href="\/emdd-assets\/art\/site.css".*href="\/g\/a.html">us/s
  )
  const validator = new HtmlValidate({extends: ['html-validate:standard']})
  expect((await validator.validateString(page)).results.flatMap((it) => it.messages)).toEqual([])
})

test('a broken link of the configuration is reported once, at its line', () => {
  writeAll({
    'index.md': '',
    'a.md': '',
    'emdd.config.json': {header: [{label: 'A', link: 'gone.md'}]}
  })
  expect(emdd(['site']).stderr.match(/^\S+ warning/gm)).toEqual(['emdd.config.json:5:16 warning'])
})

test("a header's link leads to the page in the reader's language, if there is one", async () => {
  writeAll({'a.md': '', 'b.md': '', 'de/a.md': ''})
  const header = ['a', 'b'].map((it) => ({label: it, link: `${it}.md`}))
  await build({header, locales: ['de']})
  expect(read('build/de/a.html')).toContain('<a href="a.html">a</a>\n<a href="../b.html">b</a>')
})

test.each([
  [{logo: 'none.svg'}, /`logo` names `none.svg`, which is no file/],
  [{accent: 'red; } body {'}, /`accent` must be an opaque colour/],
  [{header: [{label: 'A', link: 'javascript:a'}]}, /would run a script/],
  [{header: [{label: 'A'}]}, /needs a `label` and a `link`/],
  [{parts: {foter: 'a'}}, /Did you mean `footer`/]
])('%j is refused', async (configuration, reason) => {
  writeAll({'index.md': ''})
  expect(await failureOf(build(configuration))).toMatch(reason)
})

test('an accent that can be read stays as it is, and any other is changed until it can', async () => {
  writeAll({'index.md': ''})
  const accentOf = async (accent) => {
    await build({accent})
    return [...read('build/emdd-theme.css').matchAll(/--accent: light-dark\((.*), (.*)\)/g)]
      .at(-1)
      .slice(1)
  }

  const [navy, onDark] = await accentOf('navy')
  expect([navy, onDark > '#8']).toEqual(['#000080', true])
  const [onLight, yellow] = await accentOf('#ff0')
  expect([onLight < '#7', yellow]).toEqual([true, '#ffff00'])
})

test('a template takes the place of a part, or goes around it', async () => {
  writeAll({
    'index.md': '---\nowner: <Ann>\n---\n# Home\n\nText',
    'g/a.md': '# A',
    't/all.md': [
      template(
        'foot',
        'owner?',
        '<footer>@owner; <a href="/g/a.md">@site.title;</a> @ref(to="/g/a.md");</footer>'
      ),
      template('banner', 'content', '<aside>New</aside>@content;'),
      template('none', '', '')
    ].join('\n')
  })
  const parts = {footer: 'foot', content: 'banner', pager: 'none'}
  expect(await warnings({title: 'T', parts, src: {templates: ['t']}})).toEqual([])
  expect(read('build/index.html')).toMatch(
    /<aside>New<\/aside><!--content--><h1.*<footer>&lt;Ann&gt; <a href="\/g\/a.html">T<\/a> <a href="\/g\/a.html">A</s
  )
  expect(read('build/index.html')).not.toContain('emdd-pager')
  expect(read('build/404.html')).toMatch(/<aside>New.*>A<\/a><\/footer>/s)
  expect(read('build/emdd-search/index_0.js')).not.toContain('New')

  const src = {templates: ['t']}
  expect(await failureOf(build({parts: {footer: 'fot'}, src}))).toEqual([':0 unknown-template'])
  expect(await failureOf(build({parts: {content: 'none'}, src}))).toContain(
    'index.md:1 invalid-argument'
  )
})

test('a page with a layout has the styles and the head, and keys of the theme get a warning', async () => {
  const body = '<!doctype html><html><head><title>T</title></head><body>@content;</body></html>'
  writeAll({'index.md': 'A', 's.css': '', 't/a.md': template('all', 'content', body)})
  const configuration = {
    layout: 'all',
    src: {templates: ['t']},
    styles: 's.css',
    head: '<meta name="a">'
  }
  expect(await warnings({...configuration, accent: 'red'})).toEqual([':0 unknown-key'])
  expect(read('build/index.html')).toContain(
    '<link rel="stylesheet" href="s.css">\n<meta name="a">\n</head>'
  )
})

test('`theme: true` keeps the theme around a preamble, and calls run in a postamble', async () => {
  writeAll({
    'index.md': '# Home',
    'pre.html': '<style>@media(width < 1px) {a {color: red}}</style><div class="own">',
    'post.html': '</div><p>@title; @year; @print(value={1 + 1}); a@b.example</p>'
  })
  const src = {preamble: 'pre.html', postamble: 'post.html'}
  expect(await warnings({theme: true, src, variables: {year: 2025}})).toEqual([])
  expect(read('build/index.html')).toMatch(
    /emdd-bar.*@media\(width < 1px\).*class="own"><h1.*<\/div><p>Home 2025 2 a@b.example<\/p>/s
  )
})

test('a diagram loads its library only on its own page', async () => {
  writeAll({'index.md': '', 'a.md': '```mermaid\ngraph LR; a-->b\n```'})
  expect(await warnings()).toEqual([])
  expect(['index', 'a'].map((it) => read(`build/${it}.html`).includes('emdd-diagrams.js'))).toEqual(
    [false, true]
  )
  writeAll({'a.md': ''})
  await build()
  expect(listing()).not.toContain('emdd-diagrams.js')
})
