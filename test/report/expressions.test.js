import {analyze, renderSync} from 'emdd'
import {describe, expect, test} from 'vitest'

const variables = {
  rows: [
    {region: 'N', crates: '3', price: 1.1, tags: ['a', 'b']},
    {region: 'S', crates: '0', price: 2, tags: ['b']},
    {region: 'N', crates: '10', price: 0.5, tags: []}
  ]
}

function run(expression, {before = '', ...options} = {}) {
  let value
  const keep = {
    name: 'keep',
    parameters: {it: {type: 'any'}},
    transform({args}) {
      value = args.it
    }
  }
  const {messages} = renderSync(`${before}\n\n@keep(it={${expression}});`, {
    variables,
    plugins: [keep],
    tolerant: true,
    ...options
  })
  return {value, messages: messages.map(({ruleId, reason, line}) => `${line} ${ruleId}: ${reason}`)}
}

const csv = (text, types = '"auto"') => ({
  before: `@data(name="t" types=${types})\n\`\`\`csv\n${text}\n\`\`\``
})

test.each([
  ['map(rows, r => r.crates * 2)', [6, 0, 20]],
  [
    "map(group(rows, 'region'), g => [g.key, sum(g.items, r => r.crates * r.price)])",
    [
      ['N', 8.3],
      ['S', 0]
    ]
  ],
  ["map(group(rows, 'tags'), g => g.key + g.items.length)", ['a1', 'b2']],
  ['map([1, 2], a => map([10], b => a + b))', [[11], [12]]],
  ['map([1], rows => rows + 1)', [2]],
  ["pluck(where(rows, r => r.price > 1), 'region')", ['N', 'S']],
  ["pluck(where(rows, 'tags', 'b'), 'region')", ['N', 'S']],
  ["pluck(sort(rows, r => -r.price), 'price')", [2, 1.1, 0.5]],
  ["[find(rows, 'region', 'S').price, find(rows, r => r.price > 9)]", [2, undefined]],
  ["[unique([1, '1', 1, [2], [2]]), unique(rows, 'region').length]", [[1, '1', [2]], 2]],
  [
    "[min(rows, 'crates'), max(rows, 'crates'), max(['b', '', 'a']), min([])]",
    [0, 10, 'b', undefined]
  ],
  ["max(['14.03.2025', '02.04.2025'])", '02.04.2025'],
  [
    "[mean([0.1, 0.2, '']), median([5, 1, 3]), median([1, 2, 10, 3]), mean([])]",
    [0.15, 3, 2.5, undefined]
  ],
  [
    '[round(1.005, 2), round(-2.5), round(1234.5), round(-0.2), round(1e-7, 2)]',
    [1.01, -3, 1235, 0, 0]
  ],
  [
    "[number(1204.5, {currency: 'EUR'}), number(0.256, {percent: true}), number(5, {currency: 'USD', digits: 0})]",
    ['€1,204.50', '25.6%', '$5']
  ],
  [
    "map(['month', 'year', 'longMonth'], style => date('2025-03-14', style))",
    ['2025-03', '2025', 'March 2025']
  ],
  [
    "map(['1,204.75', '1.204,75', '1 204,75', '1,204,000', '1,20,400.5', '\u22125'], it => sum([it]))",
    [1204.75, 1204.75, 1204.75, 1204000, 120400.5, -5]
  ],
  [
    "[sum(['1,204', '2.5']), sum(['1,204', '2,5']), sum(['1.204', '1.000,5']), sum(['$9', '$1,200.50'])]",
    [1206.5, 3.704, 2204.5, 1209.5]
  ],
  [
    "unique(map(['2025/03/14', '14.03.2025', '14 Mar 2025', 'March 14, 2025', '3/14/2025', '14/03/2025 9:30 pm'], it => date(it, 'iso')))",
    ['2025-03-14']
  ],
  ["date('2025-03-01T00:30+02:00')", 'March 1, 2025'],
  ["sort(['$9', '$1,200.50', '$80'])", ['$9', '$80', '$1,200.50']],
  ["sort(['10%', '\u22122%', '9.5%'])", ['\u22122%', '9.5%', '10%']],
  [
    "sort(['1.10', '1.9', '1.2.3', '2.0', '2.0-rc.1'])",
    ['1.2.3', '1.9', '1.10', '2.0-rc.1', '2.0']
  ],
  ["sort(['1.10', '1.9'])", ['1.10', '1.9']],
  ["sort(['03/04/2025', '14/03/2025'])", ['14/03/2025', '03/04/2025']],
  ["pluck(entries({name: 1, 2025: 2, 2024: 3}), 'key')", ['name', '2025', '2024']],
  ["['7' == 0, '2024' < '2025']", [false, true]]
])('%s', (expression, value) => {
  expect(run(expression, {trust: 'none'})).toEqual({value, messages: []})
})

