import {tests} from 'commonmark-spec'
import {renderSync} from 'emdd'
import {parseFragment, serialize} from 'parse5'
import {expect, test} from 'vitest'

// Parsing evens out how characters are escaped and void tags closed. Whitespace has to match.
const parsed = (html) => serialize(parseFragment(html.trimEnd()))
const withTabs = (text) => text.replaceAll('→', '\t')

test('the preset commonmark passes every example of the specification', () => {
  const failed = tests.flatMap(({number, markdown, html}) => {
    const output = String(renderSync(withTabs(markdown), {preset: 'commonmark'}))
    return parsed(output) === parsed(withTabs(html)) ? [] : {number, markdown, html, output}
  })

  expect(tests).toHaveLength(652)
  expect(failed).toEqual([])
})
