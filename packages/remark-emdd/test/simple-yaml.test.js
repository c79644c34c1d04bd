import fc from 'fast-check'
import {expect, test} from 'vitest'
import {parse} from 'yaml'
import {rounds} from '../../../test/support/rounds.js'
import {parseSimpleYaml} from '../dist/services/data/simple-yaml.js'

const pieces = [
  ...'a a a b é 中 e1 true Null no 0 1 07 1.5 0x1 ~ : # , - ? * & ! | > % @ ` \\ [ ] { } [a] [1,b] "a" \'a\''.split(
    ' '
  ),
  ...[' ', ' ', ': ', ' #', ', ', '"', "'", '\t', '\r', '\u00a0', '\u2028', '\x85', '\ufeff']
]
const value = fc.array(fc.constantFrom(...pieces), {maxLength: 3}).map((it) => it.join(''))
const start = fc.constantFrom(
  'a: ',
  'b: ',
  'c:',
  'd:\n- ',
  'e:\n  - ',
  '- ',
  '  - ',
  'null: ',
  'toString: ',
  '',
  'f: ['
)
const source = fc
  .array(fc.tuple(start, value), {maxLength: 3})
  .map((all) => all.map((it) => it.join('')).join('\n'))

test('what it reads, it reads as the library does', () => {
  const options = rounds(100_000)
  let read = 0

  fc.assert(
    fc.property(source, (text) => {
      const data = parseSimpleYaml(text)
      if (!data) return
      read += Number(Object.keys(data).length > 0)
      expect(data).toEqual(parse(text) ?? {})
    }),
    options
  )

  expect(read).toBeGreaterThan(options.numRuns / 50)
})
