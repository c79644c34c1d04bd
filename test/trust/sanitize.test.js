import {existsSync} from 'node:fs'
import {join} from 'node:path'
import {render} from 'emdd'
import remarkEmdd from 'emdd/remark'
import fc from 'fast-check'
import rehypeStringify from 'rehype-stringify'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import {unified} from 'unified'
import {describe, expect, test} from 'vitest'
import {cwd} from '../support/command.js'
import {dangersIn, readers} from '../support/danger.js'
import {hostileCall, hostileDocument} from '../support/hostile-documents.js'
import {rounds} from '../support/rounds.js'
import {build, failureOf, fenced, listing, snapshot, writeAll} from '../support/site.js'

const {seed, numRuns} = rounds(300)
const trust = 'sandbox'
const alone = (options, allowDangerousHtml = true) =>
  unified()
    .use(remarkParse)
    .use(remarkEmdd, {trust, ...options})
    .use(remarkRehype, {allowDangerousHtml})
    .use(rehypeStringify, {allowDangerousHtml})

function orNothing(error) {
  if (error.source !== 'emdd') throw error
}

test('what is left out is named in one warning', async () => {
  const file = await render(
    'A\n\n<div class="a" onclick="b()">c<script>d()</script></div>\n\n[e](javascript:f)',
    {trust: 'none'}
  )
  expect(String(file)).toBe('<p>A</p>\n<div class="a">c</div>\n<p><a>e</a></p>')
  expect(file.messages.map(String)).toEqual([
    '3:1: This document is not fully trusted, so these are left out: `<div onclick>`, `<script>`, `<a href>`.'
  ])
})

test('harmless documents come out as they do with full trust', async () => {
  const source =
    '# A b\n\n@toc();\n\nC[^d] $e^2$ ==f==\n\n[^d]: G\n\n```js\nlet h\n```\n\n> [!NOTE]\n> I\n\n- [x] J\n\n| K |\n|:-|\n\n:::tip\nL\n:::'
  const [full, clean] = await Promise.all(
    ['full', 'none'].map((trust) => render(source, {preset: 'full', trust, to: 'html5'}))
  )
  expect(String(clean)).toBe(String(full))
  expect(String(clean)).toMatch(/href="#a-b".*katex.*shiki/s)
  expect(clean.messages).toEqual([])
})

test('a schema can allow more, or prefix ids, which links then follow', async () => {
  const source =
    '---\nlinks: [a.css]\nscripts: [b.js]\nmeta: [{http-equiv: refresh}]\n---\n# C\n\n@toc();\n\nD[^e]\n\n[^e]: <kbd>F</kbd>'
  expect(String(await render(source, {trust, to: 'html5'}))).not.toMatch(/a\.css|b\.js|refresh/)
  const sanitize = {
    clobberPrefix: 'user-content-',
    tagNames: ['a', 'h1', 'li', 'link'],
    attributes: {'*': ['href', 'id']}
  }
  const page = String(await render(source, {trust, to: 'html5', sanitize}))
  expect(page).toContain('href="a.css"')
  expect(page).not.toMatch(/b\.js|<kbd>/)
  const targets = page.match(/(?<=href="#)[^"]+/g)
  expect(targets).toEqual(['user-content-c', 'user-content-fn-e', 'user-content-fnref-e'])
  for (const id of targets) expect(page).toContain(`id="${id}"`)
})

test("the plugin alone cleans what calls give, and leaves the author's own to the host", async () => {
  const source = '<b onclick="a">B</b> @js(expr="\'<i onclick=c>D</i><script>e</script>\'");'
  expect(String(await alone().process(source))).toBe('<p><b onclick="a">B</b> <i>D</i></p>')
})

test.each([
  '$$\n<script>a</script>\n$$',
  '$<img src=a onerror=b>$ $[a](javascript:b)$',
  '*[A]: <img src=a onerror=b>',
  ':::a{class="<script>b</script>"}\n:::',
  '[^a]\n\n[^a]: javascript:b'
])('%j gives Markdown that is safe for a reader without that feature', async (source) => {
  const text = String(await render(source, {trust, preset: 'full', to: 'markdown'}))
  expect(dangersIn(await readers.markdown(text, 'full'))).toEqual([])
})

