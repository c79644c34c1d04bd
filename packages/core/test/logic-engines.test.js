import remarkParse from '@emdd/core/parse'
import {nestingGuard} from '@emdd/limits'
import fc from 'fast-check'
import {emddFromMarkdown} from 'mdast-util-emdd'
import {emdd} from 'micromark-extension-emdd'
import remarkGfm from 'remark-gfm'
import {unified} from 'unified'
import {VFile} from 'vfile'
import {expect, test} from 'vitest'
import {logicNames, looseLogic, nestedLogic} from '../../../test/support/random-logic.js'
import {rounds} from '../../../test/support/rounds.js'

const {seed, numRuns} = rounds(1500)

const [auto, micromark] = ['auto', 'micromark'].map((engine) =>
  unified()
    .use(remarkParse, {engine})
    .data('micromarkExtensions', [emdd(logicNames), nestingGuard(100)])
    .data('fromMarkdownExtensions', [emddFromMarkdown()])
    .use(remarkGfm)
    .freeze()
)

/** Gives the engine that took it. */
function compare(source) {
  const file = new VFile(source)
  const tree = auto.parse(file)
  if (file.data.engine === 'native')
    expect(tree, JSON.stringify(source)).toEqual(micromark.parse(source))
  return file.data.engine
}

test.each([
  ['nested', nestedLogic],
  ['loose', looseLogic]
])('both engines give the same tree for %s containers', (_, documents) => {
  let native = 0

  fc.assert(
    fc.property(documents, (source) => {
      native += Number(compare(source) === 'native' && source.includes('):'))
    }),
    {seed, numRuns}
  )

  expect(native).toBeGreaterThan(numRuns / 20)
})

test.each([
  '# About @docArgs.title;\n\n@version; and v@pkg.version; for **@user.first_name;**, @tags.0; @a.b?;',
  '[Get v@pkg.version;](https://a.b/@pkg.version;/c), `a@@pkg.version;`, https://a.b/@c.d;',
  '@let(n={2});\n@if(test={n > 2}):\nMany\n@else(test={n == 2}):\n## Two\n@else:\nFew\n@end;\nAfter',
  '1. First\n@each(of={["a"]} as="step"):\n1. Do @step;\n@end;\n1. Last',
  '| a |\n| - |\n@each(of={b}):\n| @item.a; |\n@end;\n| @print(value={sum(b, "a")}); |',
  '- @if(test={a}):\n  b\n  @end;\n\n> @if(test={a}):\n> b\n> @end;',
  '@if(test={a}):\n```\n@end;\n```\n@end;',
  '@let(\n  a={{\n    b: 1\n  }}\n);\n\n@each(of={[\n  1\n]}):\nc\n@end;',
  'Blade has @if(user) and\n@each($a), and Objective-C has\n@end;'
])('%j is parsed natively', (source) => {
  expect(compare(source)).toBe('native')
})

test.each(['> @if():\n> a\n@let()\n```\n```', '- @if():\n  a\n@let();', '> @if():\n> a\n@if(\n):'])(
  'an unclosed container leaves the line under it lazy in %j',
  (source) => void compare(source)
)

test.each([auto, micromark])('containers count as nesting, with engine %#', (processor) => {
  const nested = (depth) => `${'@if():\n'.repeat(depth)}a\n${'@end;\n'.repeat(depth)}`
  expect(processor.parse(nested(100)).children).toHaveLength(1)
  for (const depth of [101, 20_000])
    expect(() => processor.parse(nested(depth))).toThrow('Containers are nested more than 100 deep')
})
