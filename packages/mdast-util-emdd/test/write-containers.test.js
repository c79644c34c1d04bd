import {isDeepStrictEqual} from 'node:util'
import fc from 'fast-check'
import {findCalls} from 'mdast-util-emdd'
import {expect, test} from 'vitest'
import {logicNames, looseLogic, nestedLogic} from '../../../test/support/random-logic.js'
import {rounds} from '../../../test/support/rounds.js'
import {bare, parse, parsePlain, serialise, withoutCalls} from './markdown.js'

const {seed, numRuns} = rounds(400)
const rewrite = (source) => serialise(parse(source, logicNames), logicNames)

test.each([
  '@if(test={a}):\nb\n@else(test={c}):\n\nd\n\n@else:\n@end;\n',
  '@weave(a="b" c={d} e f="g" h={[\n1]}):\n<div>\n\n@end;\n',
  '* a\n@each(of={b} as="c"):\n* d\n@end;\n* e\n',
  '* a\n  @if():\n  b\n  * c\n  @end;\n  d\n* e\n',
  '* @if():\n  a\n\n  @end;\n',
  '* [x] a\n@if():\n* [ ] b\n@end;\n',
  '* a\n  @let(b="c\n  d")\n  ```\n  ```\n',
  '| a |\n| - |\n@each(of={b}):\n| @item; |\n| c |\n@end;\n| @print(value={d \\|\\| e}); |\n',
  '| a |\n| - |\n@weave();\n| b |\n@weave()\n```\n```\n',
  '| a |\n| - |\n\n@if():\n@end;\n\n\\| b |\n',
  '| @print(value={a \\|\\| b}); |\n| ------------------------- |\n',
  '@if():\n\\@end;\n\\@end;\n\\@else:\n@end; a @end;\n@end;\n',
  '@end;\n@else:\n@if(user)\n@each($a) and @if(b):\n\\@if(c):\n\\@if(d="*e*"):\n',
  '[a]: b\n@print(c="d\ne");\n----\n'
])('writes %j as it was', (source) => {
  expect(rewrite(source)).toBe(source)
})

test('sets nodes without positions apart', () => {
  expect(serialise(bare(parse('a\n@if():\nb\n@else:\nc\n@end;')))).toBe(
    'a\n\n@if():\n\nb\n\n@else:\n\nc\n\n@end;\n'
  )
})

test('refuses an `else` that has nothing to end', () => {
  const tree = parse('@if():\n@else:\n@end;')
  tree.children.shift()
  expect(() => serialise(tree)).toThrow('Cannot write `@else`')
})

// remark itself does not keep every list, such as `> - - a\n>\n>   1. b`.
function plainMarkdownSurvives(tree) {
  const plain = bare(withoutCalls(tree))
  return isDeepStrictEqual(bare(parsePlain(serialise(plain, {names: []}))), plain)
}

// A call is inline if its later lines are lazy. No serialiser writes lazy lines.
function hasLazyCall({type, children = []}) {
  const [first] = children
  if (type !== 'paragraph' && type !== 'heading') return children.some(hasLazyCall)
  return first?.type === 'emddInline' && first.position.start.line < first.position.end.line
}

test.each([
  ['nested', nestedLogic],
  ['loose', looseLogic]
])('parse, serialise, parse gives the same tree for %s containers', (_, documents) => {
  let containers = 0

  fc.assert(
    fc.property(documents, (source) => {
      const tree = parse(source, logicNames)
      fc.pre(plainMarkdownSurvives(tree) && !hasLazyCall(tree))
      containers += findCalls(tree).filter(({children}) => children).length
      expect(bare(parse(serialise(tree, logicNames), logicNames))).toEqual(bare(tree))
    }),
    {seed, numRuns}
  )

  expect(containers).toBeGreaterThan(numRuns / 4)
})
