import {compile} from '@mdx-js/mdx'
import {component, createProcessor, html, md, render, renderInline, text} from 'emdd'
import remarkEmdd from 'emdd/remark'
import emdd from 'emdd/vite'
import {transform} from 'esbuild'
import * as react from 'react/jsx-runtime'
import {renderToStaticMarkup} from 'react-dom/server'
import rehypeRaw from 'rehype-raw'
import {describe, expect, test} from 'vitest'
import {emdd as command, cwd, write} from '../support/command.js'
import {
  componentsIn,
  componentsInHtml,
  contentOf,
  giving,
  jsxOf,
  mdxOf,
  plainPipeline,
  shapeOf
} from '../support/components.js'
import {readers} from '../support/danger.js'

const chart = () => component('Chart', {n: 1})
const box = (children) => component('Box', null, children)
const tags = (name) => `<${name} data-component="Chart" data-props="{&#x22;n&#x22;:1}"></${name}>`
const htmlOf = async (source, options) => String(await render(source, options))

describe.each(['full', 'none'])('with the trust %s', (trust) => {
  test.each([
    ['a block', '@give();', chart, 'Chart!()'],
    ['in a paragraph', 'a @give(); b', chart, 'p(a Chart!() b)'],
    ['above a line of text', '@give();\na', chart, 'Chart!()p(a)'],
    ['in a heading', '# a @give();', chart, 'h1(a Chart!())'],
    ['in a link', '[a @give();](b)', chart, 'p(a(a Chart!()))'],
    ['in a list', '- a @give();\n- @give();', chart, 'ul(li(a Chart!())li(Chart!()))'],
    ['around text', '@give();', () => box('<b>*a*'), 'Box!(<b>*a*)'],
    ['around blocks', '@give();', (doc) => box(doc.parse('# a\n\nb')), 'Box!(h1(a)p(b))'],
    ['around a paragraph', '@give();\nb', (doc) => box(doc.parse('a')), 'Box!(p(a))p(b)'],
    ['around a phrase', 'a @give();', () => box(md`*b* c`), 'p(a Box!(em(b) c))'],
    ['inline around blocks', 'a @give(); c', () => box(md`# b`), 'p(a)Box!(h1(b))p(c)'],
    ['around HTML', '@give();', () => box(html`<p>a</p><p>b</p>`), 'Box!(p(a)p(b))'],
    ['around a node', '@give();', () => box({type: 'thematicBreak'}), 'Box!(hr())'],
    ['around a call', '@give();', () => box(md`a @Chart();`), 'Box!(p(a Chart!()))'],
    ['nested', '@give();', () => box([chart(), box(chart())]), 'Box!(Chart!()Box!(Chart!()))'],
    ['nested inline', 'a @give();', () => box([1, chart()]), 'p(a Box!(1Chart!()))'],
    ['beside text', '@give();', () => [text('a '), chart(), text('.')], 'p(a Chart!().)'],
    ['in md', '@give();', () => md`a ${chart()}\n\n${chart()}`, 'p(a Chart!())Chart!()'],
    ['in html', '@give();', () => html`<p>(${box('a')})</p>`, 'p((Box!(a)))'],
    ['between strings', '@give();', () => ['<p>', chart(), '</p>'], 'p(Chart!())'],
    [
      'around Markdown in html',
      '@give();',
      () => html`<section>${box(md`# a`)}</section>`,
      'section(Box!(h1(a)))'
    ],
    [
      'as a value',
      '@give();',
      (doc) => doc.parse('*@a;*', {values: {a: chart()}}),
      'p(em(Chart!()))'
    ],
    ['in an attribute', '@give();', () => html`<p title="${box('a')}">b</p>`, 'p(b)'],
    [
      'in a node',
      '@give();',
      () => ({type: 'blockquote', children: [chart()]}),
      'blockquote(Chart!())'
    ]
  ])('%s', async (_, source, make, shape) => {
    const options = giving(make, {trust})
    const elements = await jsxOf(source, options)
    const found = componentsIn(elements)
    const file = await render(source, options)
    const saved = await htmlOf(source, {...options, to: 'mdast'})
    const opened = {...options, plugins: [], from: 'mdast'}

    expect(shapeOf(elements)).toBe(shape)
    expect(shapeOf(await mdxOf(source, options))).toBe(shape)
    expect(shapeOf(await mdxOf(source, options, {format: 'md'}))).toBe(shape)
    expect(await jsxOf(saved, opened)).toEqual(elements)
    expect(file.messages).toEqual([])
    expect(componentsInHtml(file)).toEqual(found)
    expect(await htmlOf(saved, opened)).toBe(String(file))
    expect(String(await createProcessor(options).process(source))).toBe(String(file))
    expect(String(await plainPipeline(options).process(source))).toBe(String(file))

    for (const to of ['hast', 'jsonml', 'markdown', 'mdast']) {
      const written = await render(source, {...options, to})
      expect(written.messages).toEqual([])
      expect(componentsInHtml(await readers[to](String(written), 'gfm'))).toEqual(
        to === 'markdown' ? [...found, ...found, ...found] : found
      )
    }
  })

  test('it is a div, or a span inline', async () => {
    const options = giving(chart, {trust})
    expect(await htmlOf('@give();\n\na @give();', options)).toBe(
      `${tags('div')}\n<p>a ${tags('span')}</p>`
    )
    expect(String(await renderInline('@give();', options))).toBe(tags('span'))
  })

  test("in the author's HTML, and in HTML that a result leaves open", async () => {
    const source = '<section>\n@Chart();\n<p>(@Chart();)</p>\n</section>\n\n@give();\n\n</aside>'
    const options = giving(() => html`<aside>${chart()}`, {trust})
    const shape = 'section(Chart!()p((Chart!())))aside(Chart!())'
    const saved = await htmlOf(source, {...options, to: 'mdast'})

    expect(shapeOf(await jsxOf(source, options))).toBe(shape)
    expect(shapeOf(await jsxOf(saved, {...options, from: 'mdast'}))).toBe(shape)
    expect(await htmlOf(source, options)).toContain(`<p>(${tags('span')})</p>`)
  })

  test('headings and footnotes in the children are the document’s', async () => {
    const options = giving((doc) => box(doc.parse('# A\n\nb[^c]')), {trust})
    const output = await htmlOf('@toc();\n\n@give();\n\n[^c]: Note', options)
    expect(output).toMatch(/href="#a">A<.*"Box".*<h1 id="a">.*data-footnote-ref.*<\/div>.*Note/s)

    const inline = giving((doc) => box(doc.parse('b[^c]')), {trust})
    expect(await htmlOf('a @give();\n\n[^c]: Note', inline)).toMatch(/<\/sup><\/span><\/p>.*Note/s)
    expect(shapeOf(await jsxOf('<div>a @give();</div>\n\n[^c]: Note', inline))).toContain(
      'Box!(bsup(a(1)))'
    )
  })

  test('text has the children, and Markdown keeps them Markdown', async () => {
    const options = giving(() => box(md`# a`), {trust})
    expect(await htmlOf('@give();', {...options, to: 'text'})).toBe('a')
    expect(await htmlOf('@give();', {...options, to: 'markdown'})).toBe(
      '<div data-component="Box" data-props="{}">\n\n# a\n\n</div>\n'
    )
  })
})

