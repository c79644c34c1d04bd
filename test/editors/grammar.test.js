import {readFileSync} from 'node:fs'
import {renderSync} from 'emdd'
import {createHighlighter} from 'shiki'
import {expect, test} from 'vitest'

const grammar = JSON.parse(readFileSync(new URL(import.meta.resolve('emdd/grammar.json')), 'utf8'))
const theme = 'github-light'
const shiki = await createHighlighter({themes: [theme], langs: [...grammar.embeddedLangs, grammar]})

/** The scopes of the last piece that is this text. */
function scopesOf(source, text) {
  const pieces = shiki
    .codeToTokensBase(source, {lang: 'emdd', theme, includeExplanation: 'scopeName'})
    .flat()
    .flatMap((token) => token.explanation)
  return pieces
    .findLast((it) => it.content.trim() === text)
    .scopes.map((it) => it.scopeName)
    .join(' ')
}

test.each([
  ['A @badge(label="b");', 'badge', 'entity.name.function.emdd'],
  ['A @badge(label="b");', 'label', 'entity.other.attribute-name.emdd'],
  ['A @badge(label="*b*" c);', '*b*', 'string.quoted.emdd'],
  ['# A @js(expr="4 * 3");', '4', 'constant.numeric'],
  ['<p title="@toc();">', 'toc', 'entity.name.function.emdd'],
  ['@a(\n  b="c\n\nd"\n  e\n);', 'e', 'entity.other.attribute-name.emdd'],
  ['@js()\n```\nreturn 1\n```', 'return', 'keyword.control.flow.js'],
  ['Text\n@js()\n\n~~~ts\nlet a: number\n~~~', 'number', 'support.type.primitive.ts'],
  ['@js(){\n  if (a) {\n  }\n  return 1\n}', 'return', 'keyword.control.flow.js'],
  ['> @js()\n> ```\n> return 1\n> ```', 'return', 'keyword.control.flow.js'],
  ['- A\n\n  @js()\n  ```\n  return 1\n  ```', 'return', 'keyword.control.flow.js'],
  ['@template(format="markdown")\n```\n# A\n```', 'A', 'markup.heading'],
  ['@if(test={a > 1}):\nb', 'if', 'entity.name.function.emdd'],
  ['@if(test={a > 1}):\nb', '1', 'constant.numeric'],
  ['@if(test={a > 1}):\nb', ':', 'keyword.control.terminator.emdd'],
  ['@if(test={a}):\n**b**\n@end;', 'b', 'markup.bold'],
  ['@if(test={a}):\nb\n@else:\nc', '@else:', 'keyword.control.container.emdd'],
  ['@if(test={a}):\n- b\n@end;', '@end;', 'keyword.control.container.emdd'],
  ['> @if(test={a}):\n> b\n> @end;', '@end;', 'keyword.control.container.emdd'],
  ['A @print(a={{b: "}", c: `}`}.b} d="e");', 'd', 'entity.other.attribute-name.emdd'],
  ['@let(a={[\n  1,\n\n  2\n]} b="c");', 'b', 'entity.other.attribute-name.emdd'],
  ['# In @a.b?; c', '@a.b?;', 'variable.parameter.placeholder.emdd'],
  ['@docArgs()\n```yaml\na: 1\n```', 'a', 'entity.name.tag.yaml'],
  ['@template(name="a")\n```\n<b>@c.d|raw;</b>\n```', 'b', 'entity.name.tag.html'],
  [
    '@template(name="a")\n```\n<b>@c.d|raw;</b>\n```',
    '@c.d|raw;',
    'variable.parameter.placeholder.emdd'
  ]
])('in %j, %s is %s', (source, text, scope) => {
  expect(scopesOf(source, text)).toContain(scope)
})

test.each([
  '`@js();` \\@js(); me@example.com @media(a b: c)',
  '```\n@js();\n```',
  '    @js();',
  '<!-- @js(); -->'
])('%j has no call', (source) => {
  const tokens = shiki.codeToTokensBase(source, {
    lang: 'emdd',
    theme,
    includeExplanation: 'scopeName'
  })
  expect(JSON.stringify(tokens)).not.toContain('meta.call')
})

test.each([
  '@toc();',
  '@if(test={{a: 1}.a}):',
  '@each(of={[\n1]}):\na\n@else:\n@end;',
  '@media(print)',
  '@js(a',
  '@js()\n```\n`open\n```',
  '@lit()\n````\n```\n<b a="\n````',
  '@a()\n```css\nb\n```',
  '@js(){\n  /* open\n}',
  '@a(\n  b\n) c'
])('Markdown goes on after %j', (source) => {
  expect(scopesOf(`${source}\n\n# End`, 'End')).toMatch(
    /^text\.html\.markdown\.emdd markup\.heading/
  )
})

test('the option highlight knows it', () => {
  expect(String(renderSync('```emdd\nA @toc();\n```', {highlight: true}))).toMatch(
    /color:#6F42C1[^>]*>toc</
  )
})
