import {HtmlValidate} from 'html-validate'
import {describe, expect, test} from 'vitest'
import {read} from '../support/command.js'
import {
  buildWithTheme as build,
  failureOf,
  fenced,
  listing,
  summaryOf,
  themeFiles,
  writeAll
} from '../support/site.js'

const between = (text, start, end) => text.split(start)[1].split(end)[0]
const contentOf = (path) => between(read(`build/${path}`), '<!--content-->', '</main>')
const urlsIn = (html) => html.match(/(?<=(?:href|src)=")[^"#][^"]*/g) ?? []
const titleOf = (path) => between(read(`build/${path}`), '<title>', '</title>')
const warnings = async (configuration) => summaryOf((await build(configuration)).messages)
const page = (matter, text = '') => `---\n${matter}\n---\n${text}`

/** The navigation as labels, with brackets around each group's. */
const listOf = (path) =>
  between(read(`build/${path}`), 'popover>\n<ul>', '</ul>\n</nav>')
    .replaceAll('<ul>', ' [')
    .replaceAll('</ul>', ']')
    .replace(/<[^>]*>/g, '')
    .replaceAll('\n', ', ')

test('the syntax of other generators is read unless a preset is named', async () => {
  writeAll({'index.md': '# A {#b}\n\n::: tip\na\n:::'})
  await build()
  expect(contentOf('index.html')).toMatch(
    /<h1 id="b">A<a class="emdd-permalink" href="#b".*class="title">Tip</s
  )
  await build({preset: 'gfm'})
  expect(contentOf('index.html')).toMatch(/A \{#b\}.*::: tip/s)
})

describe('links', () => {
  test('find pages with no extension, by folder, by id and by slug', async () => {
    writeAll({
      'index.md':
        '[a](guide/a#x) [b](guide/) [c](guide/first) [d](/docs/guide/b.c?q) [e](other/#o) [f](/start) [g](NOTICE)',
      'guide/a.md': page('id: first\nslug: /start', '# X'),
      'guide/01-b.c.md': '[a](./a/)',
      'guide/index.md': '',
      'other/README.md': '# O',
      NOTICE: '',
      'NOTICE.md': ''
    })
    expect(await warnings({base: '/in/'})).toEqual([])
    expect(urlsIn(between(contentOf('index.html'), '<p>', '</p>')).join(' ')).toBe(
      'guide/a.html#x guide/ guide/a.html /in/guide/01-b.c.html?q other/#o /in/guide/a.html NOTICE'
    )
    expect(read('build/other/index.html')).toBe(read('build/other/README.html'))
  })

  test('follow a page that comes or goes, though their own page is unchanged', async () => {
    writeAll({'index.md': '[a](name)', 'a.md': ''})
    expect(await warnings({theme: false})).toEqual(['index.md:1 broken-link'])
    writeAll({'a.md': page('id: name')})
    expect(await warnings({theme: false})).toEqual([])
    expect(read('build/index.html')).toContain('href="a.html"')
  })

  test('to an anchor of VitePress name `slugify`', async () => {
    writeAll({'index.md': '# x.y\n\n[a](#x-y)'})
    expect((await build()).messages[0].reason).toContain("slugify: 'vitepress'")
    expect(await warnings({slugify: 'vitepress'})).toEqual([])
  })
})

test('what `public` holds is copied to the root, and keeps an address that it had', async () => {
  writeAll({
    'index.md': '![](/a.svg) ![](public/b.png)',
    ...Object.fromEntries(
      ['a.svg', 'b.png', 'index.html', '.nojekyll', '.env'].map((it) => [`public/${it}`, it])
    )
  })
  expect(await warnings()).toEqual(['public/index.html:0 output-conflict'])
  expect(listing()).toEqual(
    [...themeFiles, '.nojekyll', 'a.svg', 'b.png', 'index.html', 'public/b.png'].sort()
  )
  expect(await warnings()).toEqual(['public/index.html:0 output-conflict'])
})

test('an output folder named `public` is not copied into itself', async () => {
  writeAll({'index.md': '', 'public/own.txt': ''})
  await build({output: {directory: 'public'}})
  await build({output: {directory: 'public'}, search: false})
  expect(listing('public')).toEqual([
    '404.html',
    'emdd-theme.css',
    'emdd-theme.js',
    'index.html',
    'own.txt'
  ])
})

test('a site with no index gets one that lists its pages', async () => {
  writeAll({'a.md': '# A\n\nAll about <b>a</b> & more.', 'sub/b.md': '# B'})
  expect(await warnings({title: 'T'})).toEqual([])
  expect(contentOf('index.html')).toMatch(
    /<h1>T<.*"a.html">A<.*All about a &amp; more.*"sub\/b.html">Sub</s
  )
})

describe('titles', () => {
  test('come from includes and calls too', async () => {
    writeAll({
      'index.md': '@each(of={site.pages}):\n@item.title;,\n@end;',
      'a.md': '@include(src="_a.md");\n\n## Later',
      '_a.md': '# Included',
      'b.md': '# @js(expr="6 * 7");',
      '404.md': '# Lost'
    })
    await build()
    expect(listOf('b.html')).toBe('index, Included, 42')
    expect(contentOf('index.html')).toMatch(/^<p>Included,/)
    expect(contentOf('index.html')).not.toContain('Lost')
    writeAll({'_a.md': '# Changed'})
    await build()
    expect(listOf('b.html')).toBe('index, Changed, 42')
  })

  test('pass over a heading that many pages open with', async () => {
    const opening = '<h1 align="center">Brand</h1>\n\n'
    writeAll({
      'index.md': `${opening}## Home`,
      'a.md': `${opening}## A`,
      'b.md': `${opening}## B\n\n@ref(to="a.md");`
    })
    await build()
    expect([listOf('a.html'), titleOf('a.html')]).toEqual(['Home, A, B', 'A'])
    expect(read('build/b.html')).toMatch(/"index.html">Brand<.*<p><a href="a.html">A</s)
  })

  test('do not, where a few folders each have such a page', async () => {
    for (const name of 'abc')
      writeAll({
        [`${name}/o.md`]: '# Overview\n## Next',
        [`${name}/p.md`]: '',
        [`${name}/q.md`]: ''
      })
    await build()
    expect(titleOf('a/o.html')).toBe('Overview')
  })
})

test('an unknown layout is one warning for each name, unless the site has templates', async () => {
  writeAll({
    'index.md': page('layout: post'),
    'a.md': page('layout: post'),
    'b.md': page('layout: doc')
  })
  const {messages} = await build()
  expect(summaryOf(messages)).toEqual(['a.md:1 unknown-layout', 'b.md:1 unknown-layout'])
  expect(messages[0].reason).toContain('2 pages')
  expect(read('build/a.html')).toContain('emdd-bar')
  writeAll({'t/a.md': fenced('template(name="doc" args="content")', '@content;')})
  expect(await failureOf(build({src: {templates: ['t']}}))).toEqual([
    'a.md:1 unknown-template',
    'index.md:1 unknown-template'
  ])
})

test('what emdd does not read is named once for each kind, and no such script is written', async () => {
  const text = [
    "import A from './_a.md';\nimport {\n  b\n} from '@theme/b'",
    '<script setup lang="ts">\nconst secret = 1\n</script>',
    '<Badge text="a" />',
    '<<< @/a.js',
    '~~~rust\n{{#include a.rs}}\n~~~',
    "import taxes from 'abroad' are high. `{{#include b}}` <DIV>a</DIV> <script>shown()</script>",
    "~~~vue\nimport a from 'b'\n<script setup></script>\n<Foo />\n~~~"
  ].join('\n\n')
  writeAll({'index.md': text, 'z.md': text, 'a.mdx': ''})
  const {messages} = await build({highlight: false})
  expect(messages.map((it) => `${summaryOf([it])} ${/\d+ \S+/.exec(it.reason)}`).sort()).toEqual([
    'a.mdx:1 unread-syntax 1 `.mdx`',
    'index.md:1 unread-syntax 4 `import`',
    'index.md:10 unread-syntax 2 unknown',
    'index.md:12 unread-syntax 2 `<<<`',
    'index.md:15 unread-syntax 2 `{{#include}}`',
    'index.md:6 unread-syntax 2 `<script'
  ])
  expect(contentOf('index.html')).not.toMatch(/secret|@theme/)
  expect(contentOf('index.html')).toMatch(/<\/Badge>.*import taxes.*<script>shown.*import a from/s)
})

test("a Vue template's content is shown, and a scoped style reaches no other part of the page", async () => {
  const text = [
    '<div>\n<template v-for="a in b">\n\nShown\n\n<template id="own">Hidden</template>\n</template>\n</div>',
    '<style scoped>a {color: red}</style>',
    '<style media="print">b {color: blue}</style>'
  ]
  writeAll({'index.md': text.join('\n\n')})
  const {messages} = await build({highlight: false})
  expect(messages.map((it) => /`<[^>]*>`/.exec(it.reason)[0])).toEqual([
    '`<template>`',
    '`<style scoped>`'
  ])
  expect(contentOf('index.html')).toMatch(
    /<template\.x .*Shown.*<template id="own">Hidden<\/template>\s*<\/template\.x>.*blue/s
  )
  expect(contentOf('index.html')).not.toContain('red')
})

describe('the navigation', () => {
  const files = {
    'index.md': '# Home',
    'a.md': '# A',
    'b.md': '# B',
    'g/c.md': '# C',
    'g/d.md': '# D',
    'h/e.md': '# E'
  }

  test('has its anchors checked', async () => {
    writeAll({'index.md': '# Home', 'a.md': '# A\n\n## Größe'})
    const links = ['a#größe', '/a.md#gr%C3%B6%C3%9Fe', 'a#größ', 'https://example.com/#none']
    const {messages} = await build({navigation: links.map((link) => ({label: 'L', link}))})
    expect(messages.map(({reason}) => reason)).toEqual([
      'In `navigation`, `a#größ` leads nowhere: that page has no id `größ`. Did you mean `größe`?'
    ])
  })

  test('has groups, nesting and outside links, and then the rest', async () => {
    writeAll(files)
    const navigation = [
      {
        label: '<G>',
        collapsed: true,
        items: ['g/d.md', {text: 'In', items: [{label: 'Bee', link: '/b'}, 'h']}]
      },
      {label: 'Out', link: 'https://example.com/?a&b'},
      'gone.md'
    ]
    expect(await warnings({navigation})).toEqual([':0 broken-link'])
    expect(listOf('a.html')).toBe('Home, &lt;G&gt; [D, In [Bee, H [E]]], Out, A, G [C]')
    expect(read('build/a.html')).toMatch(
      /<details><summary>&lt;G.*href="https:\/\/example.com\/\?a&amp;b"/s
    )
    expect(read('build/b.html')).toMatch(
      /<details open><summary>&lt;G.*rel="prev" href="g\/d.html".*rel="next" href="h\/e.html"/s
    )
  })

  test('follows SUMMARY.md, whose first chapter serves as the index', async () => {
    const {'index.md': _, ...rest} = files
    const summary =
      '# Book\n\n[Pre](b.md)\n\n# Part\n\n- [`Dee`](g/d.md)\n  - [See](./g/c.md)\n- Draft\n\n---\n\n[Post](a.md)'
    writeAll({...rest, 'SUMMARY.md': summary})
    expect(await warnings()).toEqual([])
    expect(listOf('a.html')).toBe('Pre, Part [Dee [See], Draft], Post, H [E]')
    expect(read('build/index.html')).toBe(read('build/b.html'))
    expect(read('build/a.html')).toContain('"index.html">Book<')
    expect(listing()).toContain('SUMMARY.html')
  })

  test('goes by position, label and natural order', async () => {
    writeAll({
      'p10.md': '',
      'p2.md': '',
      'x.md': page('sidebar_position: 2\nsidebar_label: Ex'),
      'y.md': page('order: 1'),
      'z/a.md': '',
      'z/_category_.json': {label: 'Zed', position: 1.5}
    })
    await build()
    expect(listOf('x.html')).toBe('y, Zed [a], Ex, p2, p10')
  })
})

test('each language has its own pages, words and search, and the switch keeps the page', async () => {
  writeAll({'index.md': '# Home', 'a.md': '# A', 'b.md': '# B', 'zh/a.md': '# 甲\n\n::: tip\n:::'})
  await build({url: 'https://example.com', locales: {zh: {lang: 'zh-CN', words: {menu: '目录'}}}})
  expect([listOf('a.html'), listOf('zh/a.html')]).toEqual(['Home, A, B', '甲'])
  expect(read('build/zh/a.html')).toMatch(
    /<html lang="zh-CN">.*hreflang="en" href="https:\/\/example.com\/a.html".*href="..\/a.html" lang="en".*>目录<.*>提示</s
  )
  expect(read('build/b.html')).toContain('href="zh/index.html" lang="zh-CN"')
  expect(
    ['index_0', 'zh-0'].map((it) => read(`build/emdd-search/${it}.js`).includes('甲'))
  ).toEqual([false, true])
  expect(listing()).toContain('zh/index.html')
})

test('posts show their date and author, list newest first, and give a feed', async () => {
  writeAll({
    'index.md': '',
    'posts/a.md': page(
      'date: 2024-01-02T23:30:00-05:00\nauthor: <Ann>\ntitle: "A & \\x01<b>"',
      'First &lt;i>.'
    ),
    'posts/b.md': page('date: May 5, 2024', '# B'),
    'posts/c.md': page('date: 2024-02-30')
  })
  expect(await warnings()).toEqual(['posts/c.md:1 invalid-date'])
  expect(listing()).not.toContain('feed.xml')
  await build({url: 'https://example.com/in/'})
  expect(contentOf('posts/a.html')).toContain(
    '</h1>\n<p class="emdd-byline"><time datetime="2024-01-02">January 2, 2024</time> · &lt;Ann&gt;</p>'
  )
  expect(urlsIn(contentOf('posts/index.html'))).toEqual(['../posts/b.html', '../posts/a.html'])
  expect(read('build/feed.xml').split('<entry>')[2]).toBe(`
<title>A &amp;  &lt;b&gt;</title>
<link href="https://example.com/in/posts/a.html"/>
<id>https://example.com/in/posts/a.html</id>
<updated>2024-01-03T04:30:00.000Z</updated>
<author><name>&lt;Ann&gt;</name></author>
<summary>First &lt;i&gt;.</summary>
</entry>
</feed>
`)
})

test('redirects lead to pages and to URLs, and replace no page', async () => {
  writeAll({
    'index.md': '[a](old/) [b](was.md)',
    'g/a.md': page('redirect_from: [/old/, /g/a, ../up]', '# X')
  })
  const redirects = {
    'was.md': 'g/a.md#x',
    '/out': 'https://example.com/?a&b',
    'x.html': '/was.html',
    'index.html': 'g/a.md',
    'y.html': 'gone.md'
  }
  expect(await warnings({redirects})).toEqual([
    'g/a.md:0 broken-link',
    ':0 output-conflict',
    ':0 broken-link'
  ])
  const targetOf = (path) => between(read(`build/${path}`), 'url=', '"')
  expect(
    ['old/index.html', 'g/a/index.html', 'was.html', 'x.html', 'out.html', 'out/index.html'].map(
      targetOf
    )
  ).toEqual([
    '../g/a.html',
    '../a.html',
    'g/a.html#x',
    'g/a.html#x',
    ...Array(2).fill('https://example.com/?a&amp;b')
  ])
})

test('a home page, the head and the edit link are valid, and keep text as text', async () => {
  const hero =
    'hero:\n  name: <N>\n  tagline: "\\"<T>"\n  actions: [{text: Go, link: /a b}, {text: Bad, link: "javascript:a"}]'
  writeAll({
    'index.md': page(`layout: home\n${hero}\nfeatures: [{title: <F>, details: <D>}]`),
    'a b.md': page(
      'title: \'"<A> $&\'\nmeta: {"og:type": book}',
      '::: code-group\n~~~js [<L>]\na\n~~~\n:::'
    )
  })
  expect(
    await warnings({url: 'https://example.com', editUrl: 'https://example.com/edit/:path?x'})
  ).toEqual([])
  const validator = new HtmlValidate({extends: ['html-validate:standard']})

  for (const name of ['index', 'a b', '404']) {
    const html = read(`build/${name}.html`)
    expect((await validator.validateString(html)).results.flatMap((it) => it.messages)).toEqual([])
    expect(html).not.toMatch(/<[A-Z]>|javascript:/)
  }

  expect(urlsIn(contentOf('index.html'))).toEqual(['/a%20b.html'])
  expect(read('build/index.html')).toContain('<meta name="description" content="&quot;&lt;T&gt;">')
  expect(read('build/a b.html').match(/(?<=og:(?:type|title|url)" content=")[^"]*/g)).toEqual([
    'book',
    '&quot;&lt;A&gt; $&amp;',
    'https://example.com/a%20b.html'
  ])
  expect(read('build/a b.html')).toContain('href="https://example.com/edit/a%20b.md?x"')
})

test('a path that starts above the source folder finds its page or file', async () => {
  writeAll({
    'index.md': '[a](/docs/a.md) ![](/docs/i.png) [g](/docs/g/) [m](./a.mdx)',
    'a.md': '',
    'i.png': '',
    'g/index.md': ''
  })
  expect(await warnings()).toEqual([])
  expect(urlsIn(between(contentOf('index.html'), '<p>', '</p>'))).toEqual([
    '/a.html',
    '/i.png',
    '/g/index.html',
    'a.html'
  ])
})

test('a hero names its page, and a file name dates a post', async () => {
  writeAll({
    'index.md': page('hero: {name: N}'),
    'b/2024-01-02-a.md': '# A',
    'b/2024-03-04-b/index.md': '# B',
    'b.md': '# Blog'
  })
  await build()
  expect([titleOf('index.html'), listOf('b.html')]).toEqual(['N', 'Blog [B, A]'])
  expect(contentOf('b.html')).toMatch(/March 4, 2024.*January 2, 2024/s)
})

test('one navigation serves languages that all have folders, and a group has a base', async () => {
  writeAll({'en/g/a.md': '# A', 'zh/g/a.md': '# 甲'})
  const navigation = [{text: 'G', base: '/g/', items: [{link: 'a'}]}]
  expect(await warnings({locales: ['en', 'zh'], navigation})).toEqual([])
  expect(listOf('zh/g/a.html')).toBe('G [甲]')
  expect(urlsIn(contentOf('index.html'))).toEqual(['en/index.html', 'zh/index.html'])
})

test.each([
  ['::: tip\na', '1 unclosed-container'],
  [':::tip Hello :::\n\na', '1 unclosed-container'],
  ['::: tip\n::: note\na\n:::\n:::'],
  ['::: tip\n::: note\na\n:::'],
  ['::: details\n~~~md\n::: tip\n:::\n~~~\n:::'],
  ['::: details\n~~~md\na\n:::', '2 unclosed-container'],
  ['# A {#a}\n# B {#a}', '2 repeated-id'],
  ['{/* truncate */}', '1 unread-syntax'],
  ['<Dialog>\n\na\n\n</Dialog>', '1 unread-syntax'],
  ['- :::: tip\n  ~~~\n  :::\n  ~~~\n  ::::\n\n> ::: tip\n> :::']
])('%j gets a warning, or none', async (text, ...expected) => {
  writeAll({'index.md': text})
  expect(await warnings()).toEqual(expected.map((it) => `index.md:${it}`))
  expect(contentOf('index.html')).not.toMatch(/truncate|<dialog>/i)
})

test.each([
  ['Run commit -m <title> or <script> now.', 'Run commit -m &lt;title> or &lt;script> now.'],
  ['A <select><option>b</option></select>', 'A <select><option>b</option></select>'],
  ['A <my-demo /> <br/> <a id="b"/>', 'A <my-demo ></my-demo> <br/> <a id="b"></a>'],
  ['A <iframe title="b" />', 'A <iframe title="b" ></iframe>'],
  [
    'A <Btn @click="go">b</Btn> <Foo a={{b: () => 1}} />.',
    'A b</Btn> .',
    'unread-syntax',
    'unread-syntax'
  ],
  ['A \\<Foo a={{b: 1}} />', 'A &#x3C;Foo a={{b: 1}} />'],
  ['[a](#){target="_self"}', '</a>{target="_self"}', 'unread-syntax'],
  ['{{ $frontmatter.title }}', '{{ $frontmatter.title }}', 'unread-syntax'],
  ["A <img src={require('./a.png').default} />", 'require(', 'unread-syntax']
])('%j leaves the rest of the page alone', async (text, html, ...rules) => {
  writeAll({'index.md': text})
  expect(await warnings()).toEqual(rules.map((it) => `index.md:1 ${it}`))
  expect(contentOf('index.html')).toContain(html)
})

test('a heading that opens many pages stays their title if the next is the same too', async () => {
  writeAll(Object.fromEntries([...'abc'].map((it) => [`${it}.md`, '# Overview\n\n## Install'])))
  await build()
  expect(titleOf('a.html')).toBe('Overview')
})

test("Docusaurus's ways to name a home page and a folder's page, and to hide a page", async () => {
  writeAll({
    'intro.md': page('slug: /', '# Intro\n\n[a](g/) [b](h) [c](/raw.md)'),
    'g/a.md': '# A',
    'g/Index.md': '# G',
    'g/_category_.json': {label: ' '},
    'h/a.md': '# B',
    'h/h.md': '# H',
    'secret.md': page('unlisted: true', '# Hidden'),
    'public/raw.md': '# Raw'
  })
  expect(await warnings({url: 'https://example.com/'})).toEqual([])
  expect(urlsIn(contentOf('index.html')).slice(0, 3)).toEqual([
    'g/Index.html',
    'h/h.html',
    '/raw.md'
  ])
  expect(listOf('secret.html')).toBe('Intro, G [A], H [B]')
  expect(read('build/sitemap.xml') + read('build/emdd-search/index_0.js')).not.toContain('secret')
})

test.each([
  ['json', '['.repeat(1000), /not used.*nested/],
  ['yml', `label: ${'{a: '.repeat(1000)}`, /not used.*nested/],
  ['yml', 'label: [', /not used.*not valid YAML/]
])('a `_category_.%s` that is too deep or invalid is left out', async (extension, text, reason) => {
  writeAll({'index.md': '# Home', 'g/a.md': '# A', [`g/_category_.${extension}`]: text})
  const {messages} = await build()
  expect(messages).toMatchObject([
    {ruleId: 'unread-syntax', line: 1, reason: expect.stringMatching(reason)}
  ])
  expect(listOf('index.html')).toBe('Home, G [A]')
})

test('a `_category_.yml` may hold what only Docusaurus reads', async () => {
  writeAll({
    'index.md': '# Home',
    'g/a.md': '# A',
    'g/_category_.yml': 'label: Own\nversion: 1.10\nb: !c d'
  })
  expect((await build({theme: true})).messages).toEqual([])
  expect(read('build/index.html')).toContain('>Own<')
})

test('a `_category_.json` may be indented with tabs', async () => {
  writeAll({'index.md': '# Home', 'g/a.md': '# A', 'g/_category_.json': '{\n\t"label": "Own"\n}'})
  await build()
  expect(listOf('index.html')).toBe('Home, Own [A]')
})
