import {evaluate} from '@mdx-js/mdx'
import {render} from 'emdd'
import remarkEmdd from 'emdd/remark'
import * as runtime from 'preact/jsx-runtime'
import renderPreact from 'preact-render-to-string'
import {format} from 'prettier'
import rehypeRaw from 'rehype-raw'
import rehypeSanitize from 'rehype-sanitize'
import rehypeSlug from 'rehype-slug'
import rehypeStringify from 'rehype-stringify'
import remarkDirective from 'remark-directive'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkMath from 'remark-math'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import remarkToc from 'remark-toc'
import {unified} from 'unified'
import {VFile} from 'vfile'
import {describe, expect, test} from 'vitest'
import {cwd, write} from '../support/command.js'
import {fenced} from '../support/site.js'

function through(source, remarkPlugins, rehypePlugins = [], allowDangerousHtml = false) {
  const file = unified()
    .use(remarkParse)
    .use(remarkPlugins)
    .use(remarkRehype, {allowDangerousHtml})
    .use(rehypePlugins)
    .use(rehypeStringify)
    .processSync(source)
  expect(file.messages).toEqual([])
  return String(file)
}

const code = (body) => fenced('js()', body)

describe.each([
  ['before', (plugin) => [plugin, remarkEmdd]],
  ['after', (plugin) => [remarkEmdd, plugin]]
])('%s emdd', (_, around) => {
  test('remark-gfm has calls in its nodes, and its syntax in results', () => {
    const html = through(
      `| @js(expr="0 \\|\\| 1"); |\n| - |\n\n${code('return md`~~a~~[^b]`')}\n[^b]: c @js(expr="2");`,
      around(remarkGfm)
    )
    expect(html).toMatch(/<th>1<\/th>.*<del>a<\/del><sup>.*<p>c 2 <a/s)
  })

  test('remark-frontmatter gives the arguments', () => {
    expect(
      through('---\na: "@toc();"\n---\n@js(expr="docArgs.a");', around(remarkFrontmatter))
    ).toBe('@toc();')
  })

  test('remark-math keeps calls out of formulas, and dollars in calls', () => {
    expect(
      through('$@toc();$ @js(expr="`${1}${2}`"); @js(expr="md`$a$`");', around(remarkMath))
    ).toBe(
      '<p><code class="language-math math-inline">@toc();</code> 12 <code class="language-math math-inline">a</code></p>'
    )
  })

  test('remark-directive has calls in its nodes, and keeps out of their values', () => {
    expect(
      through(
        `:::a\n${code('return md`::b[c]`')}:d[@js(expr="0?1:NaN");]\n:::`,
        around(remarkDirective)
      )
    ).toBe('<div><div>c</div><p><div>NaN</div></p></div>')
  })
})

