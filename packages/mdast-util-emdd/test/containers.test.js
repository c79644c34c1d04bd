import {emddFromMarkdown, findCalls} from 'mdast-util-emdd'
import {fromMarkdown} from 'mdast-util-from-markdown'
import {emdd} from 'micromark-extension-emdd'
import {describe, expect, test} from 'vitest'
import {parse, parsePlain} from './markdown.js'

const options = {
  names: ['if', 'each', 'else', 'slot', 'js'],
  onlyContainers: ['if', 'each', 'else', 'slot']
}

/** The blocks of a tree in brief. A paragraph is its text. */
function outline(node) {
  if (node.type === 'paragraph')
    return JSON.stringify(node.children.map((it) => it.value ?? `<${it.name}>`).join(''))
  const name =
    node.type === 'emddContainer' ? `@${node.name}${node.data.unclosed ? '!' : ''}` : node.type
  if (!node.children || node.type === 'table' || node.type === 'heading') return name
  const inner = node.children.map(outline).join(' ')
  return node.type === 'root' ? inner : `${name}(${inner})`
}

test.each([
  ['@if():\na\n@end;\nb', '@if("a") "b"'],
  ['a\n   @js(b="c"): \n@end;\t\n===', '"a" @js() "==="'],
  ['@if():\r\na\r\n@else(b={c}):\r\n@else:\r\nd\r\n@end;\r\n', '@if("a") @else() @else("d")'],
  ['@each():\n@if():\n@end;\n@else:\n@end;\n@end;', '@each(@if()) @else() "@end;"'],
  ['@if():\n@slot():\n@else:\n@end;\n@end;', '@if(@slot("@else:"))'],
  ['a\n@if(\n  b={[\n1]}\n):\nc\n@end;', '"a" @if("c")'],
  [
    '1. a\n@each():\n2. b\n@end;\n3. c',
    'list(listItem("a")) @each(list(listItem("b"))) list(listItem("c"))'
  ],
  ['|a|\n|-|\n@each():\n|b|\n@end;\n|c|', 'table @each("|b|") "|c|"'],
  ['@if():\n|a|\n|-|\n@end;', '@if(table)'],
  ['@if():\n```\n@end;\n```\n@end;', '@if(code)'],
  ['@if():\n> - a\n@end;', '@if(blockquote(list(listItem("a"))))'],
  ['> @if():\n> - a\n>@end;', 'blockquote(@if(list(listItem("a"))))'],
  ['- @if():\n  > a\n\n  @end;', 'list(listItem(@if(blockquote("a"))))'],
  ['[^a]: @if():\n    b\n    @end;', 'footnoteDefinition(@if("b"))'],
  ['> @if():\n> a\n@end;', 'blockquote(@if!("a\\n@end;"))'],
  ['> @if():\n\n> @end;', 'blockquote(@if!()) blockquote("@end;")'],
  ['- @if():\n- @end;', 'list(listItem(@if!()) listItem("@end;"))'],
  ['@if():\n- a\n  @end;\n@end;', '@if(list(listItem("a\\n@end;")))'],
  ['@if():\n@js(a="\n@end;\nb', '@if("@js(a=\\"") "b"'],
  ['---\n@if():\n@js();\n@end;', 'thematicBreak @if(emddBlock)']
])('%j', (source, expected) => {
  expect(outline(parse(source, options))).toBe(expected)
})

test.each([
  'a\n@end;\nb',
  '- a\n@else:\n@else(b={c}):\n===',
  '|a|\n|-|\n@end;',
  '@if(user);\n\na @each(b); c',
  '@each(a)\n```\nb\n```',
  '@if(): a\n\n@if() :\n\n\\@if():\n\n@other():\n@end;',
  '@js(a={@b});\n\n@js(a={\\b});\n\n@js(a={b}c);'
])('%j is plain Markdown', (source) => {
  expect(parse(source, options)).toEqual(parsePlain(source))
})

test('each container of a chain covers its own lines', () => {
  const source = '@if(a={b}):\nc\n\n@else():\n@else:\nd\n@end; \n\n@if():\n\ne\n'
  const written = parse(source).children.map(({position}) =>
    source.slice(position.start.offset, position.end.offset)
  )
  expect(written).toEqual(['@if(a={b}):\nc', '@else():', '@else:\nd\n@end;', '@if():\n\ne'])
})

test.each([
  ['@if():\n<div>\n@end;', {line: 3, by: 'html'}],
  ['@if():\n@if():\n<div>\n@end;\n\n@end;', {line: 4, by: 'html'}],
  ['@if():\n- a\n  @end;', {line: 3, by: 'list'}],
  ['@if():\n> @end;', {line: 2, by: 'quote'}],
  ['@if():\n[^a]: b\n    @end;', {line: 3, by: 'footnote'}],
  ['@if():\n    a\n    @end;', {line: 3, by: 'code'}],
  ['@if():\na\n    @end;', {line: 3, by: 'code'}],
  ['@if():\n```\n@end;\n```', undefined],
  ['@if():\na', undefined]
])('tells what swallowed the end of %j', (source, swallowedEnd) => {
  expect(parse(source).children[0].data).toEqual({
    form: 'container',
    argumentPositions: {},
    unclosed: true,
    swallowedEnd
  })
})

test('`findCalls` lists containers and the calls in them', () => {
  const calls = findCalls(parse('@if():\n@a();\n@else:\n<p>@b(c={d});</p>\n\n@end;'))
  expect(calls.map(({name}) => name)).toEqual(['if', 'a', 'else', 'b'])
  expect(calls[3].expressions).toEqual({c: 'd'})
})

test('containers may nest more deeply than the stack', () => {
  const extensions = {extensions: [emdd()], mdastExtensions: [emddFromMarkdown()]}
  expect(findCalls(fromMarkdown('@a():\n'.repeat(12_000), extensions))).toHaveLength(12_000)
})

describe('an expression', () => {
  test('with a substitution passes over only a few heads, which keeps scanning linear', () => {
    const first = (heads) => findCalls(parse(`@a(b={\`\${c}${'@d('.repeat(heads)}\`});`))[0]
    expect([first(16)?.name, first(17)]).toEqual(['a', undefined])
  })

  test.each([
    '',
    ' a + 1 ',
    `{a: '}', b: "');"}.b`,
    `'@a(\\'' + "\\\\"`,
    `\`a\${{b: \`}\${c}\`}.b}\\\${'\``,
    '[\n1,\n2]'
  ])('%j ends at its own brace', (source) => {
    for (const text of [`@a(b={${source}});`, `c @a(b = {${source}});`, `<p>@a(b={${source}});`]) {
      const [call] = findCalls(parse(text))
      expect([call.args, call.expressions]).toEqual([{}, {b: source}])
      expect(call.data.valueStarts.b.offset).toBe(text.indexOf('{') + 1)
    }
  })

  test('loses the escapes of pipes in a cell', () => {
    expect(findCalls(parse('|@a(b={c \\|\\| d});|\n|-|'))[0].expressions).toEqual({b: 'c || d'})
  })

  test('replaces an earlier value of its key, and is replaced by a later one', () => {
    const [first, second] = parse('@a(b="c" b={d});\n@a(b={d} b="c");').children
    expect([first.args, first.expressions, first.data.repeated]).toEqual([{}, {b: 'd'}, ['b']])
    expect([second.args, second.data.repeated]).toEqual([{b: 'c'}, ['b']])
    expect(second).not.toHaveProperty('expressions')
  })
})
