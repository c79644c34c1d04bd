import {compile} from '@mdx-js/mdx'
import {render} from 'emdd'
import remarkEmdd from 'emdd/remark'
import fc from 'fast-check'
import rehypeAutolinkHeadings from 'rehype-autolink-headings'
import rehypeRaw from 'rehype-raw'
import rehypeSlug from 'rehype-slug'
import rehypeStringify from 'rehype-stringify'
import remarkGemoji from 'remark-gemoji'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import {unified} from 'unified'
import {describe, expect, test} from 'vitest'
import {rounds} from '../support/rounds.js'

const inPipeline = (source, {remarkPlugins = [], rehypePlugins = []}) =>
  unified()
    .use([remarkParse, remarkGfm, remarkEmdd, ...remarkPlugins])
    .use(remarkRehype, {allowDangerousHtml: true})
    .use([rehypeRaw, ...rehypePlugins, rehypeStringify])
    .process(source)

describe.each([
  ['render', render],
  ['a pipeline', inPipeline]
])('with %s, `toc` shows', (_, run) => {
  const page = async (options) =>
    String(await run('@toc();\n\n## Go :tada:\n\n[own](#go-tada)', options))

  test('the text that a later plugin gives a heading', async () => {
    const html = await page({remarkPlugins: [remarkGemoji]})
    expect(html).toContain('<a href="#go-tada">Go 🎉</a>')
    expect(html).toContain('<h2 id="go-tada">Go 🎉</h2>')
  })

  test('the ids of rehype-slug with a prefix, and leaves the links of the author alone', async () => {
    const html = await page({rehypePlugins: [[rehypeSlug, {prefix: 'p-'}]]})
    expect(html).toContain('<a href="#p-go-tada">Go :tada:</a>')
    expect(html).toContain('<h2 id="p-go-tada">')
    expect(html).toContain('<a href="#go-tada">own</a>')
  })

  test('those of raw headings too', async () => {
    const html = String(
      await run('@toc();\n\n# A\n\n<h2>R</h2>', {rehypePlugins: [[rehypeSlug, {prefix: 'p-'}]]})
    )
    expect(html.match(/(?<=(?:id="|href="#))[^"]+/g)).toEqual(['p-a', 'p-r', 'p-a', 'p-r'])
  })

  test('its own ids, if a plugin with a prefix gives none', async () => {
    expect(await page({rehypePlugins: [[() => () => {}, {prefix: 'p-'}]]})).toBe(await page({}))
  })

  test('no anchor that is added to a heading', async () => {
    const options = {behavior: 'append', content: {type: 'text', value: '#'}}
    const html = await page({rehypePlugins: [[rehypeAutolinkHeadings, options]]})
    expect(html).toContain('<a href="#go-tada">Go :tada:</a></li>')
  })
})

test('so it does in MDX', async () => {
  const file = await compile('@toc();\n\n## Go :tada:', {
    remarkPlugins: [remarkEmdd, remarkGemoji],
    rehypePlugins: [[rehypeSlug, {prefix: 'p-'}]]
  })
  expect(String(file)).toMatch(/href: "#p-go-",\s+children: "Go 🎉"/)
})

test('rehype plugins get the page that the HTML parser would make of all blocks', async () => {
  const block = fc.constantFrom(
    ...['a *b*', '# c', '- d\n- <i>e</i>', '> f', '```js g\nh\n```', '***', '| i |\n|-|\n| j |'],
    ...[
      '<div>',
      '</div>',
      '<p>',
      '</p>',
      '<b>',
      '</b>',
      'k <a href="l">',
      '<table>',
      '<tr><td>',
      '</table>'
    ],
    ...[
      '<details>',
      '</details>',
      '<ul><li>',
      '<svg>',
      '<select>',
      '<h2>',
      '<!-- m -->',
      '<template>',
      '<x-y>'
    ]
  )

  await fc.assert(
    fc.asyncProperty(fc.array(block, {maxLength: 7}), async (blocks) => {
      const source = blocks.join('\n\n')
      const html = await render(source, {rehypePlugins: [() => () => {}]})
      expect(String(html)).toBe(String(await inPipeline(source, {})))
    }),
    rounds(4000)
  )
})
