import {expect, test} from 'vitest'
import {parseDataFile} from '../dist/services/data/parse.js'
import {faultOf, locate} from './expressions.js'

test('a string may have any number of escapes', () => {
  expect(parseDataFile(`["${'\\n'.repeat(1e7)}"]`, 'json', locate)[0].length).toBe(1e7)
})

test('an escaped quote ends no string, and one after an escaped backslash does', () => {
  const source = String.raw`{"a\"": "\\", "b": "\" 12345678901234567890", "c": 12345678901234567890}`
  expect(parseDataFile(source, 'json', locate)).toEqual({
    'a"': '\\',
    b: '" 12345678901234567890',
    c: '12345678901234567890'
  })
  expect(
    faultOf(() => parseDataFile(String.raw`{"a\"": 1, 'a"': 2}`, 'json5', locate)).message
  ).toContain('is repeated')
})
