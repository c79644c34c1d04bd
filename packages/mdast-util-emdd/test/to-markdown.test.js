import {expect, test} from 'vitest'
import {bare, parse, serialise} from './markdown.js'

const paragraph = (...children) => ({type: 'root', children: [{type: 'paragraph', children}]})

test.each([
  '@a(b="c" d e="true" f=\'"g"\' h="/\\d+/");\n',
  '@a()\n````js title="b"\n```\n\\\\```\n````\n',
  '@a();\n@b();\nhard-wrapped\n\n@c();\n\nnot joined\n',
  '[a]: b\n@c();\n',
  'a *@b(c="d\ne");*\n=====\n',
  '* a\n  @b()\n  ```\n  ```\n',
  '| a             |\n| ------------- |\n| @b(c="d\\|e"); |\n'
])('writes %j as it was', (source) => {
  expect(serialise(parse(source))).toBe(source)
})

test('writes a braced body as a fence', () => {
  expect(serialise(parse('@a(){\n  b\n}'))).toBe('@a()\n```\nb\n```\n')
})

test('escapes text that looks like a call, and with names only those', () => {
  const tree = paragraph({type: 'text', value: '@js(); @media(print); @js'})
  expect(serialise(tree)).toBe('\\@js(); \\@media(print); @js\n')
  expect(serialise(tree, {names: ['js']})).toBe('\\@js(); @media(print); @js\n')
  expect(bare(parse(serialise(tree)))).toEqual(tree)
})

test.each(['c\n\nd', 'c\n# d', 'c\n> d', 'c\n-|\n', 'c\n===\n'])(
  'refuses the inline value %j, which no paragraph can hold',
  (b) => {
    const tree = paragraph({type: 'emddInline', name: 'a', args: {b}})
    expect(() => serialise(tree)).toThrow(/line end in one of its values/)
  }
)