describe('props', () => {
  const propsOf = async (props, to = jsxOf) =>
    componentsIn(
      await to(
        '@give();',
        giving(() => component('Chart', props))
      )
    )[0][1]

  test.each([jsxOf, mdxOf])('keep their types', async (to) => {
    const props = {a: [1, -2.5e-30, '3', null, true], b: {c: {}}, 'aria-label': ' &amp;\n '}
    expect(await propsOf(props, to)).toEqual(props)
    expect(await propsOf({...props, 'a b': 1}, to)).toEqual({...props, 'a b': 1})
    expect(await propsOf({a: undefined, b: [undefined], c: new Date(0)}, to)).toStrictEqual({
      b: [null],
      c: '1970-01-01T00:00:00.000Z'
    })
  })

  test.each([jsxOf, mdxOf])('set no prototype', async (to) => {
    const json = '{"__proto__":{"a":1},"b":{"__proto__":{"c":1}}}'
    expect(JSON.stringify(await propsOf(JSON.parse(json), to))).toBe(json)
  })

  test('are copied at once, and may hold one object twice', async () => {
    const row = {a: 1}
    const made = component('Chart', {rows: [row, row]})
    row.a = 2
    expect(
      componentsInHtml(
        await render(
          '@give();',
          giving(() => made)
        )
      )
    ).toEqual([['Chart', {rows: [{a: 1}, {a: 1}]}]])
  })

  const cycle = {}
  cycle.b = [cycle]

  test.each([
    [{a: () => 1}, '`a` of `Chart` is a function'],
    [{a: cycle}, '`a.b.0` of `Chart` is a cycle'],
    [{a: [1n]}, '`a.0` of `Chart` is a bigint'],
    [{a: Promise.resolve()}, 'is a promise'],
    [{a: html`b`}, 'is markup'],
    [{a: Number.NaN}, 'is `NaN`'],
    [{a: new Map()}, 'is a Map'],
    [{a: Symbol('a')}, 'is a symbol'],
    [[], 'must be a plain object, not an array'],
    ['a', 'must be a plain object, not a string'],
    [md`a`, 'must be a plain object, not markup']
  ])('that are no JSON are an error: %#', async (props, reason) => {
    await expect(propsOf(props)).rejects.toMatchObject({
      ruleId: 'invalid-result',
      reason: expect.stringContaining(reason)
    })
  })

  test.each([(it) => it, (it) => md`${it}`, box])('count against the budget', async (wrap) => {
    const options = (length) =>
      giving(() => wrap(component('Chart', {a: 'b'.repeat(length)})), {
        limits: {maxResultSize: 2000}
      })
    await render('@give();', options(10))
    await expect(render('@give();', options(2000))).rejects.toMatchObject({
      ruleId: 'limit-exceeded'
    })
  })
})

