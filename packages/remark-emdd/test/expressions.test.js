import {describe, expect, test, vi} from 'vitest'
import {html} from '../dist/index.js'
import {parseExpression} from '../dist/services/expressions/parse.js'
import {evaluator, faultOf, locate} from './expressions.js'

const parse = (source, ...names) => parseExpression(source, new Set(names), locate)

describe('values', () => {
  const variables = {
    n: 2,
    user: {name: 'Ann', tags: ['a', 'b']},
    day: new Date(0),
    later: new Date(1),
    markup: html`<b>a</b>`,
    heir: Object.create({secret: 1}),
    odd: {toString: 1, valueOf: 2}
  }

  test.each([
    ['1 + n * 3 - 4 / 2 % 3', 5],
    ['(1 + n) * -n', -6],
    ['(n)', 2],
    ['/* a */ n // b', 2],
    ["'1' + n", '12'],
    ["+'1' + n", 3],
    ["'3' * n", 6],
    ["'10' > n", true],
    ["'2' == n", false],
    ["'2' != n", true],
    ['null == undefined', false],
    ['n >= 2 && n <= 2 && !(n < 2)', true],
    ["0 || '' || 'a'", 'a'],
    ['0 ?? 1', 0],
    ["n > 2 ? 'a' : n > 1 ? 'b' : 'c'", 'b'],
    ['`${user.name}: ${user.tags}${user.age}\\n`', 'Ann: ab\n'],
    ["'a' + user.age", 'a'],
    ['`${day}`', '1970-01-01T00:00:00.000Z'],
    ['day < later', true],
    ["{n, 'a b': [1], [user.name]: null, 1: true}", {n: 2, 'a b': [1], Ann: null, 1: true}],
    ["user?.['tags'][n - 1]", 'b'],
    ['user.tags.length + user.name.length', 5],
    ['user.name[0]', 'A'],
    ['user.age.years.more', undefined],
    ['[].constructor', undefined],
    ["''.repeat", undefined],
    ['user.__proto__', undefined],
    ["user[['constructor']]", undefined],
    ['heir.secret', undefined],
    ['markup.parts ?? markup.format', undefined],
    ['[markup][0]', variables.markup],
    ['{__proto__: {a: 1}}.a', undefined],
    ['{__proto__: {a: 1}}.__proto__.a', 1],
    ["odd + ''", '{"toString":1,"valueOf":2}'],
    ['odd * 2', Number.NaN]
  ])('%s', (source, value) => expect(evaluator(variables)(source)).toEqual(value))

  test.each([
    'a + 1',
    '-a',
    'a < 1',
    '`${[a]}`',
    '`${{b}}`',
    '[][a]',
    "join([a], '')",
    'sort([a, a])'
  ])('%s runs no code of a value', (source) => {
    const spy = vi.fn()
    const run = evaluator({a: {toString: spy, valueOf: spy}, b: {toJSON: spy}})
    expect(faultOf(() => run(source)).ruleId).toBe('invalid-expression')
    expect(spy).not.toHaveBeenCalled()
  })
})

test.each([
  ['a', ['a 1:1']],
  ['1 +\n  a.b', ['a 2:3']],
  ['a.b?.c ?? (d) ?? e', ['e 1:18']],
  ['(a + 1) ?? 2', ['a 1:2']],
  ['[1][a] ?? 2', ['a 1:5']],
  ['false && a', []],
  ['undefined', []]
])('undeclared names in %j', (source, unknown) => {
  const run = evaluator()
  run(source)
  expect(run.unknown).toEqual(unknown)
})

test('lists the variables that it reads', () => {
  expect(parse('sum(a.b, c) + {d: a, e}[undefined]').names).toEqual(['a', 'c', 'e'])
})

