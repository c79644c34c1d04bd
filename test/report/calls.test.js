import {spawn} from 'node:child_process'
import {existsSync} from 'node:fs'
import {join} from 'node:path'
import {render} from 'emdd'
import remarkEmdd from 'emdd/remark'
import reportPlugins from 'emdd/report'
import rehypeStringify from 'rehype-stringify'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import {unified} from 'unified'
import {describe, expect, onTestFinished, test, vi} from 'vitest'
import {bin, cwd, emdd, read, write} from '../support/command.js'
import {stop} from '../support/stop.js'

const variables = {
  rows: [
    {name: '<b>*a*', n: 3 * 1.1, day: '2025-01-05', url: '/a'},
    {name: 'b\nc', n: 1200, day: '2025-03-05', url: '/b'}
  ]
}

async function page(source, options) {
  const file = await render(source, {variables, ...options})
  expect(file.messages.map(String)).toEqual([])
  return String(file)
}

describe('`table`', () => {
  test('chooses, labels, formats and aligns its columns', async () => {
    const columns =
      "['name', 'n', {key: 'n', label: 'Price', format: {currency: 'EUR'}}, {key: 'day', format: 'month', link: 'url'}]"
    expect((await page(`@table(of={rows} columns={${columns}});`)).replaceAll('\n', '')).toBe(
      '<table><thead><tr><th>name</th><th align="right">n</th><th align="right">Price</th><th>day</th></tr></thead><tbody><tr><td>&#x3C;b>*a*</td><td align="right">3.3</td><td align="right">€3.30</td><td><a href="/a">2025-01</a></td></tr><tr><td>b<br>c</td><td align="right">1200</td><td align="right">€1,200.00</td><td><a href="/b">2025-03</a></td></tr></tbody></table>'
    )
  })

  test("is an ordinary table, in the file's order and with numbers as they are written", async () => {
    const source = '@data(name="t")\n```csv\nname,2025,2024\na,1.10,2\n```\n\n@table(of={t});'
    expect(await page(source, {to: 'markdown'})).toBe(
      '| name | 2025 | 2024 |\n| ---- | ---: | ---: |\n| a    | 1.10 |    2 |\n'
    )
  })
})

test('`links` stand in a sentence and in a cell', async () => {
  const links = '<a href="/a">2025-01-05</a> and <a href="/b">2025-03-05</a>'
  const call = '@links(of={rows} label="day" last=" and ");'
  expect(await page(`See ${call}.`)).toBe(`<p>See ${links}.</p>`)
  expect(await page(`| a |\n|-|\n| ${call} |`)).toContain(`<td>${links}</td>`)
})

describe('`chart`', () => {
  const chartOf = (type, more = '') => `@chart(of={rows} type="${type}" x="day" y="n" ${more});`

  test.each(['bar', 'line', 'area', 'point'])(
    'a %s chart is the same at every trust, and its labels stay text',
    async (type) => {
      const source = chartOf(type, 'series="name" title="<script>"')
      const svg = await page(source)
      expect(svg).toMatch(/^<div class="chart"><svg .*? role="img"/)
      expect([
        svg.includes('<script>"'),
        svg.includes('>&#x3C;b>*a*<'),
        /<b>|<style/.test(svg),
        />(?:Jan|Feb) \d/.test(svg)
      ]).toEqual([true, true, false, true])
      expect(await page(source, {trust: 'none'})).toBe(svg)
      expect(await page(source, {trust: 'none', to: 'markdown'})).toContain('<svg')
    }
  )

  test("it lets through no other SVG's scripts or addresses", async () => {
    const own =
      '<svg onload="a()"><rect fill="url(//a.com)"/><script>b</script><image href="//a.com"/></svg>'
    expect(
      String(await render(`${chartOf('bar')}\n\n${own}`, {variables, trust: 'none'}))
    ).toContain('<svg><rect></rect></svg>')
    expect(String(await render(own, {trust: 'none'}))).not.toContain('svg')
  })

  test.each([
    ['@chart(of={rows} x="day" y="name");', 'must be a number'],
    ['@chart(of={rows} x="days" y="n");', 'Did you mean `day`?'],
    ['@chart(of={[1]} x="a" y="b");', 'Each row'],
    ['@chart(of={map(range(1, 300), n => ({n}))} x="n" y="n");', '300 names']
  ])('%s is refused', (source, reason) =>
    expect(render(source, {variables})).rejects.toThrow(reason)
  )
})

test('figures, tables and equations are numbered apart, and `ref` finds them from above', async () => {
  const source = `---\nlang: de\n---\n@ref(to="#b");, @ref(to="#t");, @ref(to="#e");, @ref(to="#end");\n
@figure(caption="<A>"):\n![a](a.png)\n@end;\n
@figure(id="t"):\n@table(of={rows});\n@end;\n
@figure(id="b"):\nb\n@end;\n
@math(label="e")\n\`\`\`tex\nx^2\n\`\`\`\n\n# End`

  for (const trust of ['full', 'none']) {
    const html = await page(source, {trust})
    expect(html).toContain(
      '<p><a href="#b">Abbildung 2</a>, <a href="#t">Tabelle 1</a>, <a href="#e">(1)</a>, <a href="#end">End</a></p>'
    )
    expect(html).toContain('<span class="figure-number">Abbildung 1:</span> &#x3C;A></figcaption>')
    expect(html).toContain('<msup>')
  }
})

