import {existsSync} from 'node:fs'
import {join} from 'node:path'
import {findExamples, runExamples} from 'emdd/doctest'
import {describe, expect, test} from 'vitest'
import {cwd, read, write} from '../support/command.js'
import {fence, js, outcomes} from '../support/examples.js'

describe('a claim', () => {
  test.each([
    '1 + 1 // => 2',
    '\'a\'.repeat(2); //=> "aa"',
    'const a = [1, {b: 2}]\n// => [1, {"b": 2}]',
    ';({a: 1, b: {c: 2}})\n// => {\n//   a: 1,\n//   b: { c: 2 }\n// }\n// Some prose.',
    'new Map([[1, 2]]) // => Map(1) { 1 => 2 }',
    'Promise.resolve(1) // => Promise { 1 }',
    "console.log('a', 1) // => a 1",
    "console.log('a') // => 'a'",
    "console.log('a\\nb')\n// => a\n// b",
    "console.error('a') // => a",
    'for (const a of [1, 2]) console.log(a)\n// => 1\n// => 2',
    '[1, 2].forEach((a) => console.log(a))\n// =>\n// 1\n// 2',
    'setTimeout(() => {\n  console.log(1) // => 1\n}, 20)',
    'Promise.resolve(1).then(console.log) // => 1',
    '[1]\n  .map((a) => a + 1) // => [ 2 ]\n  .at(0) // => 2',
    'Math.PI // => 3.14...',
    'Math.PI // => 3.14 // doctest: +NUMBER',
    'null.a // throws TypeError',
    "const a = JSON.parse('{') // throws SyntaxError: ...",
    "throw new RangeError('a')\n// throws RangeError: a",
    "throw new RangeError('a') // throws RangeError: b // doctest: +IGNORE_EXCEPTION_DETAIL",
    "await Promise.reject(new Error('a')) // => Error: a",
    '1 // throws if it is empty',
    '2 + 2 // => 4 // A note',
    '30 // => 30;',
    "console.log('a // b') // => a // b",
    ';({a: [1, 2, 3], b: {c: "d"}, e: "f"}) // => {a: [1, ...], b: {...}, e: "f"}',
    ';[1 / 3] // => [0.33] // doctest: +NUMBER',
    'missing() // doctest: +SKIP\n1 // => 1',
    "const a = '// => 1'"
  ])('holds in %j', async (code) => {
    expect(await outcomes(js(code))).toEqual(['passed'])
  })

  test.each([
    ['1\n1 + 1 // => 3', '3: The value differs.'],
    ["'1' // => 1", '2: The value differs.'],
    ["'a  b' // => 'a b'", '2: The value differs.'],
    [';[1, 2] // => [2, 1]', '2: The value differs.'],
    ['console.log(1) // => undefined', '2: The output differs.'],
    ['Math.PI // => 3.14... // doctest: -ELLIPSIS', '2: The value differs.'],
    ['process.exitCode = 3', '2: It set the exit code 3.'],
    ["'a, b' // => 'a,b'", '2: The value differs.'],
    ['1 // throws', '2: Nothing was thrown.'],
    ['null.a // throws RangeError', '2: The error differs.'],
    ["throw new Error('a') // throws Error: b", '2: The error differs.'],
    ['function a() {\n  return 1 // => 1\n}', '3: This line was never reached.'],
    ['1 // => 2\n3 // => 4', '2: The value differs.; 3: The value differs.'],
    ['// => 1', '2: SyntaxError: This `// =>` follows no statement and no call']
  ])('fails in %j', async (code, failure) => {
    expect(await outcomes(js(code))).toEqual([failure])
  })
})

