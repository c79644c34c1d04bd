import {describe, expect, test} from 'vitest'
import {emdd, read, write} from '../support/command.js'
import {fence, js, outcomes} from '../support/examples.js'

/** Each piece of code as a fence of one document, beside whether it passed. */
async function verdicts(codes, options) {
  const all = await outcomes(codes.map((it) => js(it)).join(''), options)
  return Object.fromEntries(codes.map((it, index) => [it, all[index].replace(/^\d+: /, '')]))
}

async function expectAll(codes, verdict, options) {
  expect(await verdicts(codes, options)).toEqual(
    Object.fromEntries(codes.map((it) => [it, verdict]))
  )
}

/** `#` stands for the value, which is right in one fence and wrong in another. */
async function expectChecked(templates, right, wrong, options) {
  const filled = (value) => templates.map((it) => it.replace('#', value))
  await expectAll(filled(right), 'passed', options)
  await expectAll(filled(wrong), expect.stringMatching(/^The \w+ differs\.$/), options)
}

const bare = {flags: ['BARE_RESULTS']}

describe('other ways to write a claim', () => {
  test('are checked', () => {
    const leads = [
      '// →',
      '// ->',
      '// -->',
      '// ==>',
      '//>',
      '// ===',
      '/// =>',
      '// returns',
      '// Result:',
      '// ⇨',
      '// ~>',
      '// <-',
      '// Results in'
    ]
    const printing = ['output:', 'Expected output:', 'prints', 'logs']

    return expectChecked(
      [
        ...leads.flatMap((it) => [`1 + 1 ${it} #`, `1 + 1\n${it} #`]),
        ...printing.map((it) => `console.log(2) // ${it} #`),
        'console.log(2)\n\n// Output:\n// #',
        '1 + 1 /* => # */',
        '1 + 1 /** => # */',
        '1 + 1 // = #',
        '1 + 1 // → `#`',
        "'2' // Returns '#' as a string",
        "'pear2' // → pear#",
        '1 + 1 // should be #',
        '[1, 2]\n/* => [\n  1,\n  #\n] */',
        '[1, 2]\n/*\n * => [1,\n * #]\n */',
        'const a = 1 + 1 // -> # (two)',
        'console.log([1, 2]) // Expected output: Array [1, #]',
        'Promise.resolve(2) // -> #',
        '1 // -> 1\n2\n// -> #\n3\n// -> 3'
      ],
      '2',
      '3'
    )
  })

  test('give printed text without quotes', () =>
    expectChecked(
      ['Expected output: #', 'prints #', '-> #'].map((it) => `console.log('pear') // ${it}`),
      'pear',
      'plum'
    ))

  test('leave prose alone', () =>
    expectAll(
      [
        '1 + 1 // returns the sum',
        '1 + 1 // -> see below',
        '1 + 1 // returns 3 items',
        '1 + 1 // returns true if it is empty',
        '1 + 1 // returns [name, value]',
        '1 + 1 // > 1',
        '1 + 1 // <- 3 is too many',
        "const kind = 'b' // 'a' | 'b'",
        "'pear' // -> name",
        '1 + 1 // throws: never',
        '1 + 1\n// 1. First step',
        'let z = 1 // 0 - 100',
        '1 // TypeError: is thrown if you pass null',
        "console.log('a') // prints result",
        '1 + 1\n// === Sums ===',
        'console.log(2) // prints a number',
        'const f = () => 3 // returns 3',
        'const a = 1\n// returns 3\nMath.max(a, 3)',
        '1 + 1\n\n// returns 3\nMath.max(1, 3)',
        '1 + 1 // Throws TypeError if it is no number',
        'if (false) Math.abs(1) // -> 3'
      ],
      'passed',
      bare
    ))

  test('may claim that a promise rejects', async () => {
    const claims = ['rejects', 'Rejects with TypeError', 'should reject with a TypeError: bad']
    const withClaims = (code) =>
      ['', 'await '].flatMap((it) => claims.map((claim) => `${it}${code} // ${claim}`))
    await expectAll(withClaims("Promise.reject(new TypeError('bad'))"), 'passed')
    await expectAll(withClaims('Promise.resolve(1)'), 'Nothing was thrown.')
    await expectAll(
      ['Promise.reject(new RangeError()) // rejects with TypeError'],
      'The error differs.'
    )
    await expectAll(
      [
        '1 // rejects empty names',
        'Promise.resolve(1) // rejects with TypeError if it is empty',
        'function f() {\n  return Promise.resolve(1) // rejects with TypeError\n}\nf()'
      ],
      'passed'
    )
  })

  test('may claim an error', async () => {
    const claims = [
      'Throws TypeError',
      'throws TypeError because it is bad',
      'TypeError: bad',
      'Throws a TypeError: bad',
      'Uncaught TypeError: bad',
      '-> TypeError: bad',
      '❌ TypeError',
      "throws new TypeError('bad')",
      'throws TypeError "bad"',
      'TypeError: bad (on Node 20)'
    ]
    const after = (code) => claims.map((it) => `${code} // ${it}`)
    await expectAll(after("(() => { throw new TypeError('bad') })()"), 'passed')
    await expectAll(after('1 + 1'), 'Nothing was thrown.')
    await expectAll(after("(() => { throw new RangeError('bad') })()"), 'The error differs.')
    await expectChecked(
      ["throws new Error('#')", 'throws Error "#"', 'throws: #'].map(
        (it) => `(() => { throw new Error('bad') })() // ${it}`
      ),
      'bad',
      'good'
    )
    await expectAll(
      [
        "const e = new TypeError('bad') // TypeError: bad\ne.message // => 'bad'",
        "JSON.parse('{') // → Parse error",
        'try {\n  null.a // TypeError\n} catch {\n  1 // => 1\n}'
      ],
      'passed'
    )
  })

  test('a bare value is checked under its flag, and counted without it', async () => {
    const templates = [
      '1 + 1 // #',
      '1 + 1\n// #',
      "'a-2' // a-#",
      "'- a\\n2'\n// `- a\n// #`",
      '[2] // [#]   a list',
      'const a = []\na.push(2) // [#]',
      'const a = {}\na.b = 2 // {b: #}',
      "console.log('Count:', 2) // Count: #",
      'console.log(2) // Output: Count: #',
      "console.log('n is', 2) // n is #",
      '[2]\n/*\n[#]\n*/'
    ]
    await expectChecked(templates, '2', '3', bare)
    await expectAll(
      [
        'const ms = 5000 // 5 seconds',
        "'a b' // read-only",
        '1 // note',
        '[1] // [optional]',
        'console.log(12n) // Total: 12',
        'console.log(7) // Step: 2'
      ],
      'passed',
      bare
    )
    write('a.md', js('1 + 1 // 3', '2 // 2', '3 // a remark', '4 // => 4'))
    expect(emdd(['test']).stdout).toBe(
      'Not checked: 2 bare values, as in `f() // 3`. Give --flag BARE_RESULTS.\n1 claim checked\n1 passed, 0 failed, 0 skipped\n'
    )
  })
})

