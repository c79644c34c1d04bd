import {createProcessor, renderSync} from 'emdd'
import fc from 'fast-check'
import {LinkifyIt} from 'linkify-it'
import {expect, onTestFinished, test, vi} from 'vitest'
import {rounds} from '../support/rounds.js'
import {remarkReferenceTypographer} from '../support/smartypants.js'

const textOf = (maxLength, ...groups) =>
  fc
    .array(fc.oneof(...groups.map((it) => fc.constantFrom(...it))), {maxLength, size: 'max'})
    .map((pieces) => pieces.join(''))

test('the typographer gives what remark-smartypants does', () => {
  // The library prints each `–-` that it joins.
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})
  onTestFinished(() => log.mockRestore())
  const quotes = '«»‹›'
  const own = createProcessor({typographer: true, quotes})
  const reference = createProcessor({remarkPlugins: [[remarkReferenceTypographer, quotes]]})
  const prose = textOf(
    18,
    ['"', "'"],
    ['"', "'", "'s", '."', ".'"],
    [' ', ' ', ' ', '\n', '\n\n', '\u00a0', '&#10;&#10;', '\\\n'],
    ['a', 's', 'B', 'Word', 'word', '80s', '1', 'etc', 'e.g', 'É', '中', 'e\u0301', '²'],
    ['.', '.', '. ', '!', '?', '…', '...', ',', ';', ')', '(', '”', '’'],
    [...'-/&_=:#+–', '--', '😀', '(c)', '(TM)', '*', '`a`', '`code`', '<kbd>', '</kbd>', '\uFDD3']
  )

  fc.assert(
    fc.property(prose, (source) => {
      expect(String(own.processSync(source))).toBe(String(reference.processSync(source)))
    }),
    rounds(20_000)
  )
})

test('linkify finds every address that its matcher does', () => {
  const matcher = new LinkifyIt({fuzzyLink: true})
  const text = textOf(
    8,
    ['a', 'é', '1', 'localhost', 'com', 'COM', 'рф', 'РФ', 'xn--a'],
    ['.', '.', '.', '//', 'http://', 'mailto:', '@', ':', '/', ' ']
  )

  fc.assert(
    fc.property(text, (source) => {
      const html = String(renderSync(source, {preset: 'zero', linkify: true}))
      expect(html.split('<a ').length - 1).toBe(matcher.match(source)?.length ?? 0)
    }),
    rounds(10_000)
  )
})
