import {render} from '@emdd/core'
import {describe, expect, test} from 'vitest'

const all = ['callout', 'codeMarks', 'explicitIds', 'fenceInfo', 'tabs']
const html = async (source, options) => String(await render(source, {enable: all, ...options}))
const fence = (info, code = 'a') => `~~~${info}\n${code}\n~~~\n`
/** Each line's text, after its classes. */
const linesOf = (page) =>
  Array.from(
    page.matchAll(/<span class="line ?([^"]*)">(.*)/g),
    ([, names, rest]) => `${names}|${rest.replace(/<[^>]*>/g, '')}`
  )

test('none of it is read by default, or by the preset full', async () => {
  const source = `## A {#b}\n\n${fence('js{1} title="f"', 'a // [!code ++]')}`
  for (const preset of ['gfm', 'full'])
    expect(String(await render(source, {preset}))).toMatch(
      /A \{#b\}.*language-js\{1\}.*\[!code \+\+\]/s
    )
})

test.each([
  ['::: tip\na\n:::', '<div class="callout tip"><p class="title">Tip</p><p>a</p></div>'],
  [
    ':::caution[*T*]\na\n:::',
    '<div class="callout caution"><p class="title"><em>T</em></p><p>a</p></div>'
  ],
  [':::note T\n:::', '<div class="callout note"><p class="title">T</p></div>'],
  [
    ':::INFO{#i .x title="<T>"}\n:::',
    '<div id="i" class="callout info x"><p class="title">&#x3C;T></p></div>'
  ],
  [
    '::: details\na\n:::',
    '<details class="callout details"><summary>Details</summary><p>a</p></details>'
  ],
  [
    '::: details T {open}\n:::',
    '<details class="callout details" open><summary>T</summary></details>'
  ],
  [':::other\na\n:::', '<div class="other"><p>a</p></div>'],
  [
    '> [!NOTE]\n> a',
    '<div class="markdown-alert markdown-alert-note">\n<p class="markdown-alert-title">Note</p>\n<p>a</p>\n</div>'
  ],
  [
    '> [!danger] *T*\n> a',
    '<div class="markdown-alert markdown-alert-danger">\n<p class="markdown-alert-title"><em>T</em></p>\n<p>a</p>\n</div>'
  ],
  ['> \\[!NOTE]', '<blockquote>\n<p>[!NOTE]</p>\n</blockquote>']
])('the callout %j', async (source, expected) => {
  expect(await html(source, {enable: ['callout']})).toBe(expected)
})

describe.each(['full', 'none'])('at the trust %s', (trust) => {
  test.each([
    ['js title="a {1} <b>.js"', 'js', 'a {1} &#x3C;b>.js'],
    ["ts tab title='a b'", 'ts', 'a b'],
    ['vue [pages/[id].vue]', 'vue', 'pages/[id].vue'],
    ['js:title=f.js', 'js', 'f.js'],
    ['title="f"', undefined, 'f'],
    ['rust,ignore', 'rust', undefined]
  ])('the fence %s', async (info, lang, title) => {
    const page = await html(fence(info), {trust})
    expect([/language-([^"]+)/.exec(page)?.[1], /<figcaption>(.*?)<\/fig/.exec(page)?.[1]]).toEqual(
      [lang, title]
    )
    expect(page).not.toContain('highlighted')
  })

  test('a code group has a radio button for each fence, and loses nothing', async () => {
    const group = `::: code-group\n${fence('sh [<a>]')}\nnote\n\n${fence('js title="f"')}${fence('ts')}:::\n`
    const page = await html(group + group, {trust})
    const labels = Array.from(
      page.matchAll(/name="emdd-tabs-(\d)"( checked)?>(.*?)<\/label/g),
      (it) => it.slice(1).join('')
    )
    expect(labels).toEqual([
      '1 checked&#x3C;a>',
      '1f',
      '1TypeScript',
      '2 checked&#x3C;a>',
      '2f',
      '2TypeScript'
    ])
    expect(page).toContain('</pre><p>note</p></div><label>')
    expect(page).not.toContain('figcaption')
  })
})

test('fences in a row that say `tab` are tabs', async () => {
  const page = await html(
    `${fence('js tab={"span":2}')}${fence('js')}${fence('ts tab="T"')}\ntext\n\n${fence('js tab')}`
  )
  expect(page.match(/(?<=>)\w+(?=<\/label)|<pre|text/g).join(' ')).toBe(
    'JavaScript <pre <pre T <pre text JavaScript <pre'
  )
})

describe.each([true, false])('with highlight: %s', (highlight) => {
  test.each([
    [
      'js{1, 3-99999999999}',
      'a\nb\nc\nd',
      ['highlighted|a', '|b', 'highlighted|c', 'highlighted|d']
    ],
    ['js', 'a // [!code ++]\nb // [!code --]', ['diff add|a', 'diff remove|b']],
    ['js', '// [!code focus:2]\na\nb\nc', ['focused|a', 'focused|b', '|c']],
    ['js', 'a // why [!code highlight]', ['highlighted|a // why']],
    ['js', 'a("// [!code ++]")', ['|a("// [!code ++]")']],
    ['yaml', 'a: b # [!code warning]', ['highlighted warning|a: b']],
    ['html', 'a <!-- [!code ++] -->', ['diff add|a']],
    ['jsx', 'a {/* [!code ++] */}', ['diff add|a']],
    ['js-vue', 'a // [!code ++] // [!code focus]', ['diff add focused|a']],
    ['unknown', 'a // [!code ++]', ['diff add|a']],
    [
      'json',
      '// highlight-next-line\n1\n2\n// highlight-start\n3\n// highlight-end\n4',
      ['highlighted|1', '|2', 'highlighted|3', '|4']
    ]
  ])('%s marks %j', async (info, code, expected) => {
    expect(linesOf(await html(fence(info, code), {highlight}))).toEqual(expected)
  })
})

test.each([
  ['js:line-numbers', [], /line-numbers"><code class="language-js">/],
  ['js showLineNumbers=7', [], /line-numbers.*counter-reset:line 6/],
  ['js', ['lineNumbers'], /line-numbers/],
  ['js:no-line-numbers', ['lineNumbers'], /^<pre><code/]
])('line numbers for %s with %j', async (info, more, pattern) => {
  expect(await html(fence(info), {enable: ['fenceInfo', ...more]})).toMatch(pattern)
})

test('hidden lines of Rust', async () => {
  const code = '# use a;\n#[derive(A)]\n#\n## b'
  expect(await html(fence('rust', code), {enable: ['hiddenLines']})).toContain(
    '>#[derive(A)]\n# b\n<'
  )
  expect(await html(fence('sh', code), {enable: ['hiddenLines']})).toContain(code)
})

describe('headings', () => {
  test.each([
    ['## One *a* {#first}', '<h2 id="first">One <em>a</em></h2>'],
    ['One {#__a__}\n---', '<h2 id="__a__">One</h2>'],
    ['# A { #b .c }', '<h1 id="b" class="c">A</h1>'],
    ['# A {/* #b */}', '<h1 id="b">A</h1>'],
    ['# A \\{#b}', '<h1 id="a-b">A {#b}</h1>'],
    ['# A `{#b}`', '<h1 id="a-b">A <code>{#b}</code></h1>'],
    ['# A @v;', '<h1 id="a-c">A {#c}</h1>'],
    ['# @v; {#a}\n# A', '<h1 id="a">{#c}</h1>\n<h1 id="a-1">A</h1>'],
    [
      '# A {#b}\n@toc();',
      '<h1 id="b">A</h1>\n<ul class="toc"><li class="h1-toc"><a href="#b">A</a></li></ul>'
    ]
  ])('%j', async (source, expected) => {
    expect(await html(source, {headingIds: true, variables: {v: '{#c}'}})).toBe(expected)
  })

  test('keep their markers in Markdown', async () => {
    const source = '# A {#b_c}\n\n# D \\{#e}\n\n[a](#b_c)\n'
    expect(await html(source, {to: 'markdown'})).toBe(source)
  })

  test.each([
    [undefined, 'xy xy-1 1-été--a_b -1'],
    ['vitepress', 'x-y x-y-1 _1-ete-a-b -1'],
    [(text) => text.slice(0, 1), 'x x-1 1 ?']
  ])('slugify: %s', async (slugify, ids) => {
    const page = await html('# x.y\n# x.y\n# 1. Été & a_b\n# ?', {headingIds: true, slugify})
    expect(page.match(/(?<=id=")[^"]*/g).join(' ')).toBe(ids)
  })

  test('a wrong slugify is named', async () => {
    await expect(html('', {slugify: 'gitlab'})).rejects.toThrow(
      '`github`, `vitepress` or a function, not `gitlab`'
    )
    await expect(html('# a', {headingIds: true, slugify: () => 1})).rejects.toThrow('gave a number')
  })
})

describe.each(['auto', 'micromark'])('where a callout ends, with the engine %s', (engine) => {
  const outline = async (source) =>
    (await html(source, {engine}))
      .replace(
        /<p class="title">.*?<\/p>|<summary>.*?<\/summary>|<label>.*?<\/label>|<\/?(?:p|code)\b[^>]*>|\n/g,
        ''
      )
      .replace(/<(?:div|details|pre)\b[^>]*>/g, '[')
      .replace(/<\/(?:div|details|pre)>/g, ']')

  test.each([
    ['::: tip\n~~~\n:::\n~~~\na\n:::\n\nb', '[[:::]a]b'],
    ['::: tip\n~~~\na\n:::\n\nb\n\n~~~js\nc\n~~~', '[[a]]b[c]'],
    ['::: tip\n::: details\na\n:::\n\nb\n\nc\n:::\n\nd', '[[a]bc]d'],
    ['::: tip\n::: details\na\n:::\n\nb\n\n::: note\nc\n:::', '[[a]]b[c]'],
    ['::: tip\n::: details\na\n:::\n\n::: note\nb\n:::\n\n:::\n\nc', '[[a][b]]c'],
    ['> ::: tip\n> ::: note\n> a\n> :::\n> b\n> :::', '<blockquote>[[a]b]</blockquote>'],
    [
      '::: tip\n::: note\na\n:::\n\n- b\n\n> c',
      '[[a]]<ul><li>b</li></ul><blockquote>c</blockquote>'
    ],
    [':::: a\n::: tip\n::: note\nb\n:::\nc\n::::', '[[[b]]c]'],
    ['::: code-group\n~~~js\na\n~~~\nb\n:::', '[[[[a]]]b]']
  ])('%j', async (source, expected) => expect(await outline(source)).toBe(expected))
})

test('`{#id}` after the title of a callout is its id', async () => {
  expect(await html('::: warning Title {#w}\n:::')).toMatch(
    /^<div id="w" class="callout warning">|^<div class="callout warning" id="w">/
  )
  expect(await html('::: warning Title {#w}\n:::')).toContain('>Title</p>')
})