test('a `ref` that leads nowhere is named', async () => {
  const {messages} = await render('@ref(to="#total");\n\n@figure(id="totals"):\na\n@end;')
  expect(messages.map(String)).toEqual([expect.stringContaining('Did you mean `totals`?')])
})

test('in a site, `ref` reads the label of a figure on another page, in its language', () => {
  write('a.md', '@ref(to="fr/b.md#t");')
  write('fr/b.md', '@figure(id="t"):\n@table(of={[{a: 1}]});\n@end;')
  write('emdd.config.json', '{"locales": {"fr": {"lang": "fr"}}}')
  emdd(['site', '.', '-o', 'out', '--strict'])
  expect(read('out/a.html')).toContain('<a href="fr/b.html#t">Tableau 1</a>')
})

test.each([
  '@table(name="users");',
  'Use @table(name="users"); and \\@ref(fig:a), @ref(b); or @math(x="1");',
  '@table(name="users")\n```sql\nselect 1\n```',
  '@table(name="users")\nclass A',
  '@chart(kind="pie");\n\n@chart();',
  '@figure(src="a"):\n\n# b *c*'
])("another language's %j stays as it was", async (source) => {
  expect(await page(source)).toBe(await page(source, {builtins: ['js']}))
})

test("a user's plugin wins, and a pipeline can import them", async () => {
  expect(await page('@table(a="1");', {plugins: [{name: 'table', transform: () => 'own'}]})).toBe(
    'own'
  )
  const processor = unified()
    .use(remarkParse)
    .use(remarkEmdd, {plugins: reportPlugins, variables, trust: 'none'})
    .use(remarkRehype)
    .use(rehypeStringify)
  expect(
    String(
      await processor.process(
        '@figure(id="a"):\n@chart(of={rows} x="name" y="n");\n@end;\n\n@table(of={rows});'
      )
    )
  ).toMatch(/^<figure id="a">.*<rect.*<table>/s)
})

describe('the format `page`', () => {
  test('has a title block, its styles and its images, and no script', () => {
    write(
      'a.md',
      '---\ntitle: A <b>\nauthor: [Ann, {name: Bo}]\ndate: 2025-03-01T00:30+02:00\nlinks: [a.css]\n---\n![i](<i m.png>) $x$ costs $5 or $6\n\n::: tip\n```js\nlet a\n```\n:::'
    )
    write('i m.png', 'png')
    write('a.css', 'p {background: url(i%20m.png)}')
    const {stdout, stderr} = emdd(['render', 'a.md', '--to', 'page'])
    expect(stderr).toBe('')
    expect(stdout).toContain(
      '<h1>A &#x3C;b></h1><p class="byline">Ann, Bo · <time datetime="2025-03-01">March 1, 2025</time></p>'
    )
    for (const part of [
      '<img src="data:image/png;base64,cG5n"',
      'url(data:image/png',
      '<math',
      '$5 or $6',
      'class="shiki',
      'callout',
      '@media print'
    ])
      expect(stdout).toContain(part)
    expect(stdout).not.toMatch(/<script|<link/)
  })

  test.each([
    ['![a](https://example.com/a.png)', [], 'loaded from its host'],
    ['![a](none.png)', [], 'no such file'],
    ['![a](../out.png)', [], 'lies outside'],
    ['![a](a.md)', [], 'no image'],
    ['![a](a.png)', ['--trust', 'none'], 'may read no file']
  ])('names what it cannot hold, for %s', (source, flags, reason) => {
    write('a.md', source)
    write('a.png', 'png')
    const {stdout, stderr} = emdd(['render', 'a.md', '--to', 'page', ...flags])
    expect([stdout.includes('base64'), stderr]).toEqual([false, expect.stringContaining(reason)])
  })

  test('`--watch` writes it again when its data changes', async () => {
    write('a.md', '@data(name="t" src="t.csv");\n\n@table(of={t});')
    write('t.csv', 'a,b\nfirst,1')
    const child = spawn(
      process.execPath,
      [bin, 'render', 'a.md', '--to', 'page', '-o', 'a.html', '--watch'],
      {cwd}
    )
    onTestFinished(() => stop(child))
    await vi.waitFor(() => expect(existsSync(join(cwd, 'a.html'))).toBe(true), 30_000)

    await vi.waitFor(
      () => {
        if (!read('a.html').includes('second')) write('t.csv', 'a,b\nsecond,1')
        expect(read('a.html')).toContain('second')
      },
      {timeout: 30_000, interval: 1500}
    )
  })
})

test.each(['line', 'area'])(
  'a chart of the type %s adds up the rows of one day, and names each day once',
  async (type) => {
    const chart = (rows) =>
      page(`@chart(of={rows} type="${type}" x="d" y="n");`, {
        variables: {rows: rows.map(([day, n]) => ({d: `2025-01-0${day}`, n}))}
      })
    const totals = await chart([
      [1, 6],
      [2, 8]
    ])
    expect(
      await chart([
        [1, 1],
        [2, 2],
        [1, 5],
        [2, 6]
      ])
    ).toBe(totals)
    expect(totals.match(/Jan \d/g)).toEqual(['Jan 1', 'Jan 2'])
  }
)
