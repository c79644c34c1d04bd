import {readdirSync, readFileSync} from 'node:fs'
import {definePlugin, render, renderSync} from 'emdd'
import {createStream} from 'emdd/stream'
import fc from 'fast-check'
import {toHtml} from 'hast-util-to-html'
import {toString as textOf} from 'hast-util-to-string'
import rehypeSlug from 'rehype-slug'
import {describe, expect, test} from 'vitest'
import {readCases} from '../support/cases.js'
import {longDocument} from '../support/random-documents.js'
import {rounds} from '../support/rounds.js'

const answer = readFileSync(new URL('../../examples/chat/answer.md', import.meta.url), 'utf8')
const options = {components: ['Order', 'Box'], variables: {user: {name: 'Ann', isMember: true}}}
const plain = (tree) => JSON.parse(JSON.stringify(tree))
const rendered = (source, more) =>
  JSON.parse(
    String(renderSync(source, {trust: 'none', tolerant: true, to: 'hast', ...options, ...more}))
  )
const shown = (source, more) => toHtml(createStream({...options, ...more}).write(source).tree)

function framesOf(source, more) {
  const stream = createStream({...options, ...more})
  return {frames: source.split('').map((it) => stream.write(it)), last: stream.end()}
}

describe('every prefix of an answer', () => {
  const {frames, last} = framesOf(answer)

  test('has no message, no raw syntax and no hidden branch', () => {
    for (const [index, {tree, messages}] of frames.entries()) {
      const prose = {...tree, children: tree.children.filter((it) => it.tagName !== 'pre')}
      expect(
        [textOf(prose).match(/[*~`@|[\]#<>{}]|Delivery costs|\ud83c(?!\udf50)/), messages],
        answer.slice(0, index + 1)
      ).toEqual([null, []])
    }
  })

  test('links only to whole addresses', () => {
    const addressesIn = ({tree}) => toHtml(tree).match(/(?<=href=")[^"]*/g) ?? []
    expect(new Set(frames.flatMap(addressesIn))).toEqual(new Set(addressesIn(last)))
  })

  test('keeps each top-level node that did not change', () => {
    let kept = 0

    for (const [index, {tree}] of [...frames, last].slice(1).entries()) {
      for (const [at, node] of tree.children.entries()) {
        const earlier = frames[index].tree.children[at]
        if (JSON.stringify(node) === JSON.stringify(earlier)) expect(node).toBe(earlier)
        kept += Number(node === earlier)
      }
    }

    expect(kept).toBeGreaterThan(frames.length * 5)
  })

  test('leads to the page that `render` gives, before the end already', () => {
    expect(plain(last.tree)).toEqual(rendered(answer))
    expect(toHtml(frames.at(-1).tree)).toBe(toHtml(last.tree))
    // The last two are the footnotes.
    for (const [at, node] of last.tree.children.slice(0, -2).entries())
      expect(node).toBe(frames.at(-1).tree.children[at])
  })
})

test.each([
  ['a **b', '<p>a <strong>b</strong></p>'],
  ['a **b *c ', '<p>a <strong>b <em>c</em></strong></p>'],
  ['a **b*', '<p>a <strong>b</strong></p>'],
  ['a **', '<p>a</p>'],
  ['a ~~b~', '<p>a <del>b</del></p>'],
  ['**a `b * c', '<p><strong>a <code>b * c</code></strong></p>'],
  ['a ``b`', '<p>a <code>b</code></p>'],
  ['2 * 3 and snake_case, ~5 or $5', '<p>2 * 3 and snake_case, ~5 or $5</p>'],
  ['a [b](http://c', '<p>a</p>'],
  ['a [b](http://c/(d)', '<p>a</p>'],
  ['a ![b](http://c', '<p>a</p>'],
  ['a [1] b', '<p>a [1] b</p>'],
  ['a https://b.co', '<p>a</p>'],
  ['a b@c.de', '<p>a b</p>'],
  ['[a](http://b.co).', '<p><a href="http://b.co">a</a>.</p>'],
  ['[a][b] ![c][d] e', '<p><a>a</a> <img alt="c"> e</p>'],
  ['[a][b]\n\nc\n\n[b]: http://d', '<p><a>a</a></p>\n<p>c</p>'],
  ['[b]\n\nc\n\n[b]: /d\n', '<p><a href="/d">b</a></p>\n<p>c</p>'],
  ['a <img src="b>', '<p>a</p>'],
  ['<div>\n<img src="b>', '<div></div>'],
  ['a ``b`c`', '<p>a <code>b`c</code></p>'],
  ['@Box(a={[\n1,\n\n2', ''],
  ['a\n\n[^b]', '<p>a</p>'],
  ...['[0, 1)', 'i<n', '|x|'].map((it) => [
    `${it}${' word'.repeat(20)}`,
    `<p>${it.replace('<', '&#x3C;')}${' word'.repeat(20)}</p>`
  ]),
  ['a &am', '<p>a</p>'],
  ['a\n-', '<p>a</p>'],
  ['a\n| b | c |\n| - |', '<p>a</p>'],
  ['```j', ''],
  ['```js\na *b\n``', '<pre><code class="language-js">a *b\n</code></pre>'],
  ['---\ntitle: a\n', ''],
  ['a @user.na', '<p>a</p>'],
  ['a @user.name;', '<p>a Ann</p>'],
  ['a @print(value={[1,\n2', '<p>a</p>'],
  ['a `@print(` b', '<p>a <code>@print(</code> b</p>'],
  ['@data(name="a")\n```json\n[1', ''],
  ['@if(test={true}):\na\n@else:\nb', '<p>a</p>'],
  ['@if(test={false}):\na\n\nb\n@el', ''],
  ['@if(test={false}):\na\n@else:\n**b', '<p><strong>b</strong></p>'],
  ['@Box():\na', '<div data-component="Box" data-props="{}">\n<p>a</p>\n</div>']
])('%j shows %j', (source, html) => {
  expect(shown(source)).toBe(html)
  expect(toHtml(framesOf(source).frames.at(-1).tree)).toBe(html)
})

test.each([
  ['a $b^', '<p>a</p>'],
  ['a\n\n$$\nb^', '<p>a</p>'],
  ['```math\n\\fr', ''],
  ['a ==b', '<p>a <mark>b</mark></p>'],
  ['a x^2', '<p>a x</p>'],
  ['> [!NO', ''],
  ['::: ti', '']
])('with the preset full, %j shows %j', (source, html) => {
  expect(shown(source, {preset: 'full'})).toBe(html)
})

test.each([
  ['variables', '@let(a={1});\n\nb\n\n@let(a={a + 1});\n\n@let(c={a * 2});\n\nd\n\n@c; @a;\n'],
  [
    'templates',
    '---\nb: c\n---\n@template(name="t")\n```\n<i>@docArgs.b;</i>\n```\n\nd\n\n@weave(name="t");\n'
  ],
  ['footnotes', 'a[^x] b[^y]\n\nc[^x]\n\n[^y]: d\n\n[^x]: e\n\nf\n'],
  ['HTML that is open', '<details>\n\na\n\nb\n\n</details>\n\nc\n'],
  ['lists that join', '- a\n\n@each(of={[1, 2]}):\n- @item;\n@end;\n\n- b\n\nc\n'],
  ['a table of contents', '# a\n\n@toc();\n\n## b\n\nc\n\n## b\n'],
  ['ids of equal headings', '# a\n\nb\n\n# a\n\nc\n\n# a\n', {rehypePlugins: [rehypeSlug]}],
  [
    'a plugin that adds to the page',
    'a\n\nb\n\nc\n',
    {rehypePlugins: [() => (tree) => void tree.children.push({type: 'text', value: '!'})]}
  ]
])('the parts of a stream share %s', (_, source, more) => {
  expect(toHtml(framesOf(source, more).frames.at(-1).tree)).toBe(toHtml(rendered(source, more)))
})

test('a message has its place in the whole text', () => {
  const {frames, last} = framesOf('@let(a={1});\n\nb\n\nc @print(value={a +}); d\n\ne')
  const summary = ({messages}) =>
    messages.map(({ruleId, line, column, name, place}) => [
      ruleId,
      line,
      column,
      name,
      place.offset
    ])
  expect(summary(frames.at(-1))).toEqual(summary(last))
  expect(last.messages).toHaveLength(1)
})

test('however a text is cut, no prefix throws and the end is what `render` gives', () => {
  const folder = new URL('../cases/', import.meta.url)
  const cases = readdirSync(folder).flatMap((name) =>
    readCases(new URL(name, folder)).map(({source}) => source)
  )
  const source = fc.oneof(
    fc.constantFrom(...cases),
    longDocument,
    fc.constant(`\uFEFF${answer.replaceAll('\n', '\r\n')}`)
  )

  fc.assert(
    fc.property(
      source,
      fc.infiniteStream(fc.integer({min: 0, max: 30})),
      fc.constantFrom('gfm', 'full'),
      (text, sizes, preset) => {
        let expected

        try {
          expected = rendered(text, {preset})
        } catch (error) {
          return void expect(error.ruleId).toMatch(/^(?:too-deep|limit-exceeded)$/)
        }

        const stream = createStream({...options, preset})
        for (let at = 0, size = 0; at < text.length; at += size) {
          size = sizes.next().value
          stream.write(text.slice(at, at + size))
        }

        expect(plain(stream.end().tree)).toEqual(expected)
      }
    ),
    rounds(2500)
  )
})

test('work goes with the unfinished end', () => {
  function sizeParsed(copies) {
    const sizes = []
    const stream = createStream({
      ...options,
      remarkPlugins: [() => (_, file) => void sizes.push(file.value.length)]
    })
    const copy = (_, index) =>
      answer.replace(/\[\^size\]:? ?/g, '').replace(/^#+ /gm, `$&${index} `)
    for (const chunk of Array.from({length: copies}, copy)
      .join('\n')
      .match(/.{1,20}/gs))
      stream.write(chunk)
    return sizes.reduce((sum, it) => sum + it)
  }

  expect(sizeParsed(12) / sizeParsed(2)).toBeLessThan(7)
})

test('a frame that has to wait comes later', async () => {
  const later = definePlugin({name: 'later', transform: async () => 'b'})
  const stream = createStream({plugins: [later]})
  stream.write('a')
  const {tree, pending} = stream.write(' @later(); c')
  expect([toHtml(tree), toHtml((await pending).tree)]).toEqual(['<p>a</p>', '<p>a b c</p>'])
  expect(toHtml((await stream.end().pending).tree)).toBe('<p>a b c</p>')
})

test('limits still refuse', () => {
  expect(() => createStream().write(`${'> '.repeat(200)}a`)).toThrow(/nest/)
  const stream = createStream({limits: {maxInputSize: 200}})
  for (let count = 0; count < 66; count++) stream.write('a\n\n')
  expect(() => stream.write('d\n\ne f')).toThrow(/larger than 200/)
})

test('it refuses what it cannot take', () => {
  const stream = createStream()
  expect(() => stream.write(new Uint8Array(1))).toThrow('takes text')
  stream.end()
  expect(() => stream.write('a')).toThrow('has ended')
  expect(() => createStream({to: 'html'})).toThrow('no option `to`')
  expect(() => createStream({imageHosts: ['https://a.com']})).toThrow('array of hosts')
})

test.each([
  [
    '![a](https://b.com/c) ![d](https://e.ok.com/f) ![g](/h)',
    'a <img src="https://e.ok.com/f" alt="d"> <img src="/h" alt="g">',
    1
  ],
  [
    '![a](//b.com) ![c](https://ok.com.b.com) ![d](https:b.com) <img alt="e" src="\\\\b.com">',
    'a c d e',
    4
  ],
  ['<picture><source srcset="/a 1x, //b.com 2x"></picture>', '<picture><source></picture>', 1],
  [
    '[a](https://b.com) [c](https://OK.com/d) [e](https://ok.com@b.com)',
    '<a>a</a> <a href="https://OK.com/d">c</a> <a>e</a>',
    2
  ]
])('with listed hosts, %j', (source, html, count) => {
  const stream = createStream({imageHosts: ['*.ok.com'], linkHosts: ['ok.com']})

  for (const {tree, messages} of [stream.write(`${source}\n\n`), stream.end()])
    expect([toHtml(tree), messages.length]).toEqual([`<p>${html}</p>`, count])
})

describe('`tolerant`', () => {
  test.each([
    [
      'In Sass you write @include(foo); there.',
      '<p>In Sass you write @include(foo); there.</p>',
      'invalid-argument'
    ],
    ['@print(value={1 +});\n\nb', '<p>@print(value={1 +});</p>\n<p>b</p>', 'invalid-expression'],
    ['# a @js(expr="<b>");', '<h1>a @js(expr="&#x3C;b>");</h1>', 'not-trusted'],
    ['<p>@weave(name="<b>");</p>', '<p>@weave(name="&#x3C;b>");</p>', 'unknown-template'],
    [
      '@js()\n```js\na\n```',
      '<p>@js()</p>\n<pre><code class="language-js">a\n</code></pre>',
      'not-trusted'
    ],
    [
      '@if(test={1 +}):\na\n@else:\nb\n@end;\n\nc',
      '<p>@if(test={1 +}):</p>\n<p>c</p>',
      'invalid-expression'
    ],
    [
      '@let(a={1 +});\n\n@if(test={!a}):\nb\n@end;',
      '<p>@let(a={1 +});</p>\n<p>@if(test={!a}):</p>',
      'invalid-expression'
    ],
    ['@if(test={true}):\na', '<p>a</p>', 'unclosed-body'],
    ['@if(test={false}):\na', '', 'unclosed-body'],
    ['---\na: [\n---\nb', '<p>b</p>', expect.any(String)]
  ])('renders the rest of %j', async (source, html, ruleId) => {
    const file = await render(source, {tolerant: true, trust: 'none'})
    expect([String(file), file.messages.map((it) => [it.ruleId, it.fatal])]).toEqual([
      html,
      [[ruleId, false]]
    ])
  })

  test('leaves the limits', async () => {
    const source = '@each(of={range(1, 9)}):\na\n@end;'
    await expect(render(source, {tolerant: true, limits: {maxCalls: 3}})).rejects.toMatchObject({
      ruleId: 'limit-exceeded'
    })
  })
})
