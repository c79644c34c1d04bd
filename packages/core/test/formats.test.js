import {createRequire} from 'node:module'
import {render, renderSync} from '@emdd/core'
import {transformSync} from 'esbuild'
import {h} from 'preact'
import renderPreact from 'preact-render-to-string'
import {createElement} from 'react'
import {renderToStaticMarkup} from 'react-dom/server'
import rehypeStringify from 'rehype-stringify'
import {describe, expect, test, vi} from 'vitest'

const outputOf = (source, options) => String(renderSync(source, options))

const everything = `---
title: T
---

@docArgs(lang="fr");

# "A" @js(expr="1 + 1");

@toc();

> [!NOTE]
> ==a== ++b++ c~d~ e^f^ ~~g~~ $h$ HTML [i](j)[^k] @[break][] l.com
> @js(expr="html\`<b title='\${'|'}'>\${'*m* @toc(); @[toc]()'}</b>\`"); @js(expr="'<u>*n*</u>'");

o
: p

::: warning
- [x] q
:::

| r |
| - |
| @lit(value="<a href=s>s</a>"); |

@js(expr="'t<i>u</i>'");

<div>@js(expr="text('@toc();')");</div>

@lit(value="<section>");

\`\`\`js
v
\`\`\`

@lit(value="</section>");

*[HTML]: w

[^k]: x
`

describe('markdown', () => {
  test('has its calls resolved, and keeps the rest', () => {
    const source =
      '---\na: 1\n---\n\n> [!NOTE]\n> b @js(expr="docArgs.a");\n\n- \\@js();\n\n@js(expr="md`| c |\\n| - |`");\n'
    expect(outputOf(source, {to: 'markdown'})).toBe(
      '---\na: 1\n---\n\n> [!NOTE]\n> b 1\n\n- \\@js();\n\n| c |\n| - |\n'
    )
  })

  test('keeps the meaning of every feature', () => {
    const options = {preset: 'full'}
    const seen = (source) => outputOf(source, {...options, to: 'text'}).replace(/\s+/g, ' ')
    const tags = (source) =>
      outputOf(source, options)
        .match(/<(?!p>)\w+/g)
        .join()
    const markdown = outputOf(everything, {...options, to: 'markdown'})
    expect(seen(markdown)).toBe(seen(everything))
    expect(tags(markdown)).toBe(tags(everything))
  })

  test('escapes text that a feature would read', () => {
    const source = '\\==a\\== \\++b\\++ \\^c\\^ \\~d\\~ \\$e\\$ \\@[toc](f) g:h\n\\:::i\n\\: j'
    const markdown = outputOf(source, {preset: 'full', to: 'markdown'})
    expect(outputOf(markdown, {preset: 'full'})).toBe(outputOf(source, {preset: 'full'}))
    expect(markdown).toContain('g:h')
  })
})

test('text', () => {
  const source =
    '# a &amp; *b*\n\n<p>c<script>d</script></p>\n\n$e^2$ @lit(value="<b>f</b>");\n\n```js\n g\n```'
  expect(outputOf(source, {to: 'text', preset: 'full'})).toBe('a & b\n\nc\n\ne^2 f\n\n g')
})

test('text keeps numbers, boxes and footnotes', () => {
  expect(outputOf('2. a[^n]\n3. [x] b\n\n[^n]: c', {to: 'text'})).toBe(
    '2. a[1]\n3. [x] b\nFootnotes\n\n1. c'
  )
})

test('hast is JSON with elements only', () => {
  const tree = JSON.parse(outputOf(everything, {to: 'hast', preset: 'full'}))
  const types = (node) => [node.type, ...(node.children ?? []).flatMap(types)]
  expect(new Set(tree.children.flatMap(types))).toEqual(new Set(['element', 'text']))
  expect(tree.children.find((node) => node.tagName === 'section').children).toContainEqual(
    expect.objectContaining({tagName: 'pre'})
  )
})

test('jsonml', () => {
  const source = '# *a*\n\n<p class="b c" hidden><!-- d --><svg viewBox="0 0 1 1"/></p>'
  expect(JSON.parse(outputOf(source, {to: 'jsonml'}))).toEqual([
    'html',
    ['h1', ['em', 'a']],
    '\n',
    ['p', {class: 'b c', hidden: ''}, ['svg', {viewBox: '0 0 1 1'}]]
  ])
})

