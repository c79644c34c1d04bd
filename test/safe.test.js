// `emdd/safe` has smaller parsers for expressions, YAML, CSV and HTML. These hold it to the results of the usual ones.
import {readdirSync} from 'node:fs'
import {definePlugin, html} from 'emdd/remark'
import safe from 'emdd/safe'
import fc from 'fast-check'
import {VFile} from 'vfile'
import {expect, test} from 'vitest'
import {readCases} from './support/cases.js'
import {plainPipeline} from './support/pipelines.js'
import {rounds} from './support/rounds.js'
import {fenced} from './support/site.js'

const plugins = [definePlugin({name: 'bold', transform: ({args}) => html`<b>${args.a}</b>`})]
const options = {trust: 'none', plugins, variables: {a: {b: [1, 'c']}, e: 2}}
const [usual, slim] = [undefined, safe].map((plugin) => plainPipeline({options, plugin}).freeze())

function outcomeOf(processor, source) {
  const file = new VFile(source)

  try {
    processor.processSync(file)
  } catch (error) {
    if (!error.ruleId) throw error
    file.value = ''
  }

  return [String(file), ...file.messages.map(({ruleId, line}) => `${ruleId} ${line}`)]
}

const expectSame = (source) =>
  expect([source, outcomeOf(slim, source)]).toEqual([source, outcomeOf(usual, source)])
const folder = new URL('cases/', import.meta.url)

test.each(readdirSync(folder))('the cases of %s', (name) => {
  for (const {source} of readCases(new URL(name, folder))) expectSame(source)
})

test('a plugin that was written for emdd/remark', () => {
  expect(outcomeOf(slim, 'a @bold(a="<i>");')).toEqual(['<p>a <b>&#x3C;i></b></p>'])
})

test('random expressions', () => {
  const pieces =
    String.raw`a e é .b ?.b [0] ?.[1] 1 1.5 .5 1e3 0x1f 1_0 010 'x' "\n\u00e9\x41\u{1F600}\q" '\u' true null undefined
    class + - * / % ! == != === < <= && || ?? ? : ( ) [ ] {b: {a} } , upper( sum( => = ** ++ | ... /*c*/`.split(
      /\s+/
    )
  const template = ['`x${', '}y`', '`z`', ' ']
  const {expression} = fc.letrec((tie) => ({
    expression: fc.oneof(
      {depthSize: 'small'},
      fc.constantFrom(
        'a.b[0]',
        'é',
        '1.5',
        "'x'",
        'null',
        'true',
        'z ?? 3',
        '[1, 2,]',
        '{e, "k": 1, [1]: 2}.k'
      ),
      fc
        .tuple(
          tie('expression'),
          fc.constantFrom(...'+ - * / % == != < >= && || ??'.split(' ')),
          tie('expression')
        )
        .map((it) => it.join(' ')),
      fc
        .tuple(
          fc.constantFrom('(#)', '!#', '- #', '`a${#}b`', '[#][0]', '# ? 1 : 2', '0 ? 1 : #'),
          tie('expression')
        )
        .map(([form, it]) => form.replace('#', () => it))
    )
  }))
  const jumble = fc
    .array(fc.constantFrom(...pieces, ...template), {minLength: 1, maxLength: 5})
    .map((it) => it.join(''))
  fc.assert(
    fc.property(fc.oneof(expression, jumble), (it) => void expectSame(`@print(value={${it}});`)),
    rounds(25_000)
  )
})

test.each([
  'a: &x {b: [1, 2.5, no, ~, 0x1f]}\nc: {<<: *x, d: "e\\n"}\nf: |\n  g\n  h\ni: 2024-01-02',
  'a: b: c',
  'a: 1\na: 2',
  'a: &a [*a]',
  `a: ${'['.repeat(2000)}`,
  `a0: &a0 [x]\n${Array.from({length: 30}, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`).join('\n')}`,
  '__proto__: {a: 1}\né: 1'
])('the YAML %#', (yaml) => {
  expectSame(
    `${fenced('data(name="d")', yaml, 'yaml')}\n@each(of={entries(d)}):\n@item.key;\n@end;\n\n@print(value={join(d.c?.b ?? [], '/') + (d.f ?? '') + (d.i ?? '')});`
  )
})

test('random tables', () => {
  const text = fc
    .array(fc.constantFrom(...'ab1,,;\t \n\n""\u00A0', '","', '"\n"', 'a,b\n'), {maxLength: 16})
    .map((it) => it.join(''))
  const cells = '@each(of={d}):\n@print(value={join(pluck(entries(item), "value"), "/")});\n@end;'
  expect(outcomeOf(slim, `${fenced('data(name="d")', 'a,b\n"1,2",3', 'csv')}\n${cells}`)).toEqual([
    '<p>1,2/3</p>'
  ])
  fc.assert(
    fc.property(text, fc.constantFrom('csv', 'tsv'), (it, lang) => {
      expectSame(`${fenced('data(name="d")', it, lang)}\n${cells}`)
    }),
    rounds(2500)
  )
})

test.each([
  '<ul><li>a<li>b &amp; &eacute;</ul><p>c<p>d<br>e',
  '<table>\n<tr><td colspan=2>a<td>b\n<tr><td>c</table>',
  '<pre>\na</pre><details open><summary>b</summary></details><!-- c -->',
  '<a href="jav&#97;script:a" onclick=b TITLE="<c>">d</a><img src=x onerror=e>',
  '<script>a<b></script><style>c</style><svg><script>d</script></svg><template><i>e</i></template>f',
  '<math><mi mathvariant="bold">a</mi></math><textarea><img src=x onerror=b></textarea>',
  '<div>'.repeat(5000)
])('the HTML %#', (markup) => expectSame(fenced('lit()', markup)))

test('the ids of headings', () => {
  const ranges = [
    [0xa1, 0x61c],
    [0x900, 0x97f],
    [0x1e00, 0x2b7f],
    [0x3000, 0x30ff],
    [0x1f300, 0x1f64f]
  ]
  const text = ranges
    .flatMap(([from, to]) =>
      Array.from({length: to - from}, (_, at) => String.fromCodePoint(from + at))
    )
    .join('')
  expectSame(`@toc();\n\n## A-b_c (d) ${text.replace(/\p{Cn}/gu, '')}`)
})
