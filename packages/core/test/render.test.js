import {createProcessor, render, renderSync} from '@emdd/core'
import {definePlugin} from 'remark-emdd'
import {VFile} from 'vfile'
import {expect, test} from 'vitest'

const source = '# é @js(expr="1 + 1");\n\na\nb'
const output = '<h1>é 2</h1>\n<p>a\nb</p>'

test.each([
  ['a string', source],
  ['a string with a byte-order mark and CRLF', `\uFEFF${source.replaceAll('\n', '\r\n')}`],
  ['bytes', new TextEncoder().encode(source)],
  ['UTF-16', Buffer.from(`\uFEFF${source}`, 'utf16le')],
  ['a path and a value', {path: 'a.md', value: source}]
])('renders %s', async (_, given) => {
  expect(await render(given)).toBeInstanceOf(VFile)
  expect(String(await render(given))).toBe(output)
  expect(String(renderSync(given))).toBe(output)
})

test("the default is GitHub's Markdown with front matter and raw HTML, and no heading ids", () => {
  const text = '---\na: b\n---\n# ~~c~~ <kbd>d</kbd>'
  expect(String(renderSync(text))).toBe('<h1><del>c</del> <kbd>d</kbd></h1>')
  expect(String(renderSync(text, {preset: 'commonmark'}))).toBe(
    '<hr>\n<h2>a: b</h2>\n<h1>~~c~~ <kbd>d</kbd></h1>'
  )
})

test('an error rejects with its message, which lists all of them', async () => {
  const error = await render({path: 'a.md', value: '@js(\n\n@js(expr="a");\n\n@toc(b);'}).catch(
    (thrown) => thrown
  )
  expect(error).toMatchObject({file: 'a.md', line: 3, ruleId: 'js-error', source: 'emdd'})
  expect(error.messages.map(({line}) => line)).toEqual([1, 3, 5])
  expect(() => renderSync('@toc(b);')).toThrow('no argument `b`')
})

test('renderSync names render when it would have to wait, and leaves no rejection', async () => {
  expect(() => renderSync('@js(value="await 1; throw 1");')).toThrow('Use `render`')
  await new Promise((done) => setTimeout(done, 10))
})

test('bytes that are not UTF-8 get a warning, and binary ones an error', async () => {
  const file = await render(Buffer.from('a\n\x80', 'latin1'))
  expect(String(file)).toBe('<p>a\n€</p>')
  expect(file.messages).toMatchObject([{ruleId: 'legacy-encoding', line: 2, fatal: false}])
  await expect(render(Buffer.from([0x89, 0x50, 0, 0]))).rejects.toMatchObject({ruleId: 'not-text'})
})

test('remark plugins see results, and rehype plugins see raw HTML as elements', () => {
  const seen = []
  const record = (pick) => () => (tree) => void seen.push(tree.children.map(pick).join(''))

  renderSync('@x();\n\n<div>a</div>', {
    plugins: [definePlugin({name: 'x', transform: () => ({type: 'thematicBreak'})})],
    remarkPlugins: [record((node) => `${node.type};`)],
    rehypePlugins: [record((node) => node.tagName)]
  })
  expect(seen).toEqual(['thematicBreak;html;', 'hrdiv'])
})

test('a processor is open to use, and serves many documents', () => {
  const processor = createProcessor().use(() => (tree) => {
    tree.children[0].tagName = 'div'
  })
  expect(['a', 'b'].map((it) => String(processor.processSync(it)))).toEqual([
    '<div>a</div>',
    '<div>b</div>'
  ])
})

test.each([
  [{to: 'pdf'}, 'one of: html, html5'],
  [{preset: 'gmf'}, 'one of: zero, commonmark, gfm, full'],
  [{remarkPlugin: []}, 'Did you mean `remarkPlugins`?'],
  [{rehypePlugins: () => {}}, 'must be an array'],
  [{root: 1}, 'must be a string']
])('refuses %j', async (options, reason) => {
  await expect(render('', options)).rejects.toThrow(reason)
})

test.each([undefined, 1, {path: 'a.md'}])('refuses the source %j', async (given) => {
  await expect(render(given)).rejects.toThrow('Expected a document')
})
