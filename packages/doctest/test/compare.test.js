import {compareOutput} from '@emdd/doctest'
import {expect, test} from 'vitest'

test.each([
  ['a ... d', 'a b c d', true],
  ['a ... d', 'a b c e', false],
  ['aa...aa', 'aaa', false],
  ['a\n...\nd', 'a\nb\nc\nd', true],
  ['a\n  ...\nd', 'a\nd', true],
  ['a\n...\nd', 'ab\nd', false],
  ['...\nd\n...', 'd', true],
  ['{ ... }', '{\n  a: 1\n}', true],
  ['{"a": [...]}', '{"a": [\n1\n]}', true],
  ['[...]', '{}', false],
  ['a...', 'ab', false, {ELLIPSIS: false}],
  ['a  b', 'a\n b', false],
  ['a  b', 'a\n b', true, {NORMALIZE_WHITESPACE: true}],
  ['3.14', '3.14159', false],
  ['3.14 and 0.67, 0.66', '3.14159 and 0.6666, 0.6666', true, {NUMBER: true}],
  ['3.15', '3.14159', false, {NUMBER: true}],
  ['3', '3.1', false, {NUMBER: true}],
  ['-1.5e3 ... 2.0', '-1512 7 8 2', true, {NUMBER: true}],
  ['a\n<BLANKLINE>\nb', 'a\n\nb', true],
  ['a\nb', 'a\n\nb', false],
  ['a\nb', '\x1b[31ma\x1b[0m\r\nb\r\n', true],
  [
    'Error: a\n    at b (c.js:1:2)',
    'Error: a\n    at file:///d.js:3:4\n    at async e (f.js:5:6)',
    true
  ],
  ['Meet\n  at 10:30:15', 'Meet\n  at 11:45:00', false],
  ['Meet\n  at noon', 'Meet\n  at night', false]
])('%j against %j is %s', (expected, actual, verdict, flags) => {
  expect(compareOutput(expected, actual, flags)).toBe(verdict)
})

test('many ellipses that fail at the very end need no backtracking', () => {
  expect(compareOutput(`${'a...'.repeat(5000)}b`, 'a'.repeat(500_000))).toBe(false)
})
