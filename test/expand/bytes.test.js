import {originalPositionFor, TraceMap} from '@jridgewell/trace-mapping'
import {compile as compileMdx} from '@mdx-js/mdx'
import {compile, createProcessor, defineRule, render, renderSync, text} from 'emdd'
import {describe, expect, test} from 'vitest'
import {cwd, write} from '../support/command.js'

const variables = {v: '2.1', yes: true, rows: ['a', 'b'], empty: ''}
const run = (source, options, path = 'page.md') =>
  renderSync({cwd, path, value: source}, {to: 'expanded', variables, ...options})
const expand = (...all) => String(run(...all))
const foreign = '[[toc]] {{ a[0] }} <X @click="go"> [a](b){target="_self"} __a__  &copy; 9:30 \\_'

test.each([
  '',
  `\uFEFF---\r\na: [\r\n---\r\n* a\r\n\r\n\r\n${foreign}`,
  '+++\ntitle = "@v;"\n+++\n\nann@example.com `@other;` \\@v;\n',
  '>'.repeat(1000)
])('%j comes back as it is', (source) => {
  expect(run(source)).toMatchObject({value: source, messages: []})
})

test.each([
  [`${foreign} @v; **@v;** v@v;.  \n`, `${foreign} 2.1 **2.1** v2.1.  \n`],
  [
    '\uFEFFa @v;\r\nb\n\n\n@if(test={yes}):\r\nc\r\n@end;\r\n\r\nd',
    '\uFEFFa 2.1\r\nb\r\n\r\n\r\nc\r\n\r\nd'
  ],
  ['---\nv:   1.10 # @v;\n---\n# @docArgs.v; #\n', '---\nv:   1.10 # @v;\n---\n# 1.10 #\n'],
  [`@if(test={!yes}):\nHidden\n@else:\n${foreign}\n\n\n+   a\n@end;\n`, `${foreign}\n\n\n+   a\n`],
  ['>a @v;\nlazy\n>\n>  *  b', '>a 2.1\nlazy\n>\n>  *  b'],
  ['* a\n@each(of={rows}):\n- _@item;_\n@end;\n* z\n', '* a\n* _a_\n* _b_\n* z\n'],
  [
    '|a|b|\n|-|:-|\n@each(of={rows}):\n|@item;|  {{ x }}|\n@end;\n',
    '|a|b|\n|-|:-|\n|a|  {{ x }}|\n|b|  {{ x }}|\n'
  ],
  ['~~~~ sh  {1}\nnpm i a@@v;\n~~~~\n', '~~~~ sh  {1}\nnpm i a@2.1\n~~~~\n'],
  ['a <X\n   b="c\nd @v;"/> `` e\n@v; ``', 'a <X\n   b="c\nd 2.1"/> `` e\n2.1 ``'],
  ['!!! note\n\n    Get *@v;*.\n', '!!! note\n\n    Get *2.1*.\n'],
  ['::: tip @v;\n<Badge text="@v;" />\n:::\n', '::: tip 2.1\n<Badge text="2.1" />\n:::\n'],
  [
    '@template(name="t" args="a")\n```html\n<Card :n="1" a="@a;" />\n```\n\n@weave(name="t" a="x");\n',
    '<Card :n="1" a="x" />\n'
  ],
  ['@let(n={1});\n\n@n;. {{ a[0] }} *@empty;*', '&#49;. {{ a[0] }} <em></em>']
])('%j keeps its other bytes', (source, expanded) => {
  expect(expand(source)).toBe(expanded)
})

test('an included file keeps its bytes, but for its URLs, its headings and the prefix around it', () => {
  write(
    'sub/part.md',
    `---\na: 1\n---\n#  Part\n\n:::note\n${foreign.replace('(b)', '(/b)')}\n![a](a.png) @v;\n:::\n`
  )
  const part = `###  Part\n\n:::note\n${foreign.replace('(b)', '(/b)')}\n![a](sub/a.png) 2.1\n:::`
  const call = '@include(src="sub/part.md" shift="2");'
  expect(expand(`A\n\n${call}\n`)).toBe(`A\n\n${part}\n`)
  expect(expand(`> 1. A\n>\n>    ${call}\n`)).toBe(
    `> 1. A\n>\n${part.replace(/^/gm, '>    ').replace(/ +$/gm, '')}\n`
  )
})