test.each([
  ["'5' > '10'", true, 'compared-as-text'],
  ['rows[1].crates == 0', false, 'compared-as-text'],
  [
    "sum(rows, 'quantity')",
    0,
    'unknown-column: No item of this list has `quantity`. Its columns are `region`, `crates`'
  ],
  ['sum(rows, r => r.quantity)', 0, 'unknown-column'],
  [
    "where(rows, 'regio', 'N')",
    [],
    'unknown-column: No item of this list has `regio`. Did you mean'
  ],
  ["group(rows, 'quantity').length", 1, 'unknown-column']
])('%s warns', (expression, value, message) => {
  expect(run(expression)).toEqual({value, messages: [expect.stringContaining(message)]})
})

test.each([
  ["sum(rows, 'crate')", 'Did you mean `crates`?'],
  ['mean(rows, r => r.crate)', 'Did you mean `crates`?'],
  ["sum(['0,125', '1.200'])", 'One column has one decimal mark'],
  ["sum(['1,200'])", 'It may be 1200 or 1.200. Say which in `@data`'],
  ["sum(['$1', '€2'])", 'cannot mix'],
  ["sum(['5%'])", 'percentage'],
  ["date('03/04/2025')", 'It may be 2025-04-03 or 2025-03-04'],
  ["sort(['03/04/2025', '05/01/2025'])", 'cannot tell which day'],
  ["date('2025-02-30')", 'a day that exists'],
  ["max([1, 'a'])", 'cannot compare'],
  ["number(1, {currency: 'euro'})", 'takes options'],
  ['r => 1', 'cannot define a function'],
  ['[r => 1]', 'cannot define a function'],
  ['map(rows, f => g => 1)', 'cannot define a function'],
  ['upper(r => 1)', 'cannot define a function'],
  ['map(rows, r => r(1))', 'There is no function `r`'],
  ['map(rows, r => {a: 1})', 'in parentheses'],
  ['map(rows, (a, b) => a)', 'takes one item']
])('%s is refused', (expression, reason) => {
  expect(run(expression).messages).toEqual([expect.stringMatching(/invalid-expression/)])
  expect(run(expression).messages[0]).toContain(reason)
})

test('the steps of an arrow function count', () => {
  const source = '@let(a={range(1, 3000)});\n\n@print(value={sum(a, x => sum(a, y => 1))});'
  expect(() => renderSync(source, {trust: 'none'})).toThrow('steps')
})

test("a user's function or variable wins, and the function gets no arrow", () => {
  const own = {functions: {max: () => 'own'}, variables: {min: 3}}
  expect(run('[max([1]), min]', own).value).toEqual(['own', 3])
  expect(run('max([1], it => it)', own).messages).toEqual([
    expect.stringContaining('cannot define')
  ])
})

test('a likely typo for a column is named where it is compared', () => {
  const source = '@each(of={rows} as="row"):\n@print(value={row.crate < 5});\n@end;'
  expect(renderSync(source, {variables}).messages.map(String)).toEqual([
    expect.stringContaining('`row.crate` has no value. Did you mean `crates`?')
  ])
})

test('letter case follows the language', () => {
  expect(run("upper('izmir') + lower('I')", {before: '---\nlang: tr\n---'}).value).toBe('İZMİRı')
})

test("an arrow function's parameter is no variable of the document", () => {
  const {uses} = analyze('@print(value={sum(rows, item => item.a * rate)});')
  expect(uses.map(({name}) => name)).toEqual(['rows', 'rate'])
})

