import {findCalls} from 'mdast-util-emdd'
import {describe, expect, test} from 'vitest'
import {bare, parse} from './markdown.js'

const first = (source) => findCalls(parse(source))[0]
const slice = (source, {position}) => source.slice(position.start.offset, position.end.offset)

test('a fenced call', () => {
  expect(parse('@js(a="b")\n\n```ts title\nc\n```\n').children).toEqual([
    {
      type: 'emddBlock',
      name: 'js',
      args: {a: 'b'},
      value: 'c',
      lang: 'ts',
      data: {
        form: 'fenced',
        meta: 'title',
        valueStarts: {a: {line: 1, column: 8, offset: 7}},
        argumentPositions: {
          a: {
            name: {start: {line: 1, column: 5, offset: 4}, end: {line: 1, column: 6, offset: 5}},
            value: {start: {line: 1, column: 8, offset: 7}, end: {line: 1, column: 9, offset: 8}}
          }
        },
        bodyStart: {line: 4, column: 1, offset: 24}
      },
      position: {start: {line: 1, column: 1, offset: 0}, end: {line: 5, column: 4, offset: 29}}
    }
  ])
})

test('an inline call', () => {
  expect(first('a @js(); b')).toEqual({
    type: 'emddInline',
    name: 'js',
    args: {},
    data: {form: 'terminated', argumentPositions: {}},
    position: {start: {line: 1, column: 3, offset: 2}, end: {line: 1, column: 9, offset: 8}}
  })
})

describe('arguments', () => {
  test.each([
    ['@a(b, c = "d"\n  e=\'\',);', {b: 'true', c: 'd', e: ''}],
    [String.raw`@a(b="\" \' \\ \d \|" c='\" \'');`, {b: String.raw`" \' \ \d \|`, c: `\\" '`}],
    ['@a(b="*c* &amp; `d`\t<e>");', {b: '*c* &amp; `d`\t<e>'}],
    ['@a(b="c\r\n\r\n  d\re");', {b: 'c\n\n  d\ne'}],
    ['> - @a(b="c\n>\n>   > d");', {b: 'c\n\n> d'}],
    ['> x @a(b="c\n> d");', {b: 'c\nd'}],
    ['| a |\n| - |\n| @a(b="c \\| d"); |', {b: 'c | d'}]
  ])('%j', (source, args) => {
    expect(first(source).args).toEqual(args)
  })

  test('a repeated one is recorded', () => {
    expect(first('@a(b="1" b="2");')).toMatchObject({args: {b: '2'}, data: {repeated: ['b']}})
  })

  test('__proto__ is a name like any other', () => {
    expect(Object.entries(first('@a(__proto__="b");').args)).toEqual([['__proto__', 'b']])
  })
})

describe('bodies', () => {
  test.each([
    ['@a()\n```\n```', ''],
    ['@a()\n  ```\n    b\n c\n  ```', '  b\nc'],
    ['@a()\r\n~~~\r\nb\r\n\r\nc\r\n~~~\r\n', 'b\n\nc'],
    ['@a()\n```\n\\```\n\\\\```js\n \\```\n\\~~~\n```', '```\n\\```js\n \\```\n\\~~~'],
    ['@a()\n```\n> b\n- c\n```', '> b\n- c'],
    ['@a(){\n}', ''],
    ['@a(){ \t\n    b {\n\n      c\n    }\n} ', 'b {\n\n  c\n}'],
    ['  @a(){\n   }\n  }', '}'],
    ['@a(){\n\tb\n\t\tc\n}', 'b\n\tc'],
    ['@a(){\n> b\n};\n```\n}', '> b\n};\n```'],
    ['1. > @a(){\n   >   b\n   >\n   > }', 'b\n'],
    ['[^n]: @a()\n    ```\n    b\n    ```', 'b']
  ])('%j', (source, value) => {
    expect(first(source).value).toBe(value)
    expect(first(source).data.unclosed).toBeUndefined()
  })

  test.each(['@a()\n```', '@a(){', '@a()\n```\nb\n', '> @a(){\n> b\n}', '- @a()\n  ```\n- b'])(
    'unclosed: %j',
    (source) => {
      expect(first(source).data.unclosed).toBe(true)
    }
  )

  test.each(['> @a()\n> ```\n> b\n> ```', '> @a(\n> ){\n> b\n> }'])('start: %j', (source) => {
    expect(first(source).data.bodyStart).toEqual({line: 3, column: 3, offset: source.indexOf('b')})
  })
})

test('blank lines within a call do not loosen its list', () => {
  const [list] = parse('- @a()\n\n  ```\n\n  ```\n- @a(b="\n\n  ");\n- @a(){\n\n  }\n- c').children
  expect([list, ...list.children].map((node) => node.spread)).toEqual(Array(5).fill(false))
})

test("a call in an image's description stays as written", () => {
  expect(bare(parse('![a @b(c="*d*"); e](f)').children[0].children[0])).toEqual({
    type: 'image',
    alt: 'a @b(c="*d*"); e',
    title: null,
    url: 'f'
  })
})

describe('findCalls', () => {
  const names = (source, options) => findCalls(parse(source), options).map((call) => call.name)

  test('lists calls in document order, those in raw HTML too', () => {
    const source = '@a();\n\n> <p title="@b(x="1");">\n>  @c(y="<pre>"); @d();</p>\n\n*@e();*'
    expect(findCalls(parse(source)).map((call) => slice(source, call))).toEqual([
      '@a();',
      '@b(x="1");',
      '@c(y="<pre>");',
      '@d();',
      '@e();'
    ])
  })

  test('is exact under uneven prefixes when given the source', () => {
    const source = '><div>\n>@a();\n   > @b();\n></div>'
    const calls = findCalls(parse(source), {source})
    expect(calls.map((call) => slice(source, call))).toEqual(['@a();', '@b();'])
    expect(calls[1].position.start).toMatchObject({line: 3, column: 6})
  })

  test('takes names', () => {
    expect(names('<p>@a(); @b();</p>', {names: ['b']})).toEqual(['b'])
  })

  test.each([
    '<!-- > @a(); -->',
    '<pre><b title="@a();">@a();</b></pre>',
    '<CODE>@a();</CODE>',
    '<script>"</p>" + @a();</script>',
    '<style>@a();</style >',
    '<textarea>@a();</textarea>',
    '<i @a();></i>',
    '\\@a();'
  ])('passes over %s', (html) => {
    expect(names(`<div>${html}@after();</div>`)).toEqual(['after'])
  })
})

test.each(['>\t<hr>@a();', '>\t<hr>@a();\n> b', '-\t<hr>@a();', '  <hr>@a();\nb'])(
  'a call in raw HTML has its place in %j',
  (source) => {
    const [call] = findCalls(parse(source), {source})
    expect(call.position.start.offset).toBe(source.indexOf('@'))
  }
)
