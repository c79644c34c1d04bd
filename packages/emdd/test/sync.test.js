import {mkdtempSync, rmSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join} from 'node:path'
import {decode, encode} from '@emdd/util/text'
import {VFile} from 'vfile'
import {afterAll, describe, expect, test} from 'vitest'
import {syncText} from '../dist/sync/sync-text.js'

const cwd = mkdtempSync(join(tmpdir(), 'emdd-sync-'))
afterAll(() => rmSync(cwd, {recursive: true}))

const end = '<!-- /emdd -->'
const open = (code) => `<!-- emdd: ${code} -->`
const include = (name) => open(`@include(src="${name}");`)
const two = open('@js(expr="1 + 1");')
const toc = open('@toc();')

for (const [name, text] of Object.entries({
  'usage.js': 'a || b\n\nc\n',
  'word.md': '*a* | b\nc\n',
  'part.md': '## Part\n\nText\n',
  'synced.md': `${two}\n\nkept\n\n${end}\n\nA ${two}2${end} \`${end}\`\n`,
  'linked.md': '[a][b]\n\n[b]: /c\n',
  'noted.md': 'a[^n]\n\n[^n]: b\n',
  'open.md': '<pre>\n'
}))
  writeFileSync(join(cwd, name), text)

async function attempt(source, options = {}) {
  const file = new VFile({cwd, path: 'README.md', value: source})
  const synced = await syncText(file, decode(source), options).catch((error) => {
    if (!file.messages.includes(error)) throw error
  })
  const messages = file.messages.map((it) => `${it.line}:${it.column} ${it.ruleId}`)
  return {text: synced?.text, messages}
}

/** Also holds that there is no message, and that a second run changes nothing. */
async function sync(source, options) {
  const {text, messages} = await attempt(source, options)
  expect(messages).toEqual([])
  expect(await attempt(text, options)).toEqual({text, messages})
  return text
}

/** `¦old¦new¦` is what a part holds before and after. */
async function check(sample, options) {
  const version = (which) => sample.replace(/¦([^¦]*)¦([^¦]*)¦/g, which)
  expect(await sync(version('$1'), options)).toBe(version('$2'))
}

test.each(
  Object.entries({
    blocks: `*  a  \n\n${include('usage.js')}¦\nold\n¦\n\n\`\`\`js\na || b\n\nc\n\`\`\`\n\n¦${end}\n__b__`,
    'a line': `a ${two}¦old¦2¦${end}, ${include('word.md')}¦¦*a* | b c¦${end}.`,
    'a tight list': `1. a\n   ${include('word.md')}¦\n   ¦\n   *a* | b\n   c\n   ¦${end}\n2. b`,
    'a quote': `> ${include('part.md')}¦\n> ¦\n>\n> ## Part\n>\n> Text\n>\n> ¦${end}`,
    'a line of its own': `${two}¦¦2¦${end}\n\n- ${include('word.md')}¦¦\n  *a* | b\n  c\n  ¦${end}`,
    'a footnote': `[^long]: ${include('word.md')}¦¦\n\n    *a* | b\n    c\n\n    ¦${end}`,
    cells: `| a |\n|-|\n| ${include('word.md')}¦¦*a* \\| b c¦${end} |\n|${open('@js(expr="0 \\|\\| 3");')}¦¦3¦${end}|`,
    'code in a cell': `| a |\n|-|\n| ${include('usage.js')}¦¦<pre><code class="language-js">a &#124;&#124; b&#10;&#10;c&#10;</code></pre>¦${end} |`,
    'raw HTML': `<p>${include('word.md')}¦¦<em>a</em> | b c¦${end}</p>\n\n${include('linked.md')}¦¦<a href="/c">a</a>¦${end} d`,
    'indented raw HTML': `<div>\n    ${include('word.md')}\n    ¦¦<em>a</em> | b c\n    ¦${end}\n</div>`,
    details: `<details>\n${include('part.md')}\n¦¦\n## Part\n\nText\n\n¦${end}\n</details>`,
    'raw HTML that a part ends': `<div>\n${two}¦old\n¦\n\n2\n\n¦${end}\n${include('word.md')}¦¦\n\n*a* | b\nc\n\n¦${end}`,
    'markers in a result': `${include('synced.md')}\n¦¦\nkept\n\nA 2 \`${end}\`\n\n¦${end}`,
    'a value like a marker': `a ${open('@print(value={"<!-" + "- /emdd -" + "->"});')}¦¦\\<!-- /emdd -->¦${end}`,
    'two hyphens': `a ${open('@print(value="--b");')}¦¦--b¦${end}`,
    definitions: `a ${include('linked.md')}¦¦[a](/c)¦${end} ${open('@js(expr="\'[d]\'");')}¦¦[d]¦${end}\n\n[d]: /e`,
    'a label that is taken': `[b]: /x\n\n${include('linked.md')}\n¦¦\n[a][b-1]\n\n[b-1]: /c\n\n¦${end}`,
    'a loop': `> <!-- emdd:\n> @each(of={[1, 2]} as="n"):\n> - @n;\n> @end;\n> -->\n>¦ ¦\n> - 1\n> - 2\n>\n> ¦${end}`,
    'front matter and shared variables': `---\nv: a*b\n---\n${open('@let(n={docArgs.v});')}${end}\n\nA ${open('@n;')}¦¦a\\*b¦${end} @n;`,
    'calls outside': `@js(expr="(");\n\n<p>@js(expr="(");</p>\n\n@toc(\n\na ${two}¦¦2¦${end}`,
    'markers in code': `\`${two}\`\n\n\`\`\`\n${two}\n\`\`\`\n\n    ${end}\n\n<pre>${two}</pre>\n\na <code>${end}</code> <!-- emdd-test: a -->`
  })
)('%s', (_, sample) => check(sample))

