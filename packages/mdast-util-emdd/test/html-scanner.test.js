import fc from 'fast-check'
import {HtmlScanner} from 'mdast-util-emdd/internal'
import {expect, test} from 'vitest'
import {rounds} from '../../../test/support/rounds.js'

const pieces = [
  ...['<a', '<A', '<h2', '</h2', '<img', '<script', '</script', '<svg', '<x-y', '<p>', '</a>'],
  ...['<!--', '-->', '<', '>', '>', '/', ' ', '\n', '=', '"', '"', "'", 'b'],
  ...[' id="', ' href="c"', ' SRC="d"', " name='e'", ' f=g', ' h-i=""', ' xlink:href="j"']
]

function found(method, html) {
  const events = []
  const onAttribute = (attribute) => events.push(attribute)
  const onTag = (tag) => tag.name === 'h2' && events.push(tag)
  new HtmlScanner({onAttribute, onTag})[method](html)
  return events
}

test('skimming finds the attributes and headings that a full scan does', () => {
  const html = fc.array(fc.constantFrom(...pieces), {maxLength: 24, size: 'max'})
  fc.assert(
    fc.property(html, (parts) => {
      expect(found('skim', parts.join(''))).toEqual(found('write', parts.join('')))
    }),
    rounds(10_000)
  )
  expect(found('skim', '<p><a b="c">')).toEqual([
    {tagName: 'a', name: 'b', start: 9, end: 10, quoted: true}
  ])
})