describe('mdast', () => {
  test.each([
    {},
    {preset: 'full', linkify: true, breaks: true, transformUrl: (url) => `/${url}`},
    {preset: 'full', html: false}
  ])('saved with %j renders to the same HTML', (options) => {
    const saved = outputOf(everything, {...options, to: 'mdast'})
    const resaved = outputOf(saved, {...options, from: 'mdast', to: 'mdast'})
    expect(saved).not.toMatch(/emdd(Block|Inline)/)

    for (const to of ['html', 'html5', 'jsonml']) {
      expect(outputOf(saved, {...options, from: 'mdast', to})).toBe(
        outputOf(everything, {...options, to})
      )
      expect(outputOf(resaved, {...options, from: 'mdast', to})).toBe(
        outputOf(everything, {...options, to})
      )
    }
  })

  test('brings its features along', () => {
    const saved = outputOf(everything, {preset: 'full', to: 'mdast'})
    expect(outputOf(saved, {from: 'mdast'})).toBe(outputOf(everything, {preset: 'full'}))
  })

  test('a call with no plugin is text, with a warning', () => {
    const call = {type: 'emddBlock', name: 'a', args: {b: 'c'}, value: null, lang: null}
    const file = renderSync(JSON.stringify({type: 'root', children: [call]}), {from: 'mdast'})
    expect(String(file)).toBe('<p>@a(b="c");</p>')
    expect(file.messages).toMatchObject([{ruleId: 'unknown-plugin'}])
  })

  // Saved trees must open in every later release, so this one is never regenerated.
  test('version 1 opens', () => {
    const saved = `{"type":"root","children":[{"type":"paragraph","data":{"hName":"hr","hProperties":{},"hChildren":[]},"children":[{"type":"html","value":"<hr>"}]},{"type":"html","value":"<p>@toc();</p>"}],"data":{"emdd":{"version":1,"docArgs":{"title":"T"},"urlsAreTransformed":false}}}`
    expect(outputOf(saved, {from: 'mdast', to: 'html5'})).toMatch(
      /<title>T<.*<hr>\n<p>@toc\(\);<\/p>/s
    )
  })

  test('the calls of a tree that was never resolved are run', () => {
    const call = {type: 'emddInline', name: 'js', args: {expr: 'md`*a*`'}}
    const tree = {type: 'root', children: [{type: 'paragraph', children: [call]}]}
    expect(outputOf(JSON.stringify(tree), {from: 'mdast'})).toBe('<p><em>a</em></p>')
  })

  test.each([
    ['{\n"type": "root",\n}', 'not a tree in JSON', 3],
    ['[]', 'no `root`', 1],
    ['{"type": "root", "children": [{"type": "text"}]}', '`root.children[0]` has no `value`', 1],
    ['{"type": "root", "children": [{"type": "element"}]}', 'a node of hast', 1],
    ['{"type": "root", "children": [], "data": {"emdd": {"version": 2}}}', 'Update emdd', 1]
  ])('%j is refused', async (json, reason, line) => {
    await expect(render(json, {from: 'mdast'})).rejects.toMatchObject({
      ruleId: 'invalid-data',
      line,
      reason: expect.stringContaining(reason)
    })
  })
})

describe.each([
  [
    'react',
    (component, props) => renderToStaticMarkup(createElement(component, props)),
    createElement
  ],
  ['preact', (component, props) => renderPreact(h(component, props)), h]
])('jsx in %s', (library, renderToString, create) => {
  describe.each([
    ['as JSX', {}, {loader: 'jsx', jsx: 'automatic', jsxImportSource: library}],
    ['as JavaScript', {jsxImportSource: library}, {loader: 'js'}]
  ])('%s', (_, options, compile) => {
    function load(source, more) {
      const {code} = transformSync(outputOf(source, {to: 'jsx', ...options, ...more}), {
        format: 'cjs',
        ...compile
      })
      const module = {exports: {}}
      new Function('module', 'require', code)(module, createRequire(import.meta.url))
      return module.exports
    }

    test('renders, and exports docArgs', () => {
      const {default: Content, docArgs} = load(
        '@docArgs(a="b" __proto__="c");\n\n# {a} &lt;@js(expr="1");\n\n<my-tag><label for="b" class="c" style="color:red">"d"</label></my-tag><style>a>b{}</style>'
      )
      expect(Object.entries(docArgs)).toEqual([
        ['a', 'b'],
        ['__proto__', 'c']
      ])
      expect(renderToString(Content).replace('red;', 'red')).toBe(
        '<h1>{a} &lt;1</h1>\n<p><my-tag><label for="b" class="c" style="color:red">&quot;d&quot;</label></my-tag><style>a>b{}</style></p>'
      )
    })

    test('takes components, for raw HTML and results too', () => {
      const {default: Content} = load('[a](b) <a href="c">d</a> @lit(value="<my-tag>e</my-tag>");')
      const components = {
        a: ({href, children}) => create('b', {title: href}, children),
        'my-tag': 'i'
      }
      expect(renderToString(Content, {components})).toBe(
        '<p><b title="b">a</b> <b title="c">d</b> <i>e</i></p>'
      )
    })

    test('renders every feature, and an empty document, with no complaint', () => {
      const complain = vi.spyOn(console, 'error')
      expect(renderToString(load(everything, {preset: 'full'}).default)).toMatch(
        /<mark>a.*katex.*<table>.*shiki/s
      )
      expect(renderToString(load('').default)).toBe('')
      expect(complain).not.toHaveBeenCalled()
      complain.mockRestore()
    })
  })
})

test('jsx warns of an event handler that it leaves out', () => {
  const file = renderSync('\n<button onclick="a()">b</button>', {to: 'jsx'})
  expect(file.messages).toMatchObject([{ruleId: 'dropped-attribute', line: 2}])
  expect(String(file)).not.toContain('a()')
})

describe('a format of your own', () => {
  const source = '@docArgs(a="b");\n\n<hr>'

  test.each([
    ['an object', {transform: (html, docArgs) => docArgs.a + html}, 'b<hr>'],
    ['a plugin', rehypeStringify, '<hr>'],
    ['a plugin with options', [rehypeStringify, {closeSelfClosing: true}], '<hr />'],
    ['a function of the tree', (tree) => tree.children[0].tagName, 'hr'],
    ['a function of the tree and the file', (_, file) => file.data.docArgs.a, 'b']
  ])('may be %s', (_, to, output) => {
    expect(outputOf(source, {to})).toBe(output)
  })

  test('may wait, and must give a string', async () => {
    expect(String(await render(source, {to: {transform: async (html) => html}}))).toBe('<hr>')
    expect(() => outputOf(source, {to: {transform() {}}})).toThrow('must give a string')
  })
})