test('remark-toc after emdd lists the headings of results, and before it those that are written', () => {
  const source = `# Contents\n\n# A\n\n${code('return md`# B`')}`
  const linksWith = (plugins) => through(source, plugins).match(/#\w+/g)
  expect(linksWith([remarkEmdd, remarkToc])).toEqual(['#a', '#b'])
  expect(linksWith([remarkToc, remarkEmdd])).toEqual(['#a'])
})

test('rehype-slug gives the headings of results ids, the same as toc does', () => {
  const source = `# A\n\n@lit(value="<h2>A</h2>");`
  const headings = '<h1 id="a">A</h1>\n<h2 id="a-1">A</h2>'
  expect(through(source, [remarkEmdd], [rehypeSlug])).toBe(headings)
  expect(through(`${source}\n\n@toc();`, [remarkEmdd], [rehypeSlug])).toContain(headings)
})

test('rehype-raw makes one tree of raw HTML and results', () => {
  const source = `@lit(value="<section>");\n\n<p title="@js(expr='1');">@js(expr="text('<')");</p>\n\n</section>`
  expect(through(source, [remarkEmdd], [rehypeRaw], true)).toBe(
    '<section>\n<p title="1">&#x3C;</p>\n</section>'
  )
})

test.each([[[]], [[rehypeRaw]]])(
  'rehype-sanitize cleans results, and keeps what is harmless',
  (first) => {
    const source = `@lit(value="a <b onclick=c>d</b><script>e</script>");\n\n@js(expr="1");`
    expect(through(source, [remarkEmdd], [...first, rehypeSanitize], first.length > 0)).toBe(
      'a <b>d</b>\n1'
    )
  }
)

describe('in MDX', () => {
  async function outcomeOf(value) {
    const file = new VFile({cwd, path: 'a.mdx', value})
    const page = await evaluate(file, {...runtime, remarkPlugins: [remarkEmdd]}).catch(() => {})
    const messages = file.messages.map((it) => `${it.name} ${it.ruleId}`)
    return [page && renderPreact(runtime.jsx(page.default, {})), ...messages]
  }

  const woven = (body) =>
    `@weave(name="t" a="javascript:b");\n\n${fenced('template(name="t" args="a" format="markdown")', body)}`

  test.each([
    [
      woven('<a href="@a;" title="@a;" />'),
      '<a href title="javascript:b"></a>',
      'a.mdx:1:1-1:35 unsafe-url'
    ],
    [woven('{"@a;"}'), undefined, 'a.mdx:1:1-1:35 invalid-result'],
    [woven('<a b={"@a;"} />'), undefined, 'a.mdx:1:1-1:35 invalid-result'],
    ['<a href="@toc();" />', '<a href="@toc();"></a>', 'a.mdx:1:10 malformed-call'],
    ['A <code>@toc(); @js(</code>', '<p>A <code>@toc(); @js(</code></p>'],
    ['A @js(expr="text(\'{<\')");', '<p>A {&lt;</p>'],
    ['@include(src="b.md");', undefined, 'b.md:3:2 invalid-result']
  ])('%j', async (source, ...expected) => {
    write('b.md', 'A\n\n<!-- b -->')
    expect(await outcomeOf(source)).toEqual(expected)
  })
})

describe('after Prettier', () => {
  const pretty = (source, options) => format(source, {parser: 'markdown', ...options})
  const htmlOf = (source) => render(source).then(String, (error) => error.ruleId)

  test('fenced and terminated calls render the same', async () => {
    const source = [
      "* We have @js(expr='4 * 3'); apples, and __@js(expr=\"[1, 2].join('_')\");__ more.",
      '# A @js( expr="1" );\n\n@toc();',
      fenced('js()', "const a={b:'c'}\nreturn html`<p>${a.b}</p>`", 'js'),
      `> ${fenced('docArgs()', 'a:   [1,2]', 'yaml').replaceAll('\n', '\n> ')}`,
      fenced('template(name="t" args="a")', '<p   class=a>@a;</p>'),
      '|a|\n|-|\n|@js(expr="docArgs.a[0] \\|\\| 0");|',
      fenced('weave(name="t")', "a:'b'"),
      fenced('weave(name="t")', '[{a: "d"}]', 'js'),
      fenced('weave(name="t" argsType="js")', '{a: 1 + 1}', 'js'),
      '@weave(\n  name="t"\n  a="c"\n);'
    ].join('\n\n')
    const formatted = await pretty(source)
    expect(formatted).not.toBe(source)
    expect(await htmlOf(source)).toMatch(/12.*1_2.*toc.*<p>c<\/p>.*<td>1<.*>b<.*>c</s)
    expect(await htmlOf(formatted)).toBe(await htmlOf(source))
  })

  test.each([
    [`${fenced('template(name="t")', '* a', 'md')}\n@weave(name="t");`, {}],
    ['@js(expr="2 *3* 4");', {}],
    ['@js(expr="1\n  + 2");', {}],
    ['@js(){\n  if (1) {\n    return 1\n  }\n}', {}],
    ['@lit(value="<pre>a  b</pre>");\n\nA @js(expr="\'a  b\'.length");', {}],
    [`A @js(expr="'${'a '.repeat(50)}'.length");`, {proseWrap: 'always'}]
  ])('%j is damaged, unless it is told to leave it', async (source, options) => {
    expect(await htmlOf(await pretty(source, options))).not.toBe(await htmlOf(source))
    const spared = `<!-- prettier-ignore-start -->\n${source}\n\n<!-- prettier-ignore-end -->`
    expect(await htmlOf(await pretty(spared, options))).toBe(await htmlOf(spared))
  })
})
