import {fileURLToPath} from 'node:url'
import {runInNewContext} from 'node:vm'
import {build} from 'esbuild'
import remarkRehype from 'remark-rehype'
import remarkStringify from 'remark-stringify'
import {unified} from 'unified'
import {describe, expect, test} from 'vitest'
import {fenced, htmlOf, toMdast, treeOf} from './pipeline.js'

const nodesOf = (node) => [node, ...(node.children ?? []).flatMap(nodesOf)]

const source = `@js(expr="'a<b>b</b>'");

c @js(expr="'<kbd>*d*</kbd> <br>'"); @js(expr="text('@js();')");

${fenced('@js()', 'return md`<div>\\n\\n# e\\n\\n</div>`')}@lit(value="<p>f</p><!-- g --><hr>");`

describe.each([false, true])('with allowDangerousHtml: %s', (allowDangerousHtml) => {
  test('results reach hast as elements, with no wrapper, raw node or nested root', () => {
    const tree = treeOf(toMdast().use(remarkRehype, {allowDangerousHtml}), source)
    const kinds = nodesOf(tree).map((node) => node.tagName ?? node.type)
    expect(kinds.filter((kind) => kind !== 'text').join(' ')).toBe(
      'root b p kbd em br div h1 p comment hr'
    )
  })
})

test('without raw HTML, each result is closed as a parser would', () => {
  const output = htmlOf(
    '@lit(value="<section><b>a");\n\nb @js(expr="\'<i>*c*\'"); d\n\n@lit(value="</section>");'
  )
  expect(output).toBe('<section><b>a</b></section>\n<p>b <i><em>c</em></i> d</p>')
})

test("without raw HTML, toc does not list the author's raw headings", () => {
  expect(htmlOf('@toc();\n\n<h2>a</h2>')).toBe('<ul class="toc"></ul>')
})

test('the resolved tree is plain mdast, which any remark-stringify can write', () => {
  const tree = treeOf(toMdast(), source)
  expect(nodesOf(tree).filter((node) => node.type.startsWith('emdd'))).toEqual([])
  expect(
    unified()
      .use(remarkStringify)
      .stringify(JSON.parse(JSON.stringify(tree)))
  ).toBe(
    'a<b>b</b>\n\nc <kbd>*d*</kbd> <br> @js();\n\n<div>\n\n# e\n\n</div>\n\n<p>f</p>\n\n<!-- g -->\n\n<hr>\n'
  )
})

test('remark-stringify keeps tags that are left open, and escapes text that looks like a call', () => {
  const file = toMdast()
    .use(remarkStringify)
    .processSync('@lit(value="<section>");\n\n\\@js(); @media(a);\n\n@lit(value="</section>");')
  expect(String(file)).toBe('<section>\n\n\\@js(); @media(a);\n\n</section>\n')
})

test('a copy of a frozen processor works as the original does', () => {
  const original = toMdast().use(remarkRehype).freeze()
  expect(treeOf(original(), source)).toEqual(treeOf(original, source))
})

test('the package bundles for a browser, and runs with nothing of Node', async () => {
  const {outputFiles} = await build({
    stdin: {
      contents: "export {messagesOf, toHtml} from './pipeline.js'",
      resolveDir: fileURLToPath(new URL('.', import.meta.url))
    },
    bundle: true,
    platform: 'browser',
    // A worker has no `document`, which one of micromark's dependencies would use.
    conditions: ['worker'],
    globalName: 'bundle',
    write: false,
    logLevel: 'silent'
  })
  const globals = {URL, TextDecoder, structuredClone}
  const {toHtml, messagesOf} = runInNewContext(`${outputFiles[0].text}; bundle`, globals)
  const document = `---\na: 1\n---\n${fenced('@js()', 'return (docArgs.a as number) + 1', 'ts')}`

  expect(String(await toHtml().process(document))).toBe('2')
  expect((await messagesOf('@include(src="a.md");'))[0].reason).toContain('no files in a browser')
})