test.each(['chart', '', 'A b', 'A.b', 'A"', 'A\n', undefined, 1])('%j is no name', (name) => {
  expect(() => component(name)).toThrow("A component's name is a capital")
})

test('children that are no result are an error', async () => {
  await expect(
    render(
      '@give();',
      giving(() => box({a: 1}))
    )
  ).rejects.toThrow('For the children of `Box`, `@give` gave an object')
  expect(() => box([Promise.resolve()])).toThrow('A promise')
})

test('as a string it is its element', () => {
  expect(String(chart())).toBe(tags('div'))
})

describe('the format jsx', () => {
  const options = giving(() => box(md`a\n\nb`))
  const Box = ({children}) => react.jsx('i', {children: children.length})
  const Chart = (props) => JSON.stringify(props)
  const show = (code, components) =>
    renderToStaticMarkup(react.jsx(contentOf(code, react), {components}))

  test('renders in React, with no child but the blocks', async () => {
    const written = await htmlOf('@give();\n\n@Chart();', {...options, to: 'jsx'})
    const {code} = await transform(written, {loader: 'jsx', jsx: 'automatic'})
    expect(show(code, {Box, Chart})).toBe('<i>2</i>\n{&quot;n&quot;:1}')
    expect(() => show(code, {Box})).toThrow('The component `Chart` is missing')
  })

  test('gives no children if they show nothing', async () => {
    const {children} = await jsxOf(
      '@give();',
      giving((doc) => box(doc.parse('[a]: b')))
    )
    expect(children).toEqual([{type: 'Box!', props: {}, children: []}])
  })

  test('is what Vite imports', async () => {
    write('chart.emdd', '@Chart();')
    const code = await emdd(options).load.call({addWatchFile() {}}, `${cwd}/chart.emdd?jsx`)
    expect(show(code, {Chart})).toBe('{&quot;n&quot;:1}')
  })

  test('keeps a component through a plugin that makes the tree anew', async () => {
    const elements = await jsxOf('@Chart();', {...options, rehypePlugins: [rehypeRaw]})
    expect(shapeOf(elements)).toBe('Chart!()')
  })

  test('keeps the same tags a plain div where an author wrote them', async () => {
    const source = `${tags('div')}\n@Chart();\n${tags('div')}\n\n@give();`
    const elements = await jsxOf(
      source,
      giving(() => tags('div'))
    )
    expect(shapeOf(elements)).toBe('div()Chart!()div()div()')
    expect(elements.children[0].props).toEqual({'data-component': 'Chart', 'data-props': '{"n":1}'})
  })
})

test('in MDX it is a node of MDX, which may name an import', async () => {
  const types = []
  const note = () => (tree) => {
    types.push(tree.children[1].type, tree.children[2].children[1].type)
  }
  const code = await compile("import Chart from 'a'\n\n@Chart();\n\na @Chart();", {
    jsx: true,
    remarkPlugins: [[remarkEmdd, giving()], note]
  })

  expect(types).toEqual(['mdxJsxFlowElement', 'mdxJsxTextElement'])
  expect(String(code)).toContain('<Chart n={1} />')
  expect(String(code)).not.toContain('_missingMdxReference')
})

test('the command writes the JSX that the library does', async () => {
  const source = '@Chart(size={1}):\nA\n@end;'
  write('a.md', source)
  write('emdd.config.json', '{"components": ["Chart"]}')
  const {stdout} = command(['a.md', '--to', 'jsx'])
  expect(stdout).toContain('<$$Chart size={1}>')
  expect(stdout).toBe(String(await render(source, {to: 'jsx', components: ['Chart']})))
})

test('a handler that JSX leaves out is reported at its place in an included file', () => {
  write('a.md', '@include(src="b.md");\n\n<b onclick="a">b</b>')
  write('b.md', 'A\n\n<div>\n  <a onclick="b">c</a> <a onclick="d">e</a>\n</div>')
  const places = command(['a.md', '--to', 'jsx']).stderr.match(/^\S+(?= warning)/gm)
  expect(places).toEqual(['a.md:3:1', 'b.md:4:6', 'b.md:4:27'])
})
