import {expect, test} from 'vitest'
import {emdd, write} from '../support/command.js'
import {fence, js, outcomes} from '../support/examples.js'

test('failures for want of an earlier name are one advice, and its command mends them', () => {
  write('read me.md', js('const n = 2') + js('n * 2 // 4').repeat(5) + js('n // => a small number'))
  const first = emdd(['test', 'read me.md'])
  expect(first.status).toBe(1)
  expect(first.stdout).toMatch(
    /^To let each .*\n\n {2}emdd test 'read me\.md' --readme\n\n6 examples/
  )
  expect(first.stdout).not.toContain('FAIL')
  expect(emdd(['test', '--verbose']).stdout.match(/FAIL/g)).toHaveLength(6)
  expect(emdd(['test', 'read me.md', '--readme']).stdout).toBe(
    'Not checked: 1 claim in prose.\n5 claims checked\n7 passed, 0 failed, 0 skipped\n'
  )
})

test('a fence with only a signature is not run', async () => {
  const signatures = [
    'parse(text, [options])',
    'parse(text[, options[, done]])',
    'format(value: number, unit?: string): string',
    'function format(value: number, options: {a: 1, b: 2} = {}): Map<string, number>',
    'new Parser(options?)',
    '// Reads a file.\nfs.read(path, [options], done);\nfs.close(handle)',
    'on<T>(name: string, handler: (event: T, at: number) => void): this',
    'size() => number',
    'JSON.parse(text, [reviver]) // => Object'
  ]
  write('a.md', signatures.map((it) => js(it)).join(''))
  for (const flags of [[], ['--readme']])
    expect(emdd(['test', ...flags]).stdout).toMatch(
      /^Not run: 9 fences with only a signature: a.md:1, .* and 6 more.\n.*\n0 passed, 0 failed, 9 skipped\n$/
    )
  expect(await outcomes(fence('ts', signatures[2]))).toEqual(['skipped'])
})

test('what only looks like a signature still fails', () => {
  const wrong = [
    'missing()',
    'Math.mx([one])',
    'missing([knwon])',
    'missing(text)',
    "missing('a', [options])",
    'Math.max([a, b])',
    'missing({a: b})',
    'missing(a ? b : c)',
    'JSON.parse(Infinity, [NaN])',
    'parse(text, [options])\nthrow new Error()',
    'parse(text, [options]) // => 3',
    'missing(known, [known])'
  ]
  write('a.md', js('const known = 1') + wrong.map((it) => js(it)).join(''))
  expect(emdd(['test', '--readme']).stdout).toContain('1 passed, 12 failed, 0 skipped')
})

test('`#>` in Python says what was printed', async () => {
  const forms = [
    'print(1 + 1)\n#> N',
    'print(1 + 1)  #> N',
    'print(1 + 1)\n#>N',
    'print(1 + 1)\n# > N',
    'for n in (1, 2):\n    print(n)\n    #> 1\n    #> N',
    "print('a', 2)\n#> a N\nprint('b')\n#> b"
  ]
  const run = (value) =>
    outcomes(forms.map((it) => fence('python', it.replace('N', value))).join(''), {lang: ['py']})
  expect(await run('2')).toEqual(forms.map(() => 'passed'))
  expect(await run('3')).toEqual(forms.map(() => expect.stringContaining('The output differs.')))
})

test('a namespace runs if it holds types, and says why not if it holds values', async () => {
  const run = (codes) => outcomes(codes.map((it) => fence('ts', it)).join(''))
  const values = [
    'namespace A {\n  interface B {b: 1}\n  export const c = 1\n}\nA.c',
    'namespace A.B { export async function c() {} }',
    'export namespace A {\n  export namespace B {\n    export var c = 1\n  }\n}',
    'namespace A {\n  console.log(1)\n}'
  ]
  expect(await run(values)).toEqual(values.map(() => expect.stringContaining('holds values')))
  const types = [
    'namespace A {\n  // Only types.\n  export interface B {b: 1}\n  export type C = 2\n}',
    'declare namespace A {\n  export const b: number\n}',
    'const text = `\nnamespace A { export const b = 1 }`'
  ]
  expect(await run(types)).toEqual(types.map(() => 'passed'))
})