test('an error is placed at its line, in continuations and TypeScript too', async () => {
  const source =
    js('const a = () => {', '  throw new Error("a")', '}') +
    fence('js continuation', '1', 'a()') +
    fence('ts', 'interface A {', '  b: 1', '}', 'enum C {D}', 'const e: A = null!', 'e.b') +
    js('1', 'throw 2') +
    js('1', 'let let') +
    js('Promise.reject(new Error("b"))') +
    js('setTimeout(() => {', '  throw new Error("c")', '}, 10)')
  expect(await outcomes(source)).toEqual([
    'passed',
    '9: Error: a',
    expect.stringMatching(/^18: TypeError/),
    '23: It threw 2',
    expect.stringMatching(/^28: SyntaxError/),
    '32: Error: b',
    '37: Error: c'
  ])
})

test('an error lists no frame that the author did not write', async () => {
  const [example] = findExamples(js('1', 'missing()', '2'))
  for await (const {failures} of runExamples([example]))
    expect(failures).toMatchObject([{line: 3, frames: []}])
  expect.assertions(1)
})

test('modules resolve from the document, as does its own package', async () => {
  write('package.json', '{"name": "own", "main": "main.cjs"}')
  write('main.cjs', 'exports.a = 1')
  write('docs/b.ts', 'export const b: number = 2\nexport interface B {}')
  write('docs/c.mjs', 'export default 3')
  const source =
    fence(
      'mjs',
      "import {a} from 'own'",
      "import c from './c.mjs'",
      'export const d = a + c // => 4',
      'import.meta.url.endsWith("doc.md") // => true'
    ) +
    fence('cjs', "require('own').a // => 1", ";(await import('./c.mjs')).default // => 3") +
    fence('typescript', "import {b, B} from './b.js'", 'const e: B = b // => 2') +
    js('1', "import {f} from './c.mjs'")
  expect(await outcomes(source, {name: 'docs/doc.md'})).toEqual([
    'passed',
    'passed',
    'passed',
    '20: SyntaxError: `./c.mjs` has no export named `f`'
  ])
})

test('a doc comment has its module in scope', async () => {
  const source =
    '/**\n * @example\n * twice(base) // => 4\n * twice(1) // => 3\n */\nexport default function twice(a: number) { return a * 2 }\nexport const base = 2'
  write('a.ts', source)
  expect(await outcomes(source, {name: 'a.ts'})).toEqual(['4: The value differs.'])
})

test('output is compared with the fence below', async () => {
  const source =
    js(
      "require('node:crypto').pbkdf2('a', 'b', 1e5, 1, 'sha1', () => console.log('c'))",
      "process.stdout.write('a\\n')",
      "require('node:child_process').execSync('echo b', {stdio: 'inherit'})"
    ) +
    fence('output', 'a', 'b', 'c') +
    js('1') +
    fence('', 'not output') +
    js('console.log(1)') +
    fence('', '2') +
    js('1') +
    fence('output', '1')
  expect(await outcomes(source)).toEqual([
    'passed',
    'passed',
    '26: The output differs.',
    '34: The output differs.'
  ])
})

test('sessions share their variables, and show results as the REPL does', async () => {
  const source =
    js(
      '> const a = {b: 1}',
      'undefined',
      '> function c() {',
      '...   return d',
      '... }',
      '> let d = 2',
      '> {e: c()}',
      '{ e: 2 }',
      '> _.e',
      '2'
    ) +
    js("typeof a // => 'undefined'") +
    js(
      '> const d = 3',
      '> console.log(c())',
      '3',
      '> null.a',
      'Uncaught TypeError: ...',
      '    at REPL1:1:6',
      '> await a.b',
      '1'
    ) +
    js('> 1', '2', '> missing', '> 3')
  expect(await outcomes(source)).toEqual([
    'passed',
    'passed',
    'passed',
    '30: The output differs.; 32: It threw ReferenceError: missing is not defined; 33: The output differs.'
  ])
})