test.each([
  [' ', 1, 'is empty'],
  ['a.length()', 3, '`list.length`'],
  ['a.map(x => x)', 3, 'map(list, key)'],
  ["a.join(',')", 3, '`join(list, separator)`'],
  ["'a'.repeat(3)", 5, 'cannot call a method'],
  ['a[0]()', 1, 'bare name'],
  ['x = 1', 3, '`==`'],
  ['join(a, x => x.b)', 9, 'function'],
  ['a and b', 3, '`&&`'],
  ['(a or b)', 4, '`||`'],
  ['not a', 1, '`!`'],
  ['a if b else c', 3, 'test ? a : b'],
  ['a | upper', 3, '`upper(name)`'],
  ['1 + $name', 5, 'Write `name`'],
  ['@name;', 1, 'no `@`'],
  ['tags.0', 5, '`list[0]`'],
  ['uper(a)', 1, 'Did you mean `upper`?'],
  ['len(a)', 1, '`list.length`'],
  ['constructor(1)', 1, 'The functions are'],
  ['a == “b”', 6, 'curly quote'],
  ["a + 'b", 5, 'no closing quote'],
  ['a +', 4, 'ends too early'],
  ['a b', 3, '`b` is not expected'],
  ['a; b', 2, 'no `;`'],
  ['a, b', 1, 'one value'],
  ['010', 1, 'no zero'],
  ['[1,,2]', 1, 'no item'],
  ['[...a]', 2, '`...`'],
  ['/a/', 1, 'regular expressions'],
  ['1n', 1, 'big integers'],
  ['2 ** 3', 3, '`**`'],
  ['typeof a', 1, '`typeof`'],
  ['new Date()', 1, '`new`'],
  ['this', 1, '`this`'],
  ['a`b`', 1, 'do not have'],
  ["import('a')", 1, 'do not have'],
  ['a || b ?? c', 8, 'parentheses'],
  ['1 + default', 5, 'word of JavaScript'],
  ['class', 1, 'word of JavaScript'],
  ['join(a)', 1, 'takes 2 arguments, not 1'],
  ['sort(a, b, c)', 12, 'takes 1 or 2 arguments, not 3'],
  ["sort('a')", 6, 'must be a list, not the text "a"'],
  ['entries([a])', 9, 'must be an object'],
  ['number(a, -1)', 11, 'from 0 to 20'],
  ["date(a, 'YYYY')", 9, '`short`'],
  ["date('01/02/2024')", 6, '"01/02/2024"']
])('refuses %j without values', (source, column, advice) => {
  expect(faultOf(() => parse(source))).toEqual({
    ruleId: 'invalid-expression',
    message: expect.stringContaining(advice),
    line: 1,
    column
  })
})

describe("the user's functions", () => {
  test('win over the listed ones, and only where they are given', () => {
    expect(evaluator({}, {functions: {sort: (a, b, c) => a + b + c}})('sort(1, 2, 3)')).toBe(6)
    expect(() => parse('sort(1, 2, 3)')).toThrow('takes 1 or 2')
    expect(() => parse('prize(1)', 'price')).toThrow('Did you mean `price`?')
  })

  test('may neither throw nor wait', () => {
    const functions = {bad: () => JSON.parse('{'), slow: () => Promise.reject(new Error('a'))}
    const run = evaluator({}, {functions})
    expect(faultOf(() => run('1 + bad()'))).toMatchObject({
      column: 5,
      message: expect.stringContaining('`bad` threw SyntaxError')
    })
    expect(() => run('slow()')).toThrow('gave a promise')
  })
})

describe('limits', () => {
  test.each([
    ['ab', 'a + a'],
    ['ab', '`${a}${a}`'],
    ['ab', "join(['', '', ''], a)"],
    [[], '[a, a]'],
    [[], '{b: a, c: a}'],
    [[], 'reverse([a, a])'],
    [[], 'entries({b: a, c: a})']
  ])('stop %j from doubling by %s', (a, source) => {
    const variables = {a}
    const run = evaluator(variables)
    expect(() => {
      for (let round = 0; round < 40; round++) variables.a = run(source)
    }).toThrow('Past the limit')
  })

  test.each(['`${a}`', "join(a, '')", 'a < 1', 'sort(a)'])('stop %s on a shared list', (source) => {
    let a = []
    for (let round = 0; round < 80; round++) a = [a, a]
    const run = evaluator({a})
    expect(() => run(source)).toThrow('Past the limit')
    expect(run.counted.steps).toBeLessThan(1000)
  })

  test('stop a long range, also where they are lifted', () => {
    expect(() => evaluator()('range(1, 1e9)')).toThrow('Past the limit')
    expect(() => evaluator({}, {most: Infinity})('range(1, 1e9)')).toThrow('at most')
  })

  test('do not charge again for a list that is only passed on', () => {
    const run = evaluator({rows: evaluator()('range(1, 10000)')})
    run('{rows, first: slice(rows, 0, 2)}')
    expect(run.counted.size + run.counted.steps).toBeLessThan(50)
  })

  test.each([
    ['(', ')'],
    ['[', ']'],
    ['{a:', '}'],
    ['`${', '}`'],
    ['!', ''],
    ['', '+1'],
    ['', '.a'],
    ['a?1:', ''],
    ['upper(', ')'],
    ['new ', ''],
    ['a=>', ''],
    ['()=>{if(a)', '}']
  ])('refuse many of %s a %s', (before, after) => {
    for (const count of [600, 50_000])
      expect(() => parse(`${before.repeat(count)}a${after.repeat(count)}`)).toThrow('too deeply')
  })

  test('allow what a person might write', () => {
    const run = evaluator({a: 1})
    expect(run(`${'('.repeat(90)}a${')'.repeat(90)}${'+a'.repeat(400)}`)).toBe(401)
    expect(run(`[${'a,'.repeat(20_000)}].length`)).toBe(20_000)
  })

  test('refuse values that nest without end', () => {
    const variables = {a: [], loop: []}
    variables.loop.push(variables.loop)
    const run = evaluator(variables)
    expect(() => run('`${loop}`')).toThrow('holds itself')
    expect(() => {
      for (let round = 0; round < 600; round++) variables.a = run('[a]')
    }).toThrow('500 deep')
  })
})
