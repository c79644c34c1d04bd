import {findExamples} from '@emdd/doctest'
import {expect, test} from 'vitest'

const found = (value, path = 'a.md') =>
  findExamples({path, value}).map(({lang, codeLine, code}) => `${lang} ${codeLine} ${code}`)
const optionsOf = (value, path = 'a.md') =>
  findExamples({path, value}).map((it) => it.fault ?? it.options)

test('fences in any container, but no body of a call and no other language', () => {
  const source =
    '> - ```js\n>   a\n>   ```\n\n[^n]: x\n\n    ~~~TS title="b"\n    b\n    ~~~\n\n@note()\n```js\nc\n```\n\n```ruby\nd\n```\n\n````md\n```js\ne\n```\n````\n\n```sh\nrm -r f\n```'
  expect(found(source)).toEqual(['js 2 a', 'ts 8 b'])
})

test('fences between the lines of a call, whose output is in the same branch', () => {
  const source =
    '@if(test={a}):\n```js\nb\n```\n@else:\n```\nc\n```\n- ```js\n  d\n  ```\n@end;\n```\ne\n```'
  expect(found(source)).toEqual(['js 3 b', 'js 10 d'])
  expect(findExamples({path: 'a.md', value: source}).map((it) => it.output?.text)).toEqual([
    undefined,
    'e'
  ])
})

test('components in MDX and Svelte hide no fence', () => {
  const source =
    '<Tabs>\n    <Tab>\n    {/* emdd-test: xfail */}\n    ```js\n    a\n    ```\n    </Tab>\n</Tabs>'
  expect(found(source, 'a.mdx')).toEqual(['js 5 a'])
  expect(optionsOf(source, 'a.svx')).toMatchObject([{xfail: true}])
})

test('options stand in the info string or in a comment just above', () => {
  expect(
    optionsOf(
      '```{.js continuation retry:2 fixture:a fixture:b name="x y" +NUMBER hl_lines="1"}\na\n```'
    )
  ).toEqual([
    {continuation: true, retry: 2, fixtures: ['a', 'b'], name: 'x y', flags: {NUMBER: true}}
  ])
  expect(
    optionsOf(
      '<!-- pmd-metadata: notest -->\n```js\na\n```\n<!-- emdd-test: skipif="f(1) == 2" -->\n\n```js\nb\n```'
    )
  ).toMatchObject([{skip: true}, {skipif: 'f(1) == 2'}])
  expect(optionsOf('<!-- emdd-test: skip -->\n\nText\n\n```js\na\n```')[0].skip).toBeUndefined()
})

test.each([
  ['<!-- emdd-test: skp -->\n```js\na\n```', 'Did you mean `skip`?'],
  ['```js timeout:soon\na\n```', 'takes a whole number'],
  ['```js\na // doctest: +ELIPSIS\n```', 'Did you mean `ELLIPSIS`?']
])('a mistake in %j is named', (source, reason) => {
  expect(optionsOf(source)).toEqual([expect.stringContaining(reason)])
})

test('code in a comment, bare or fenced', () => {
  const source =
    '<!-- emdd-test: setup\nconst a = 1\n\nb()\n-->\n\n<!-- emdd-test:\n```python\nc\n```\n-->\n\n<!-- emdd-test: d() -->\n\n<!-- emdd-test: sh setup\ne\n-->'
  expect(found(source)).toEqual(['js 2 const a = 1\n\nb()', 'python 9 c', 'js 13 d()', 'sh 16 e'])
  expect(optionsOf(source).map((it) => it.setup)).toEqual([true, undefined, undefined, true])
})

test('an output fence belongs to the code before it in its section', () => {
  const outputs = (source) => findExamples(source).map((it) => it.output?.text)
  expect(outputs('```js\na\n```\nGives:\n```json\n{}\n```\n```output\nb\n```')).toEqual(['b'])
  expect(outputs('```js\na\n```\n# Next\n```output\nb\n```')).toEqual([undefined])
  expect(outputs('```js\na\n```\n```ruby\nb\n```\n```\nc\n```')).toEqual([undefined])
})

test('doc comments, and not what only looks like one', () => {
  const source = [
    'const text = `/** @example no() */`',
    '/**',
    ' * Adds.',
    ' * ```js',
    ' * a()',
    ' * ```',
    ' * @example <caption>Two</caption>',
    ' * b()',
    ' * @example Three',
    ' * ```',
    ' * c()',
    ' * ```',
    ' * @returns nothing',
    ' */',
    '/** @example d() // => 1 */'
  ].join('\n')
  expect(found(source, 'a.ts')).toEqual([
    'js 5 a()',
    'ts 7 \nb()',
    'ts 11 c()',
    'ts 15 d() // => 1'
  ])
  expect(optionsOf(source, 'a.ts').map((it) => it.name)).toEqual([
    undefined,
    'Two',
    'Three',
    undefined
  ])
})

test('bare sessions in text', () => {
  expect(found('Title\n\n    >>> 1\n    1\nText\n\n> 2\n2\n\n$ echo', 'a.rst')).toEqual([
    'python 3 >>> 1\n1',
    'js 7 > 2\n2',
    'sh 10 $ echo'
  ])
})
