import {tests as examples} from 'commonmark-spec'
import {createProcessor, definePlugin, render, renderSync} from 'emdd'
import fc from 'fast-check'
import {describe, expect, test} from 'vitest'
import {randomDocument} from '../support/random-documents.js'
import {rounds} from '../support/rounds.js'

// `createProcessor` always takes the whole document through hast. `render` takes as little as it can.
function comparer(options) {
  const processor = createProcessor(options)

  return (text) => {
    const source = text.replace(/\r\n?/g, '\n').replace(/^\uFEFF+/, '')
    expect(
      outcomeOf(() => renderSync(source, options)),
      JSON.stringify(source)
    ).toEqual(outcomeOf(() => processor.processSync(source)))
  }
}

function outcomeOf(run) {
  try {
    const file = run()
    const messages = file.messages.map(({ruleId, reason, place}) => ({ruleId, reason, place}))
    return {html: String(file), messages}
  } catch (error) {
    return {error: error.message}
  }
}

const markdown = [
  'a *b* **c** ~~d~~ `e`',
  '# a',
  '- a\n- b',
  '3. a\n\n   b',
  '- [ ] a\n- [x] b',
  '> a\n>\n> [r]: /quoted',
  '| a | b |\n|:-|-|\n| c |',
  '```js meta\n\n<a>\n```',
  '```js meta\n<a>\n```',
  '```\n```',
  '    a',
  '***',
  'a <!-- b --> <kbd>*c*</kbd> <br/> <span class="d">[e](f)</span> <a id="g"></a>',
  '<a id="a">[b](c)</a> [<a id="d"></a>](e)',
  '<b>*a</b>* <i>b',
  '<span class="math-inline">a</span>',
  '- <!-- a -->\n- <!--> b -->\n- <!-- c --!> d -->',
  'a\\\n*b*',
  '[a](https://b.c/é?d=e&f "g") ![a](b.png)',
  '[a](javascript:b)',
  '[a](HTTP://b) [c](tel:1) [d](e/f:g) [h](mailto:i)',
  '![a](data:b) ![c](mailto:d)',
  '[<https://a.b>](c)',
  '[r] ![r]',
  '[r]: vbscript:a',
  '[r]: /a',
  'a[^n]',
  '[^n]: b <i>c [r]',
  '[^n]: @lit(value="<p>b</p>");',
  '@lit(value="<pre>\n\na</pre>");',
  '> [!NOTE]\n> a',
  ':::a[b]{#c .d}\ne\n\nf\n:::',
  ':::math-inline\na\n:::',
  'a\n: b\n: c\n\n  d',
  'a\n: - b',
  '*[a]: b "c"',
  '==a== ++b++ c~d~ e^f^',
  '$a$',
  '$\\wrong$',
  '```math\na\n```'
]
const names =
  'a b button caption center code col dd details div font form h1 li listing math mi nobr object ' +
  'option p pre ruby script select span svg table td template textarea title tr ul x-y'
const html = [
  ...names.split(' ').flatMap((name) => [`<${name}>`, `</${name}>`]),
  ...['<table><tr><td>', '<table><div>', '</td></tr></table>', '<svg><desc>', '<plaintext>'],
  ...['<!-- a -->', '<!--', '-->', '<div a="', '<br>', '<input>', '<a href="javascript:a">b</a>'],
  ...['<div style="a" class="language-math">', '<img src="a" onerror="b">', '</body>', '&']
]

const inText = fc
  .tuple(
    fc.constantFrom('', 'a ', '- a ', '# ', '> '),
    fc.array(fc.constantFrom(...html, 'a', ' *b* ', '[a](b)'), {minLength: 1, maxLength: 4})
  )
  .map(([start, pieces]) => start + pieces.join(''))
const blocks = fc
  .array(
    fc.oneof(
      {weight: 4, arbitrary: fc.constantFrom(...markdown)},
      {weight: 2, arbitrary: fc.constantFrom(...html)},
      {weight: 1, arbitrary: inText}
    ),
    {maxLength: 9, size: 'max'}
  )
  .map((it) => it.join('\n\n'))

describe.each([
  {},
  {trust: 'none'},
  {preset: 'full', highlight: false},
  {preset: 'full', highlight: false, trust: 'none'}
])('with %j, render gives the HTML and the messages of the full pipeline', (options) => {
  const compare = comparer(options)

  test('for blocks between raw HTML', () => {
    for (const source of [...markdown, markdown.join('\n\n')]) compare(source)
    fc.assert(fc.property(blocks, compare), rounds(1500))
  })

  test('for random documents', () => {
    fc.assert(fc.property(randomDocument, compare), rounds(500))
  })
})

test('so it does for the CommonMark examples, below full trust', () => {
  const compare = comparer({trust: 'none'})
  for (const {markdown} of examples) compare(`a\n\n${markdown.replaceAll('→', '\t')}\nb`)
})

test('and after each tag that is left open', () => {
  const compare = comparer({trust: 'none'})
  for (const tag of html) compare(`${tag}\n\n# a\n\n[b](c)\n\n| d |\n|-|\n\n</div>\n\n- e`)
})

const text = {type: 'text', value: 'a'}
const attack = '"><script>a()</script>'

test.each([
  {type: 'heading', depth: attack, children: [text]},
  {type: 'list', start: attack, children: []},
  {type: 'code', value: [attack]},
  {type: 'code', lang: [attack], value: ''},
  {type: 'table', align: [[attack]], children: [{type: 'tableRow', children: []}]},
  {type: 'paragraph', children: [{type: 'text', value: [attack]}]},
  {type: 'paragraph', children: [{type: 'inlineCode', value: [attack]}]},
  {type: 'paragraph', children: [{type: 'link', url: ['javascript:a'], children: []}]},
  {type: 'paragraph', children: [{type: 'image', url: 'a', alt: [attack]}]},
  {type: 'paragraph', children: [{type: 'mark', data: {hName: 'script'}, children: [text]}]},
  {type: 'paragraph', children: [{type: 'thematicBreak'}, text]},
  {type: 'paragraph', data: {hProperties: {onClick: 'a()'}}, children: [text]},
  {type: 'paragraph', data: {hProperties: {className: [attack], id: attack}}, children: [text]},
  {type: 'blockquote', data: {hName: 'iframe'}, children: []}
])('a made-up node is sanitised as the full pipeline does it: %j', (node) => {
  const plugins = [definePlugin({name: 'node', transform: () => structuredClone(node)})]
  const compare = comparer({trust: 'none', plugins})
  compare('a\n\n@node();\n\nb')
  compare('<b>a</b>\n\n@node();\n\nb')
})

test('a highlighter that waits gets the code, and the rest keeps its place', async () => {
  const highlight = async (code) => `<i>${code.trim()}</i>`
  expect(String(await render('a\n\n```\nb\n```\n\nc', {highlight}))).toBe(
    '<p>a</p>\n<pre><code><i>b</i></code></pre>\n<p>c</p>'
  )
})
