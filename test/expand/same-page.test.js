import {readdirSync} from 'node:fs'
import {analyze, render, renderSync} from 'emdd'
import fc from 'fast-check'
import {describe, expect, test} from 'vitest'
import {readCases} from '../support/cases.js'
import {logic, pageOf, places, values, withoutParagraphs} from '../support/expanding.js'
import {rounds} from '../support/rounds.js'

const folder = new URL('../cases/', import.meta.url)
const cases = readdirSync(folder)
  .flatMap((name) => readCases(new URL(name, folder)))
  // Expanding makes an error of this one's warning.
  .filter(({html, title}) => html !== undefined && title !== 'with an end, one is a mistake')

/** A call can give bare text or inline HTML as a block, where Markdown always makes a paragraph. */
const hasBareResult = async (source) =>
  JSON.parse(await render(source, {to: 'mdast'})).children.some(({data, type, value}) =>
    type === 'html'
      ? /^(?:[^<]|<input)/.test(value)
      : type === 'root' || /^(?:a|b|i|img|input|span)$/.test(data?.hName)
  )

test.each(cases)('the expanded text of the case "$title" gives its page', async ({source}) => {
  const again = await render(String(await render(source, {to: 'expanded'})))
  const read = (await hasBareResult(source)) ? withoutParagraphs : pageOf
  expect(read(again)).toBe(read(await render(source)))
})

describe.each([
  ['expanded', 'full'],
  ['expanded', 'none'],
  ['markdown', 'full'],
  ['markdown', 'none']
])('written as %s at the trust %s', (to, trust) => {
  test('any values in any places give the page that the source gives', () => {
    fc.assert(
      fc.property(places, values, values, (source, a, b) => {
        const options = {trust, variables: {a, b, key: 'LEAKED'}}
        const written = String(renderSync(source, {...options, to}))
        expect(pageOf(renderSync(written, options)), written).toBe(
          pageOf(renderSync(source, options))
        )
      }),
      rounds(10_000)
    )
  })
})

test('random conditions, loops and templates give the page that their source gives', () => {
  fc.assert(
    fc.property(logic.documents, (source) => {
      // A container may have lost its end to the block before it.
      fc.pre(analyze(source, logic.options).messages.every(({fatal}) => !fatal))
      const html = String(renderSync(source, logic.options))
      // Expanding refuses a condition or a loop that is left as text.
      fc.pre(!/(?:@|&#64;)(?:if|each)\(/.test(html))
      const written = String(renderSync(source, {...logic.options, to: 'expanded'}))
      // In a tight item no text can follow a block. In a quote, micromark makes some tight lists loose.
      const mayBeLoose =
        /<blockquote>.*<li>|<\/(?:[ou]l|blockquote|table|div)>\n[^<]|<li>.*<(?:div|\/[ou]l>\n<[aou]|\/blockquote>\n<[ab]|\/table|a |pre><code>code|h1)/s.test(
          html
        )
      const read = mayBeLoose ? withoutParagraphs : pageOf
      expect(read(renderSync(written, logic.options)), written).toBe(read(html))
    }),
    rounds(10_000)
  )
})

test.each([
  ['@@a;;', 'key'],
  ['| @@a;; |\n| - |', 'key'],
  ['x @a;', ' \n\n'],
  ['<b>@a;</b>', '\nb'],
  ['[x](/y "@a;")', '\n&amp;'],
  ['    code\n1. @let(b="c");', ''],
  ['- a\n- @if(test={false}):\n  a\n\n  @end;', ''],
  ['* a\n@if(test={true}):\n- ***\n@end;', '']
])('%j with the value %j gives its page when it is read again', (source, a) => {
  const options = {variables: {a, key: 'LEAKED'}}
  for (const to of source.includes('@a;') ? ['expanded', 'markdown'] : ['expanded'])
    expect(pageOf(renderSync(String(renderSync(source, {...options, to})), options))).toBe(
      pageOf(renderSync(source, options))
    )
})