describe('toc', () => {
  test('sees the file and the other parts, but not what they held', () =>
    check(
      `${toc}\n¦¦\n- [A &#64;b; "c"](#a-b-c)\n  - [Part](#part)\n  - [Version 2](#version-2)\n  - [Part](#part-1)\n\n¦${end}\n# A @b; "c"\n${include('part.md')}\n¦## Old\n¦\n## Part\n\nText\n\n¦${end}\n## Version ${two}¦1¦2¦${end}\n## Part`,
      {preset: 'full', variables: {b: 'x'}}
    ))

  test('links to the ids that GitHub gives', () =>
    check(
      `${toc}\n¦¦\n- [Setup](#setup)\n- [Setup](#setup-1)\n- [B](#own)\n- [C 2](#c-2)\n\n¦${end}\n## <a id="setup"></a>Setup\n<h2>Setup</h2>\n<h2 id="own">B</h2>\n<h2>C ${two}¦¦2¦${end}</h2>`
    ))
})

test('variables and trust', async () => {
  await check(`a ${open('@v;')}¦¦\\*1\\*¦${end}`, {variables: {v: '*1*'}})
  expect((await attempt(`a ${two}${end}`, {trust: 'none'})).messages).toEqual(['1:14 not-trusted'])
  const own = '<script>a</script>\n\n'
  const marker = open('@lit(value="<p onclick=b>c</p>");')
  expect(await attempt(`${own}${marker}\n${end}`, {trust: 'none'})).toEqual({
    text: `${own}${marker}\n\n<p>c</p>\n\n${end}`,
    messages: [expect.stringContaining('removed-html')]
  })
})

test('line ends, the byte-order mark and the encoding stay', async () => {
  const word = include('word.md')
  await check(`\uFEFFa ${two}¦¦2¦${end}\n\r\n${word}\r\n¦¦\r\n*a* | b\r\nc\r\n\r\n¦${end}\r`)
  const legacy = encode(`é\n${open('@js(expr="\'\\u2192\'");')}\n${end}`, 'windows-1252')
  expect(await attempt(legacy)).toEqual({text: undefined, messages: ['2:12 invalid-result']})
})

test.each([
  [`a\n\n${two}\nb`, '3:1 invalid-marker'],
  [`a ${end}`, '1:3 invalid-marker'],
  [`${two}\n${two}\n${end}`, '1:1 invalid-marker'],
  [`- ${two}\n\n${end}`, '1:3 invalid-marker'],
  [`a ${two}\n${end}`, '1:3 invalid-marker'],
  [`${open('@js(expr="\'-->\'");')}\n${end}`, '1:1 invalid-marker'],
  [`${open('toc();')}\n${end}`, '1:12 invalid-marker'],
  [`${open('@tco();')}\n${end}`, '1:12 invalid-marker'],
  [`${open('@toc()')}\n${end}`, '1:12 invalid-marker'],
  [`${open('')}\n${end}`, '1:13 invalid-marker'],
  [`a ${open('@version;')}1${end}`, '1:14 invalid-marker'],
  [`a\n\n> b ${open('@js(expr="1 + c");')}${end}`, '3:30 js-error'],
  [`a\n\n${include('none.md')}\n${end}`, '3:12 include-not-found'],
  [`a ${include('part.md')}${end}`, '1:14 invalid-result'],
  [`a ${toc}${end}`, '1:14 invalid-result'],
  [`a ${include('noted.md')}${end}`, '1:14 invalid-result'],
  [`${include('open.md')}\n${end}`, '1:12 invalid-result']
])('%j is refused', async (source, message) => {
  const {text, messages} = await attempt(source)
  expect(text).toBeUndefined()
  expect(messages.at(-1)).toBe(message)
})

test('rows without their table are refused', async () => {
  const rows = open('\n@each(of={[1, 2]}):\n| @item; |\n@end;\n')
  expect((await attempt(`| a |\n| - |\n${rows}\n${end}\n`)).messages).toEqual([
    expect.stringMatching(/^4:1 /)
  ])
})

test("a bracket in a link's text is escaped", async () => {
  const marker = open('@print(value="a]b");')
  expect(await sync(`See [v${marker}${end}](u)`)).toBe(`See [v${marker}a\\]b${end}](u)`)
})