test('formulas and footnotes stay what they are in Markdown', async () => {
  const written = await render('$a<x y>b$[^c]\n\n[^c]: see:this', {
    trust,
    preset: 'full',
    to: 'markdown'
  })
  expect([String(written), written.messages]).toEqual(['$a< x y>b$[^c]\n\n[^c]: see:this\n', []])
})

test("a scheme's letter case does not matter", async () => {
  expect(String(await render('[a](HTTPS://b.c/D) [e](JAVASCRIPT:f)', {trust}))).toBe(
    '<p><a href="https://b.c/D">a</a> <a>e</a></p>'
  )
})

test('a saved tree is sanitised too', async () => {
  const tree = await render('@lit(value="<img src=a onerror=b>");\n\n<script>c</script>', {
    to: 'mdast'
  })

  for (const [to, read] of Object.entries(readers))
    expect(
      dangersIn(
        await read(
          String(await render(String(tree), {from: 'mdast', to, trust, jsxImportSource: 'a'}))
        )
      )
    ).toEqual([])
})

describe('no generated document gives a script, a handler or a script URL', () => {
  test('though with full trust many do', async () => {
    let dangerous = 0
    for (const source of fc.sample(hostileDocument(), {seed, numRuns: 100}))
      dangerous += Number(dangersIn(String(await render(source).catch(orNothing))).length > 0)
    expect(dangerous).toBeGreaterThan(20)
  })

  test.each(Object.keys(readers))('as %s, nor touches the host', async (to) => {
    const trace = join(cwd, 'trace')
    const keys = () =>
      [globalThis, Object.prototype, Array.prototype].flatMap((it) => Object.keys(it))
    const before = keys()
    let rendered = 0

    await fc.assert(
      fc.asyncProperty(
        hostileDocument(trace),
        fc.constantFrom('gfm', 'full'),
        fc.constantFrom('sandbox', 'sandbox', 'none'),
        async (source, preset, trust) => {
          const file = await render(source, {
            to,
            preset,
            trust,
            highlight: false,
            jsxImportSource: 'a'
          }).catch(orNothing)
          if (file) expect(dangersIn(await readers[to](String(file), preset))).toEqual([])
          rendered += Number(Boolean(file))
        }
      ),
      {seed, numRuns}
    )

    expect(rendered).toBeGreaterThan(numRuns / 3)
    expect([existsSync(trace), keys()]).toEqual([false, before])
  })

  test.each([true, false])('through the plugin alone, with raw HTML %s', async (allowsHtml) => {
    const processor = alone({}, allowsHtml)
    await fc.assert(
      fc.asyncProperty(fc.array(hostileCall, {minLength: 1, maxLength: 3}), async (calls) => {
        expect(
          dangersIn(String(await processor.process(calls.join('\n\n')).catch(orNothing)))
        ).toEqual([])
      }),
      {seed, numRuns}
    )
  })
})

describe('in a site', () => {
  test('pages, layouts and references are clean, and no active file is copied', async () => {
    writeAll({
      'index.md': `---\nlayout: l\n---\n# javascript:a()\n\n<a href="@ref(to='#javascripta');">b</a> [c](d.html) ![](e.svg) ![](f.png) @js(expr="site.pages.length");\n\n${fenced('math()', 'x^2')}\n\`\`\`js\nlet g\n\`\`\`\n\n${fenced('template(name="l" args="content")', '<section title="@content;" onclick="h">@content;</section><script>i</script>')}`,
      'd.html': '<script>j</script>',
      'e.svg': '<svg/>',
      'f.png': 'f'
    })
    await build({trust, highlight: true})
    const page = snapshot('build')['index.html']
    expect(dangersIn(page)).toEqual([])
    expect(page).toMatch(/^<section title="">.* 1<\/p>.*style="display:flex.*<msup>.*shiki/s)
    expect(listing()).toEqual(['f.png', 'index.html'])
  })

  test('a page cannot name its file, or include one unasked', async () => {
    writeAll({
      'index.md': '@include(src="_a.md");',
      '_a.md': 'A',
      'b.md': '---\noutputFile: _redirects\n---'
    })
    expect(await failureOf(build({trust}))).toEqual([
      'b.md:0 invalid-data',
      'index.md:1 not-trusted'
    ])
  })
})