test('examples are apart, but for setup and continuations', async () => {
  const source =
    js(
      'const a = 1; b = 2; Array.prototype.c = 3; process.env.D = 4; process.chdir("/"); log.push("first")'
    ) +
    fence('js skip', 'missing()') +
    fence(
      'js continuation',
      ';[a, b, [].c, process.env.D] // => [1, 2, 3, "4"]',
      'a = 2 // throws TypeError'
    ) +
    fence('js teardown', 'require("fs").writeFileSync("log", String(log))') +
    js(
      ';[typeof a, typeof b, [].c, process.env.D, process.cwd() === __dirname] // => ["undefined", "undefined", undefined, undefined, true]'
    ) +
    fence('js setup', 'const log = ["setup"]')
  expect(await outcomes(source)).toEqual([
    'passed',
    'passed',
    'skipped',
    'passed',
    'passed',
    'passed'
  ])
  expect(read('log')).toBe('setup,first')
})

test('skipif, xfail and retry', async () => {
  const source =
    fence('js skipif="1 < 2"', 'missing()') +
    fence('js skipif="process.platform === \'none\'"', '1') +
    fence('js xfail', 'missing()') +
    fence('js xfail', '1') +
    js('let tries = 0') +
    fence('js continuation retry:2', '++tries // => 3') +
    fence('js continuation retry:1', '++tries // => 9')
  expect(await outcomes(source)).toEqual([
    'skipped',
    'passed',
    'passed',
    '13: It passed, but is marked `xfail`.',
    'passed',
    'passed',
    '26: The value differs.'
  ])
})

test('a chosen example gets what it depends on', async () => {
  const source =
    js('missing()') + js('const a = 1') + fence('js continuation name="it"', 'a // => 1')
  expect(await outcomes(source, {filter: (it) => it.options.name})).toEqual(['passed'])
})

test('tmpdir lasts through continuations, and is then removed', async () => {
  const source =
    fence('js fixture:tmpdir', 'const fs = require("fs")', 'fs.writeFileSync("name", tmpdir)') +
    fence('js continuation', 'fs.existsSync(tmpdir) // => true') +
    fence('js fixture:tempdir', '1')
  expect(await outcomes(source)).toEqual([
    'passed',
    'passed',
    expect.stringContaining('Did you mean `tmpdir`?')
  ])
  expect(existsSync(read('name'))).toBe(false)
})

test.each([
  ['while (true);', 'It did not end within 300 ms'],
  ['await null; while (true);', 'It did not end within 300 ms'],
  ['setInterval(() => {}, 9); await new Promise(() => {})', 'It did not end within 300 ms'],
  ['await new Promise(() => {})', 'never settles'],
  ['try { process.exit(0) } catch {}', 'It called `process.exit(0)`'],
  ['process.kill(process.pid, "SIGKILL")', 'ended with SIGKILL'],
  ['require("fs").readFileSync(0, "utf8") // => ""', 'passed'],
  ['setInterval(() => console.log("late"), 1)', 'passed'],
  ['require("net").createServer().listen(__dirname + "/socket")', 'passed']
])('%j ends alone', async (code, outcome) => {
  const after = js(
    'await new Promise((done) => setTimeout(done, 20))',
    'require("net").createServer().listen(__dirname + "/socket")',
    'console.log(a)'
  )
  expect(
    await outcomes(
      fence('js setup', 'const a = 1') +
        fence(outcome.includes('300 ms') ? 'js timeout:300' : 'js', code) +
        after +
        fence('output', '1')
    )
  ).toEqual(['passed', expect.stringContaining(outcome), 'passed'])
})

test("one document does not meet the state of another's modules", async () => {
  write('count.mjs', 'let count = 0\nexport default () => ++count')
  const value = js("import next from './count.mjs'", 'next() // => 1')
  const statuses = []
  const examples = ['a.md', 'b.md'].flatMap((name) => findExamples({path: join(cwd, name), value}))
  for await (const {status} of runExamples(examples)) statuses.push(status)
  expect(statuses).toEqual(['passed', 'passed'])
})