test('what only looks like a pass fails', async () => {
  const url = "new URL('https://example.com/x')"
  await expectAll(
    [
      `${url} // => {}`,
      `[${url}] // => [{}]`,
      "3 // => '3'",
      "'3' // => 3",
      '1 // => 1, 2',
      '2 // => 2 - 1',
      "[1] // => '1'",
      'new Map([[1, 2]]) // => {}',
      '({a: 12}) // => {a: 1, ...}'
    ],
    'The value differs.'
  )
  expect(
    await outcomes(js('1', 'console.assert(1 > 2, "no %s", 1)', 'console.assert(true)'))
  ).toEqual(['3: AssertionError: no 1'])
  await expectAll(["console.assert(false, 'a') // => Assertion failed: a"], 'passed')
})

test('a right claim passes however it is put, and a wrong one does not', () =>
  expectChecked(
    [
      '[1, 1, 2].indexOf(2) // => # (found)',
      '[1, 2] // => [1, #] sorted',
      '2 // => #, of course',
      "setTimeout(() => console.log('hi 2'), 10) // => hi #",
      'Promise.resolve(2).then((x) => { console.log(x) })\n// => #',
      'Promise.resolve({a: 2}).then((x) => console.log(x)) // => {a: #}',
      'const say = () => console.log(2)\nsetTimeout(say, 5) // => #',
      'setTimeout(() => console.log(1), 9) // => 1\nsetTimeout(() => console.log(2), 1) // => #',
      'console.log(1)\nconsole.log(2)\n// => 1\n// => #',
      'console.log(2)\nconsole.log(1)\n// => #\n// => 1',
      "console.log(0)\nconsole.log('1\\n2')\n// => 1\n// => #",
      'console.log(2)\nconsole.log(1)\n// Output:\n// #\n// 1',
      'const a = 1;\n[a, 2] // => [a, #]',
      '120000 // => # * 60 * 1000',
      '120000 // => # * 60000 (minutes)',
      '({a: 1, b: 2}) // => {b: #, ...}',
      'new Set([2]) // => Set {#}',
      "'a2'.match(/a(.)/) // => ['a2', '#']",
      "console.log('a', 2) // => 'a', #",
      '[{toString: () => "2"}] // => [#]',
      "console.log('a', 2) // => 'a' #",
      "'a\\n  2\\n'\n// => `a\n//   #\n// `",
      "new URL('https://example.com/2') // => 'https://example.com/#'",
      "' a-2'.trim() // => a-#",
      "[new URL('https://example.com/2')] // => ['https://example.com/#']",
      'new (class A { a = 2; b = 1 })() // => {a: #, ...}',
      'new (class A { a = 2 })() // => {"a": #, ...}'
    ],
    '2',
    '3'
  ))

