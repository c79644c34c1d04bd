import {describe, expect, test} from 'vitest'
import {parseData, parseDataFile} from '../dist/services/data/parse.js'
import {parseTable} from '../dist/services/data/table.js'
import {faultOf, locate} from './expressions.js'

const invalid = (line, cause) => ({
  ruleId: 'invalid-data',
  line,
  message: expect.stringContaining(cause)
})

describe('tables', () => {
  const rows = [
    {a: 'x', b: '1'},
    {a: 'y', b: '2'}
  ]

  test.each([
    'a,b\nx,1\ny,2',
    'a;b\r\nx;1\r\ny;2\r\n\x1A',
    '\uFEFF"a"\t"b"\rx\t1\ry\t2\r',
    'a|b\nx|1\ny|2\n',
    '| a | b |\n| - | -: |\n| x | 1 |\n| y | 2 |',
    'sep=:\na:b\nx:1\ny:2',
    '\n,,,\na,b,,\nx,1,,\n\n,,,\n \ny,2\n\n',
    ',a,,b\n,x,,1\n,y,,2',
    'a,b\nx,1,\ny,2,,',
    'a , b\n"x" ,  "1"\ny , 2'
  ])('reads %j', (text) => {
    expect(parseTable(text, 'csv', locate)).toEqual(rows)
    expect(parseTable(text, 'tsv', locate)).toEqual(rows)
  })

  test.each([
    ['', []],
    ['a,b', []],
    ['a,b\n"x\r\n\r\n""y"", z", 007 ', [{a: 'x\n\n"y", z', b: ' 007 '}]],
    ['a, b\n" x", "y, z"', [{a: ' x', b: 'y, z'}]],
    ['a,b\n5" nail,x;y;z', [{a: '5" nail', b: 'x;y;z'}]],
    ['a;b, EUR\nx;1,5', [{a: 'x', 'b, EUR': '1,5'}]],
    ['a\tb\n"Hi" she said\t1', [{a: '"Hi" she said', b: '1'}]],
    ['a\nx\ny', [{a: 'x'}, {a: 'y'}]],
    ['a\n1,5\n-2,25', [{a: '1,5'}, {a: '-2,25'}]],
    ['a\n"x, y"\nz; w', [{a: 'x, y'}, {a: 'z; w'}]],
    ['__proto__,b\nx,1', [JSON.parse('{"__proto__": "x", "b": "1"}')]]
  ])('reads the cells of %j', (text, data) => expect(parseTable(text, 'csv', locate)).toEqual(data))

  test('leaves the commas in one column of TSV', () => {
    expect(parseTable('a\nx, y\nz, w', 'tsv', locate)).toEqual([{a: 'x, y'}, {a: 'z, w'}])
  })

  test.each([
    ['Stock\n\na,b\nx,1', 1, 'title'],
    ['Stock\na;b\nx;1', 1, 'title'],
    ['\nStock;;\na;b;c\nx;1;2', 2, 'title'],
    ['Stock, March 2024\nfruit,n\nPear,1', 1, 'title'],
    ['Stock, March\na;b\nx;1\ny;2', 1, 'title'],
    ['a,b,a\n1,2,3', 1, 'Columns 1 and 3 are both named `a`'],
    ['a,,c\n1,2,3', 1, 'Column 2 has values, but no name'],
    ['a,b\n"x\ny",1\n\nz,1,5', 5, 'has 3 cells, but the header has 2'],
    ['sep=;\na;b\nx;1\ny', 4, 'has 1 cell'],
    ['a,b\n"x\ny","1\nz,2', 3, 'never closed'],
    ['a,b\nx,"1\ny,"2"', 2, 'not closed'],
    ['"a,b\nx,1', 1, 'never closed'],
    ['a\tb\nx\t"1\ny\t2', 2, 'never closed']
  ])('refuses %j', (text, line, cause) => {
    expect(faultOf(() => parseTable(text, 'csv', locate))).toMatchObject(invalid(line, cause))
  })

  test('may be a body', () => {
    expect(parseData('a,b\nx,1\ny,2', 'CSV', locate, expect.unreachable)).toEqual(rows)
  })
})

test.each([
  ['a: !!set {b}', {a: new Set(['b'])}],
  ['a: !!omap [b: 1]', {a: new Map([['b', 1]])}],
  ['a: !!pairs [b: 1]', {a: [{b: 1}]}],
  ['a: !!timestamp 2020-01-02', {a: new Date('2020-01-02')}],
  ['a: !Ref b', {a: 'b'}],
  ['a: {{ b }}', {a: {'{ b }': null}}],
  ['version: 1.10\n1.50: a\n~: b', {version: 1.1, 1.5: 'a', '': 'b'}]
])('a body of YAML, unlike a file, may be %j', (text, data) => {
  expect(parseData(text, 'yaml', locate, () => {})).toEqual(data)
})

