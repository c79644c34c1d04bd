// Copies of `include` and `toc`, which have to give what the built-ins give at each level of trust.
import assert from 'node:assert/strict'
import {mkdirSync, writeFileSync} from 'node:fs'
import {type Doc, definePlugin, html, type Markup, type Options, render} from 'emdd'

const include = definePlugin({
  name: 'include',
  parameters: {src: {type: 'string', required: true}, lines: {type: 'string'}},
  transform({args: {src, lines}}, doc) {
    const {value} = doc.readFile(src, {lines})
    if (src.endsWith('.md')) return doc.parse(value)
    return {type: 'code', lang: src.split('.').at(-1), value: value.trimEnd()}
  }
})

function toItems([first, ...rest]: ReturnType<Doc['headings']>): Markup[] {
  if (!first) return []
  const end = [...rest, first].findIndex(({depth}) => depth <= first.depth)
  const nested = end > 0 ? html`<ul>${toItems(rest.slice(0, end))}</ul>` : ''
  const item = html`<li class="h${first.depth}-toc"><a href="#${first.id}">${first.text}</a>${nested}</li>`
  return [item, ...toItems(rest.slice(end))]
}

const toc = definePlugin({
  name: 'toc',
  phase: 'post',
  transform: (_, doc) => html`<ul class="toc">${toItems(doc.headings())}</ul>`
})

mkdirSync('parts')
writeFileSync(
  'parts/a.md',
  '---\nb: c\n---\n## Part\n\n![](d.png)\n\n@include(src="e.js" lines="2");'
)
writeFileSync('parts/e.js', 'one\ntwo\n')
writeFileSync('parts/faulty.md', '\n\n@js(expr="a b");')
writeFileSync('parts/loop.md', '@include(src="loop.md");')

async function outcome(value: string, options: Options): Promise<string> {
  const file = await render({path: 'page.md', value}, options).catch((error) => error)
  const messages = file.messages.map((it: {ruleId: string}) => `${it} [${it.ruleId}]`)
  return JSON.stringify([String(file), messages, file.data?.dependencies])
}

for (const trust of ['full', 'sandbox', 'none'] as const) {
  const expected = (text: string) => (trust === 'none' ? 'not-trusted' : text)

  for (const [source, sign] of [
    ['@toc();\n\n# A\n\n<h3>B</h3>\n\n# A', '#a-1'],
    ['@toc();\n\n# A\n\n@include(src="parts/a.md");', expected('parts/d.png')],
    ['@include(src="parts/faulty.md");', expected('faulty.md:3:')],
    ['@include(src="parts/loop.md");', expected('include-cycle')],
    ['@include(src="../a.md");', expected('include-outside-root')]
  ] as const) {
    const copied = await outcome(source, {
      trust,
      root: '.',
      builtins: ['js'],
      plugins: [include, toc]
    })
    assert.equal(copied, await outcome(source, {trust, root: '.'}))
    assert.ok(copied.includes(sign), copied)
  }

  console.log(trust)
}