test('a claim in prose is named as that, and counted under its flag', () => {
  write('a.md', js('Math.random() // => a number below 1', "'a b' // => a c"))
  expect(emdd(['test']).stdout).toMatch(/a\.md:2\n.*reads as prose.*IGNORE_PROSE.*a\.md:3\n/s)
  const {stdout} = emdd(['test', '--flag', 'IGNORE_PROSE'])
  expect(stdout.match(/^FAIL.*|^Not checked.*/gm)).toEqual([
    'FAIL a.md:3',
    'Not checked: 1 claim in prose.'
  ])
})

test('the summary names what was not read, and `node` fences and sessions in doc comments run', () => {
  write('a.md', fence('jsx', '<a />') + fence('tsx', '<a />') + fence('node', '1 // => 1'))
  write(
    'a.mjs',
    '/**\n * Adds.\n *\n * > add(1, 2)\n * 3\n *\n * > Note: a quotation.\n */\nexport const add = (a, b) => a + b\n/** Nothing. */'
  )
  expect(emdd(['test', '--modules']).stdout).toBe(
    'Left out: 1 jsx fence, 1 tsx fence, 1 doc comment with no example.\n2 claims checked\n2 passed, 0 failed, 0 skipped\n'
  )
})

describe('continuation', () => {
  const document =
    js("import {\n  basename\n} from 'node:path'", 'const a = 1') +
    js("basename('a/b') // => 'b'", 'const a = 2') +
    js('a // => 2')

  test('is the remedy that a missing name gets', () => {
    write('a.md', document)
    expect(emdd(['test', '--verbose']).stdout).toMatch(
      /`basename` is from the example at line 1, .*`--continuation`/
    )
    expect(emdd(['test', '--continuation'])).toMatchObject({status: 0})
  })

  test('lets one fence declare a name twice', async () => {
    const text = js('const a = 1', 'a // => 1', 'const a = `', 'const b`', "a // => '\\nconst b'")
    expect(await outcomes(text, {continuation: true})).toEqual(['passed'])
    expect(await outcomes(text)).toEqual([expect.stringContaining('already been declared')])
  })

  test('takes the first of several ways to import a name', async () => {
    const text = js(
      "import {sep} from 'node:path'",
      "const {sep} = require('node:path')",
      'sep.length // => 1'
    )
    expect(await outcomes(text, {continuation: true})).toEqual(['passed'])
  })

  test('says what follows from a failure, and what passes only alone', () => {
    write('package.json', '{"name": "my-sum"}')
    write('index.js', 'let n = 0\nexports.next = () => ++n')
    write(
      'a.md',
      js('next() // => 1', 'let n = 1') +
        js('next() // => 1') +
        js("typeof n // => 'undefined'") +
        js('null.a', 'const b = 1 // => 1') +
        js('b')
    )
    const {stdout} = emdd(['test', '--continuation'])
    expect(stdout.match(/(?<=^FAIL ).*/gm)).toEqual(['a.md:11', 'a.md:15', 'a.md:20'])
    expect(stdout).toMatch(/`b` is from the example at line 14, which did not get that far/)
    expect(stdout).toMatch(/1 claim in code that did not run\.\n.*examples above: a\.md:6\./)
  })

  test('outlasts a failure, and a fence may opt out', async () => {
    const text =
      js('const a = 1') +
      js('null.b', 'const a = 2') +
      js('a // => 1') +
      fence('js continuation=false', "typeof a // => 'undefined'")
    expect(await outcomes(text, {continuation: true})).toEqual([
      'passed',
      expect.stringContaining('TypeError'),
      'passed',
      'passed'
    ])
  })

  test("supplies the package and Node's modules, and lets a fence stand alone", async () => {
    write('package.json', '{"name": "my-sum"}')
    write('index.js', 'module.exports = {digits: 1}')
    const text =
      js('mySum.digits = 5', "path.extname('a.b') // => '.b'") +
      js('mySum.digits // => 1') +
      js('mySum.digits // => 2') +
      js('other')
    expect(await outcomes(text, {continuation: true})).toEqual([
      'passed',
      'passed',
      '11: The value differs.',
      '15: ReferenceError: other is not defined'
    ])
  })
})