describe('whole files', () => {
  test.each([
    ['json', '\uFEFF{"a": [1.10, {"a": "}:"}]}\r\n', {a: [1.1, {a: '}:'}]}],
    ['json', '"a"', 'a'],
    ['json', '{"a": 1, /* "a": */ "b": 2,}', {a: 1, b: 2}],
    ['json', '[9007199254740993, 9007199254740991]', ['9007199254740993', 9007199254740991]],
    ['json5', "{a: 'it\\'s', b: -12345678901234567890}", {a: "it's", b: '-12345678901234567890'}],
    ['json5', '{__proto__: {a: 1}}', JSON.parse('{"__proto__": {"a": 1}}')],
    ['yaml', '__proto__: {a: 1}', JSON.parse('{"__proto__": {"a": 1}}')],
    ['yaml', '# Nothing', null],
    ['yaml', '\uFEFF---\r- no\r- 2024-03-01\r-\r---\r', ['no', '2024-03-01', null]],
    ['yaml', '[9007199254740993, 12, 0x10]', ['9007199254740993', 12, 16]],
    ['yaml', '{3.1: a, 3.10: b, price: 1.10, c}', {3.1: 'a', '3.10': 'b', price: 1.1, c: null}],
    ['yaml', ': a', {'': 'a'}],
    [
      'yaml',
      '[&a {x: 1, y: 1}, {y: 2, <<: [*a, {x: 3, z: 3}]}]',
      [
        {x: 1, y: 1},
        {x: 1, y: 2, z: 3}
      ]
    ],
    ['yaml', '{<<: {x: 1}, x: 2, "<<": 3}', {x: 2, '<<': 3}],
    ['yaml', `- &a x\n${'- *a\n'.repeat(300)}`, Array(301).fill('x')],
    ['tsv', 'a\tb\n1\t2', [{a: '1', b: '2'}]]
  ])('reads %s %j', (lang, text, data) => expect(parseDataFile(text, lang, locate)).toEqual(data))

  const bomb = (wrap) =>
    Array.from(
      {length: 60},
      (_, n) => `- &a${n} ${n ? wrap(`[*a${n - 1}, *a${n - 1}]`) : '{}'}\n`
    ).join('')

  test.each([
    ['json', '"a": 1', 1, 'not valid JSON'],
    ['json', ' ', 1, 'empty'],
    ['json', '{\r"a": 1\r"b": 2}', 3, 'invalid character'],
    ['json', '[\n"a\n"]', 2, 'not closed'],
    ['json', '[\n1,\n\n', 2, 'ends too early'],
    ['json', '{"a": 1}\n{"a": 2}', 2, 'around a list'],
    ['json', '{\n“a”: 1}', 2, 'curly quote'],
    ['json', '{"a": {"b": 1},\n"\\u0061": 2}', 2, '`a` is repeated'],
    ['json', '```json\n{}\n```', 1, 'Markdown fence'],
    ['yaml', 'a: 1\n---\nb: 2', 2, 'second YAML document'],
    ['yaml', '1: a\n"1": b', 2, '`1` is repeated'],
    ['yaml', 'a:\n\tb: 1', 2, 'Tabs'],
    ['yaml', 'a:\u00a0b\nc: d', 1, 'no-break space'],
    ['yaml', 'a: 1\nversions: [3.9, 3.10]', 2, '`"3.10"`'],
    ['yaml', 'a: 1\nb: !Ref c', 2, '`!Ref`'],
    ['yaml', 'a: 1\nb: *c', 2, 'No anchor'],
    ['yaml', 'a: {{b}}', 1, 'A key must be text'],
    ['yaml', '<<: 1', 1, 'merges a map'],
    ['yaml', bomb((list) => list), expect.any(Number), 'aliases'],
    ['yaml', bomb((list) => `{<<: ${list}}`), expect.any(Number), 'aliases']
  ])('refuses %s %j', (lang, text, line, cause) => {
    expect(faultOf(() => parseDataFile(text, lang, locate))).toMatchObject(invalid(line, cause))
  })

  test('refuses endless nesting', () => {
    const deep = '['.repeat(20_000) + ']'.repeat(20_000)
    const files = {
      json: [deep],
      json5: [`// a\n${deep}`],
      yaml: [deep, '- '.repeat(20_000), '&a [*a]']
    }

    for (const [lang, texts] of Object.entries(files))
      for (const text of texts)
        expect(faultOf(() => parseDataFile(text, lang, locate)).ruleId).toBe('too-deep')
  })
})
