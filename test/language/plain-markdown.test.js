import {tests} from 'commonmark-spec'
import {expect, test} from 'vitest'
import {differsWithEmdd} from '../support/plain-markdown.js'

test.each([false, true])('every CommonMark example keeps its tree, with GFM: %s', (gfm) => {
  // The specification shows tabs as arrows.
  const changed = tests.filter(({markdown}) => differsWithEmdd(markdown.replaceAll('→', '\t'), gfm))
  expect(tests).toHaveLength(652)
  expect(changed).toEqual([])
})

test('so does text with other at signs, and with typos of a name', () => {
  const source =
    '@Override()\n```\na\n```\n\n<p>\\@media(a); me@example.com</p>\n\n@wevae(a="*b*");'
  expect(differsWithEmdd(source, true)).toBe(false)
})

test('the comparison sees a call', () => {
  expect(differsWithEmdd('@js(expr="1");', true)).toBe(true)
})