test('`--update` changes only values, and only where the example then passes', () => {
  const kept = [
    js('Math.max(1, 2) // => the larger of the two'),
    js('Math.random() // => 1'),
    js('2 // => 1 or 2'),
    js('2 // => Number'),
    js('2 // => max(a, b)'),
    js('({a: 1, b: 2}) // => {a: 2, ...}'),
    js('Promise.resolve(2) // => 2'),
    js('console.log(1)') + fence('', '$ node a.js --two', '2'),
    js('[1]', '// => [', '//   5 // first', '// ]'),
    js('setTimeout(() => {}) // => 1'),
    js('1 // => 2', 'null.a')
  ].join('')
  const changed = (n) =>
    js(
      `2 // => ${n} (even)`,
      `[2] // → [${n === 2 ? ' 2 ' : n}] sorted`,
      `2 /* => ${n} */`,
      `console.log(2, 'a') // => ${n} a (both)`,
      `void (() => { throw new Error('2') })() // Error: ${n} (always)`,
      `for (const it of [1, 2]) console.log(it)\n// => 1\n// => ${n}`,
      `Array.of([[[2]]]) // => [ [ [ [ ${n} ] ] ] ]`,
      `2 // ${n}, bare`,
      `setTimeout(() => console.log(2)) // => ${n}`
    ).replace('\n[', '\n;[')
  write('a.md', kept + changed(3))
  const {stderr} = emdd(['test', '--update', '--flag', 'BARE_RESULTS'])
  expect(read('a.md')).toBe(kept + changed(2))
  expect(stderr).toContain('Not updated: the example at a.md:5 would still fail.')
})

describe('the punctuation of Markdown and of doc comments', () => {
  test('a claim may stand in a starred block, or in backticks', async () => {
    await expectChecked(['1 + 1\n/**\n * => #\n */', "'2' // returns `'#'`"], '2', '3')
  })

  test('an error may be marked as code', async () => {
    const claims = ['Throws `TypeError`', 'throws a `TypeError`.', 'throws `TypeError: a`']
    await expectAll(
      claims.map((it) => `throw new TypeError('a') // ${it}`),
      'passed'
    )
    await expectAll(
      claims.map((it) => `1 + 1 // ${it}`),
      'Nothing was thrown.'
    )
    await expectAll(
      claims.map((it) => `throw new RangeError('a') // ${it}`),
      'The error differs.'
    )
    await expectAll(['1 + 1 // Throws `TypeError` if it is empty'], 'passed')
  })
})

test('what is printed by way of another function is checked as a value', () =>
  expectChecked(
    [
      'Promise.resolve({a: 2}).then(console.log) // => {a: #}',
      "Promise.resolve('a2').then(console.log) // => 'a#'",
      '[[2]].forEach((it) => console.log(it)) // => [#]',
      'const log = console.log\nlog([2]) // => [#]'
    ],
    '2',
    '3'
  ))

test('`throws` beside a function that is only defined is about its calls', () =>
  expectAll(['const f = () => { throw new TypeError() } // throws TypeError'], 'passed'))

test('--update leaves a word that only describes a string', () => {
  const source = js("'ab' // => nothing")
  write('a.md', source)
  expect([emdd(['test', 'a.md', '--update']).status, read('a.md')]).toEqual([1, source])
})
