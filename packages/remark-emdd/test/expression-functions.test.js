import {execFileSync} from 'node:child_process'
import {expect, test} from 'vitest'
import {evaluator, faultOf} from './expressions.js'

const stock = Object.freeze(
  [
    {fruit: 'pears', crates: '10', price: '0.1', ripe: 'TRUE'},
    {fruit: 'Äpfel', crates: '2', price: '0.2', ripe: 'FALSE', note: 'new'},
    {fruit: 'Zest', crates: '', price: ' ', ripe: ''},
    {fruit: 'figs', crates: '2.0', price: '', ripe: 'true'}
  ].map(Object.freeze)
)
const variables = {stock, day: new Date('2024-02-29T23:30:00Z'), nothing: undefined}

test.each([
  ["join([1, 'a', null], ', ')", '1, a, '],
  ["join(nothing, ', ')", ''],
  ["[includes([1], 1), includes([1], '1'), includes('abc', 'bc')]", [true, false, true]],
  ["includes('undefined', nothing)", false],
  ["pluck(sort(stock, 'fruit'), 'fruit')", ['Äpfel', 'figs', 'pears', 'Zest']],
  ["pluck(sort(stock, 'crates'), 'fruit')", ['Äpfel', 'figs', 'pears', 'Zest']],
  ["sort(['a10', '', '-1.5', 'a9', 3, '-10', '2.5'])", ['-10', '-1.5', '2.5', 3, 'a9', 'a10', '']],
  ["pluck(reverse(stock), 'note')", [undefined, undefined, 'new', undefined]],
  ["pluck(stock, 'constructor')[0]", undefined],
  ['[slice([1, 2, 3], 1), slice([1, 2, 3], 0, -2)]', [[2, 3], [1]]],
  ["pluck(where(stock, 'crates', 2), 'fruit')", ['Äpfel', 'figs']],
  ["pluck(where(stock, 'crates', '2'), 'fruit')", ['Äpfel']],
  ["where(stock, 'crates', 0)", []],
  ["pluck(where(stock, 'ripe', true), 'fruit')", ['pears', 'figs']],
  ["pluck(where(stock, 'note'), 'fruit')", ['Äpfel']],
  ["where(stock, 'fruit', nothing)", []],
  ["sum(stock, 'crates')", 14],
  ["sum(stock, 'price')", 0.3],
  ['sum([1e21, 1.1, -1e21, -0.25, 1e-7])', 0.8500001],
  ['sum([])', 0],
  ["[sum(['1,5', '0,125']), number('-1234,5')]", [1.625, '-1,234.5']],
  ["sort(['1,5', '2', '1,25'])", ['1,25', '1,5', '2']],
  ['entries({a: 1})', [{key: 'a', value: 1}]],
  ["[range(-1, '1'), range(1, 0)]", [[-1, 0, 1], []]],
  ["[upper('é'), lower('É'), upper(nothing)]", ['É', 'é', undefined]],
  ["[number(1234.5), number('1234.5', 2), number(0.1 + 0.2)]", ['1,234.5', '1,234.50', '0.3']],
  ["[number(0.0001), number(-0.001, 2), number('')]", ['0.0001', '0.00', '']],
  ["number('12345678901234567891')", '12,345,678,901,234,567,891'],
  ['[date(day), date(0, "medium"), date("")]', ['February 29, 2024', 'Jan 1, 1970', '']],
  ["date('2024-03-01T00:30+02:00', 'iso')", '2024-03-01'],
  ["date('2024-03-01 23:59:59.5', 'short')", '3/1/24']
])('%s', (source, value) => expect(evaluator(variables)(source)).toEqual(value))

test.each([
  ["sum(stock, 'fruit')", '`fruit` of item 1 is the text "pears"'],
  ["sum([1, '1,500'])", 'It may be 1500 or 1.500'],
  ["sort(['5000', '1,200'])", '"1,200"'],
  ['sum(stock)', "sum(list, 'key')"],
  ["sum(stock, 'crate')", 'Did you mean `crates`?'],
  ['sort(stock)', "sort(list, 'key')"],
  ['reverse(stock[0])', 'entries(object)'],
  ['range(1, 3 / 2)', 'a whole number, not `1.5`'],
  ['number(1 / 0)', '`Infinity`'],
  ["date('2023-02-29')", '"2023-02-29"'],
  ["date('2023-02-01T25:00')", 'must be a date'],
  ['date(1e20)', 'must be a date']
])('refuses %s', (source, advice) => {
  expect(faultOf(() => evaluator(variables)(source))).toMatchObject({
    ruleId: 'invalid-expression',
    message: expect.stringContaining(advice)
  })
})

const sample = "join([number(1234.5), date('2024-03-01T00:00'), sort(['ä', 'z'])], ' | ')"
const english = '1,234.5 | March 1, 2024 | äz'

test.each([
  ['de', '1.234,5 | 1. März 2024 | äz'],
  ['de_DE', '1.234,5 | 1. März 2024 | äz'],
  ['sv', '1\u00a0234,5 | 1 mars 2024 | zä'],
  ['no such language', english]
])('formats for %s', (lang, text) => expect(evaluator({}, {lang})(sample)).toBe(text))

test("owes nothing to the machine's language or time zone", () => {
  const code = `
    import {evaluator} from ${JSON.stringify(new URL('expressions.js', import.meta.url))}
    for (const lang of [undefined, '', 'xx', '?']) console.log(evaluator({}, {lang})(${JSON.stringify(sample)}))`
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', code], {
    env: {...process.env, TZ: 'Pacific/Kiritimati', LC_ALL: 'sv_SE.UTF-8'},
    encoding: 'utf8'
  })
  expect(output).toBe(`${english}\n`.repeat(4))
})