describe('`types`', () => {
  test.each([
    [
      'a,b,c,d,e\n1,TRUE,007,1.10,x\n-2.5,false,8,1.2,3\n,,9,2,4',
      [
        [1, true, '007', '1.10', 'x'],
        [-2.5, false, '8', '1.2', '3'],
        [null, null, '9', '2', '4']
      ]
    ],
    [
      'a;b\n1.204,75;1 204,50\n3;2,5',
      [
        [1204.75, 1204.5],
        [3, 2.5]
      ]
    ],
    [
      'a,b\n"1,204.50",03/04/2025\n2.50,14/04/2025',
      [
        [1204.5, '2025-04-03'],
        [2.5, '2025-04-14']
      ]
    ],
    ['a,b\n"1,204",12345678901234567890', [['1,204', '12345678901234567890']]]
  ])('`auto` reads %j', (text, value) => {
    expect(run("map(t, row => map(entries(row), 'value'))", csv(text))).toEqual({
      value,
      messages: []
    })
  })

  test('a column can state its form, and the others stay text', () => {
    expect(
      run('t', csv('a;b;c\n1.204;03/04/2025;1', "{{a: '1.234,5', b: 'MM/DD/YYYY'}}")).value
    ).toEqual([{a: 1204, b: '2025-03-04', c: '1'}])
  })

  test.each([
    ['a,b\n1,2\nx,3', "{{a: 'number'}}", '5 invalid-data: In the column `a`, `x` is no number'],
    [
      'a,b\n03/04/2025,1',
      "{{a: 'date'}}",
      "4 invalid-data: In the column `a`, `03/04/2025` is either 2025-04-03 or 2025-03-04. State the column's form"
    ],
    ['a,b\n"1,204",1', "{{a: 'number'}}", 'is either 1204 or 1.204'],
    ['price,b\n1,1', "{{prize: 'number'}}", 'Did you mean `price`?'],
    ['a,b\n1,1', "{{a: 'numbr'}}", 'Did you mean `number`?']
  ])('%j with %s is refused', (text, types, message) => {
    expect(run('1', csv(text, types)).messages).toEqual([expect.stringContaining(message)])
  })

  test("the columns keep the file's order", () => {
    expect(run("map(entries(t[0]), 'key')", csv('name,2025,2024\na,1,2')).value).toEqual([
      'name',
      '2025',
      '2024'
    ])
  })
})

describe("a spreadsheet's cells", () => {
  const csv = (text, types = '"auto"') => ({
    before: `@data(name="d" types=${types})\n\`\`\`csv\n${text}\n\`\`\``
  })

  test.each([
    ['p;q\n1.200;1,5\n800;2,25', "sum(d, 'p')", 2000],
    ['c,p\n2,"$1,204.70"\n3,$5.50', 'sum(d, r => r.c * r.p)', 2425.9],
    ['p\n"$1,200.50"\n$80', 'where(d, r => +r.p > 100).length', 1],
    ['c,p\n1,10\n1,', 'mean(d, r => r.c * r.p)', 10],
    ['p\n(5.25)\n3', "sum(d, 'p')", -2.25],
    ['p\n5%\n7.5%', "sum(d, 'p')", 0.125, "{{p: 'number'}}"]
  ])('%j gives %s', (text, expression, value, types) => {
    expect(run(expression, csv(text, types))).toEqual({value, messages: []})
  })

  test.each([
    ['n,t\n100,2.10\n200,4.25', 'sum(d, r => r.n + r.t)', 'joins two numbers as text'],
    ['d\n14.03.2025\n02.04.2025', "where(d, r => r.d >= '2025-04-01')", 'compares dates as text'],
    ['g;p\nA;1.200 €', "sum(d, 'p')", 'It may be 1.200 or 1200'],
    ['d\n14-Mar-25', 'd', 'four digits', "{{d: 'date'}}"]
  ])('%j with %s gets a message', (text, expression, reason, types) => {
    expect(run(expression, csv(text, types)).messages[0]).toContain(reason)
  })
})