test('it works with rules, with `compile` and with a processor', async () => {
  const rule = defineRule({name: 'issue', match: /#(\d+)/, render: ([, n]) => text(`No. ${n}`)})
  expect(expand('__a__ #1\r\n', {rules: [rule]})).toBe('__a__ No. 1\r\n')
  const compiled = compile('__@v;__\r\n', {to: 'expanded'})
  expect([1, 2].map((v) => String(compiled.renderSync({variables: {v}})))).toEqual([
    '__1__\r\n',
    '__2__\r\n'
  ])
  expect(String(await createProcessor({to: 'expanded', variables}).process('__@v;__\r\n'))).toBe(
    '__2.1__\r\n'
  )
})

describe.each(['expanded', 'markdown'])('as %s', (to) => {
  const written = (source, v) => run(source, {to, variables: {v}})

  test.each(['{{ secret }}', '{% raw %}', '{x}', '{{< x >}}'])(
    'the value %j is no tag of a template language',
    (v) => {
      const source =
        '# @v;\n\n[@v;](/@v; "@v;") ![@v;](a) <i title="@v;">@print(value={v});</i>\n\n<p>@v;</p>\n\n{{own}}'
      expect(String(written(source, v)).match(/\{.*/g)).toEqual(['{{own}}'])
    }
  )

  test('a code span becomes an element, and a code block gets a warning', () => {
    expect(String(written('`@v;`', '{{a}}')).trim()).toBe('<code>&#123;&#123;a&#125;&#125;</code>')
    expect(String(written('`@v;`', '{a}')).trim()).toBe('`{a}`')
    expect(written('\n```\n@v;\n```', '{{a}}').messages).toMatchObject([
      {ruleId: 'unsafe-code', line: 2}
    ])
    expect(written('```\n{{ own }} @v;\n```', '{a}').messages).toEqual([])
  })

  test.each([
    ['`@a;` `@b;`', {variables: {a: '', b: '@js(expr="6*7"); <img src=x onerror=f()>`'}}],
    ['Hi @v;', {variables: {v: '@key;', key: 'secret'}}],
    ['Hi @v;', {variables: {v: 'https://a.example or ann@a.example'}}],
    ['<b title="@v;">t</b>', {trust: 'none', variables: {v: '<b>x</b>'}}],
    ['---\ntitle: A\n---\n\nA[^n]\n\n[^n]: data:x', {trust: 'none'}]
  ])('%j gives the same page again', (source, options) => {
    const again = renderSync(String(renderSync(source, {...options, to})), options)
    const file = renderSync(source, options)
    expect([String(again).replaceAll('<!---->', ''), again.data.docArgs]).toEqual([
      String(file),
      file.data.docArgs
    ])
  })

  test('the trust holds, with or without a call', () => {
    const {value, messages} = run('a <script>b</script> [c](javascript:d) <i onclick="e">f</i>', {
      to,
      trust: 'none'
    })
    expect(value.trim()).toBe('a  [c]() <i>f</i>')
    expect(messages).toMatchObject([{ruleId: 'removed-html'}])
    expect(() => run('@js(expr="1");', {to, trust: 'none'})).toThrow('no code runs')
  })
})

test('a condition that another tool would show as the text of a note is an error', () => {
  expect(() => run('!!! note\n\n    @if(test={!yes}):\n    Hidden\n    @end;')).toThrow(
    expect.objectContaining({ruleId: 'indented-content', line: 3})
  )
})

test('a value that MkDocs would read as markup in a note gets a warning', () => {
  expect(run('=== "Tab"\n\n    Hi @v;', {variables: {v: '<b>'}}).messages).toMatchObject([
    {ruleId: 'unsafe-code', line: 3}
  ])
})

test('an MDX file stays MDX', async () => {
  const source = `import {A} from './a.js'

<A   b="@v;" c={{d: '@v;'}}>
  @if(test={yes}):
  Hi @odd; {1 +  1}
  @else:
  Hidden
  @end;
</A>

@lit(value="<p>{a}<br><!-- b --></p>");

@Chart(rows={rows});
`
  const expanded = expand(
    source,
    {variables: {...variables, odd: '{x} <X> a < b'}, components: ['Chart']},
    'page.mdx'
  )
  expect(expanded).toBe(`import {A} from './a.js'

<A   b="2.1" c={{d: '@v;'}}>
  Hi &#123;x&#125; &lt;X> a &lt; b {1 +  1}
</A>

<p>&#123;a&#125;<br /></p>

<Chart rows={["a","b"]} />
`)
  expect(String(await compileMdx(expanded))).toContain('Hi {x} <X> a < b ')
  await expect(render({path: 'a.mdx', value: '@v;\n\n<A'}, {to: 'expanded'})).rejects.toMatchObject(
    {line: 3}
  )
})

test("the source map leads to the author's lines", () => {
  write('part.md', '\n\nPart @v; end')
  const {value, data} = run(
    '@let(a="1");\n\n@if(test={yes}):\nOne\nTwo\n@end;\n\n> @include(src="part.md");\n\n@js(expr="\'<hr>\'");\n\nLast'
  )
  const map = new TraceMap(data.sourceMap)

  function originOf(word) {
    const before = value.slice(0, value.indexOf(word)).split('\n')
    const {source, line, column} = originalPositionFor(map, {
      line: before.length,
      column: before.at(-1).length
    })
    return `${source}:${line}:${column}`
  }

  expect(['Two', 'Part', '2.1', ' end', '<hr>', 'Last'].map(originOf)).toEqual([
    'page.md:5:0',
    'part.md:3:0',
    'part.md:3:5',
    'part.md:3:8',
    'page.md:10:0',
    'page.md:12:0'
  ])
})

test.each([
  ['<Tabs>\n\n    @if(test={false}):\n    a\n    @end;\n', 'indented-content'],
  ['/// note\n\n    @if(test={false}):\n    a\n    @end;\n', 'indented-content'],
  ['!!! note\n    @if(test={false}):\n    a\n    @end;\n', 'malformed-call'],
  ['<details>\n@if(test={false}):\na\n@end;\n</details>', 'malformed-call'],
  ['@if(a):\n\nb\n\n@end;', 'malformed-call'],
  ['@if (test={false}):\n\na\n\n@end;', 'malformed-call']
])('a condition that is not read is an error in %j', (source, ruleId) =>
  expect(render(source, {to: 'expanded'})).rejects.toMatchObject({ruleId})
)
