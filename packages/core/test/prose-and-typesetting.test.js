import {createProcessor, renderSync} from '@emdd/core'
import fc from 'fast-check'
import {describe, expect, onTestFinished, test, vi} from 'vitest'
import {rounds} from '../../../test/support/rounds.js'

const htmlOf = (source, options) => String(renderSync(source, options))

test.each([
  ['Pass --dry-run, "--a" or (-b/--c)', 'Pass --dry-run, “--a” or (-b/--c)'],
  ['--a *--b* <b>--c</b>', '--a <em>--b</em> <b>--c</b>'],
  ['a--b -- c *d*--e "f"--g --Ann ---h', 'a–b – c <em>d</em>–e “f”–g –Ann —h']
])('the typographer spares options in %j', (source, html) => {
  expect(htmlOf(source, {typographer: true})).toBe(`<p>${html}</p>`)
})

describe('highlighting', () => {
  const block = (lang, code) => htmlOf(`~~~~${lang}\n${code}\n~~~~`, {highlight: true})
  const spansIn = (html) => html.split('<span').length - 1

  test('does not look at the clock', () => {
    let now = 0
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += 1000))
    const slow = block('json', '{"a": [1, true]}')
    clock.mockRestore()
    expect(slow).toBe(block('json', '{"a": [1, true]}'))
  })

  test('does not depend on what was highlighted before', () => {
    const markdown = '```ini\na = "b"\n```'
    const before = block('md', markdown)
    block('ini', 'a = 1')
    expect(block('md', markdown)).toBe(before)
    expect(spansIn(before)).toBeGreaterThan(spansIn(block('md', markdown.replace('ini', 'none'))))
  })

  test('leaves plain the lines that cost too much', () => {
    const line = (length) => `[1, "${'a'.repeat(length - 7)}"]`
    expect(spansIn(block('json', line(2000)))).toBeGreaterThan(2)
    expect(spansIn(block('json', line(2001)))).toBe(2)
    expect(spansIn(block('json', Array(11).fill(line(2000)).join('\n')))).toBe(22)
  })
})

describe('KaTeX', () => {
  test('prints nothing, and what it says has a place', () => {
    const spies = ['log', 'warn', 'error'].map((name) => vi.spyOn(console, name))
    onTestFinished(() => vi.restoreAllMocks())
    const source = '$\\message{<b>}$\n\n$$\n\\errmessage{c}\n$$\n\n$\\show\\alpha$ $€$'
    const {messages} = renderSync(source, {enable: ['math'], trust: 'none'})

    expect(messages.map(({line, ruleId, reason}) => `${line} ${ruleId} ${reason}`)).toEqual([
      '1 math-warning KaTeX says: <b>',
      '3 math-warning KaTeX says: c',
      '7 math-warning KaTeX says: \\alpha',
      expect.stringMatching(/^7 math-warning .*No character metrics for '€'/)
    ])
    expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([])
    expect(console.log).toBe(spies[0])
  })

  test('bounds sizes below full trust', () => {
    const rule = (trust) => htmlOf('$\\rule{500em}{500em}$', {enable: ['math'], trust})
    expect(rule('full')).toContain('width:500em')
    expect(rule('sandbox')).toContain('width:20em')
    expect(rule('sandbox')).not.toContain(':500em')
  })
})

describe('cjkEmphasis', () => {
  const enable = ['cjkEmphasis']
  const source = '**注意：**先备份~~「あ」~~です'

  test('is in no preset, and follows the features that it changes', () => {
    expect(htmlOf(source, {enable})).toBe(
      '<p><strong>注意：</strong>先备份<del>「あ」</del>です</p>'
    )
    expect(htmlOf(source, {preset: 'full'})).toBe(`<p>${source}</p>`)
    expect(htmlOf(source, {preset: 'zero', enable})).toBe(`<p>${source}</p>`)
    expect(htmlOf('水~2~', {preset: 'full', enable})).toBe('<p>水<sub>2</sub></p>')
  })

  test('gives one tree with either engine', () => {
    const [auto, micromark] = ['auto', 'micromark'].map((engine) =>
      createProcessor({enable, engine})
    )
    const pieces = fc.oneof(
      fc.constantFrom('*', '**', '_', '__', '~', '~~'),
      fc.constantFrom(...'中あ한：。「」a (.”😀𠮷\n\uFE01\u3000', '`a`', '@js(expr="1");')
    )

    fc.assert(
      fc.property(fc.array(pieces, {maxLength: 10, size: 'max'}), (list) => {
        expect(auto.parse(list.join(''))).toEqual(micromark.parse(list.join('')))
      }),
      rounds(3000)
    )
  })
})
