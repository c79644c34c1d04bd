import {execFileSync} from 'node:child_process'
import {compareOutput} from 'emdd/doctest'
import {describe, expect, test} from 'vitest'
import {write} from '../support/command.js'
import {fence, outcomes} from '../support/examples.js'

describe('the shell', () => {
  test('keeps its folder and variables through a fence, and no further', async () => {
    write('sub/a', '')
    const source =
      fence('sh setup', 'base=1') +
      fence(
        'console',
        '$ cd sub',
        '$ a=2',
        '$ ls',
        'a',
        '',
        '# A comment',
        '$ echo $base$a >&2',
        '12'
      ) +
      fence('bash continuation', '$ echo $a', '2') +
      fence('sh', '$ ls; echo "[$a]" $base', 'sub', '[] 1')
    expect(await outcomes(source)).toEqual(Array(4).fill('passed'))
  })

  test('reads commands of several lines', async () => {
    const lines = [
      '$ echo a \\',
      '>   b',
      'a b',
      "$ cat <<'END'",
      'c',
      'END',
      'c',
      '$ for a in 1 2; do',
      '> echo $a',
      '> done',
      '1',
      '2',
      '$ echo "> d"',
      '> d'
    ]
    expect(await outcomes(fence('console', ...lines))).toEqual(['passed'])
  })

  test('checks exit codes', async () => {
    const source = fence(
      'sh',
      '$ echo a; false',
      'a',
      '[1]',
      '$ echo $?',
      '1',
      '$ exit 3',
      '[3]',
      '$ cat',
      '$ false',
      '$ true',
      '[2]'
    )
    expect(await outcomes(source)).toEqual([
      '10: It exited with 1, not 0.; 11: It exited with 0, not 2.'
    ])
  })

  test('ends a command that hangs or floods, and goes on', async () => {
    const source =
      fence('sh setup', 'a=1') +
      fence('sh timeout:1000', '$ true', '$ sleep 60') +
      fence('sh', '$ yes') +
      fence('sh fixture:tmpdir', '$ test -d "$tmpdir" && echo $a $B $c', '1 2 3')
    expect(await outcomes(source, {env: {B: '2'}, globals: {c: 3}})).toEqual([
      'passed',
      expect.stringMatching(/^7: It did not end within 1000 ms/),
      '11: It printed more than 16 MB.',
      'passed'
    ])
  })
})

describe('Python', () => {
  test('plain code, claims and output', async () => {
    write('own.py', 'a = 1')
    const source =
      fence(
        'python',
        'import own',
        'b = [own.a, "c"]  # => [1, "c"]',
        'print("# => no")  # => # => no',
        '1 / 0  # raises ZeroDivisionError',
        'missing()  # doctest: +SKIP'
      ) +
      fence('py continuation', 'print(b)') +
      fence('output', "[1, 'c']") +
      fence('python3', '1', 'b') +
      fence('python', '1 + 1  # => 3') +
      fence('python skipif="sys.version_info > (3,)"', 'missing()')
    expect(await outcomes(source)).toEqual([
      'passed',
      'passed',
      "19: NameError: name 'b' is not defined",
      '23: The value differs.',
      'skipped'
    ])
  })

  test('is the main module, and takes no truth value for a number', async () => {
    const source =
      fence('py', 'import pickle', 'class A: pass', 'pickle.dumps(A())') +
      fence('py', 'True  # => 1')
    expect(await outcomes(source)).toEqual(['passed', '8: The value differs.'])
  })

  test('sessions', async () => {
    const source =
      fence(
        'pycon',
        '>>> def a():',
        '...     print("b\\n\\nc")',
        '...',
        '>>> a()',
        'b',
        '<BLANKLINE>',
        'c',
        '>>> 2 / 3  # doctest: +NUMBER',
        '0.67'
      ) +
      fence(
        'python',
        '>>> a',
        '<function a at ...>',
        '>>> int("d")',
        'Traceback (most recent call last):',
        '  ...',
        'ValueError: invalid ...',
        '>>> {}[1]  # doctest: +IGNORE_EXCEPTION_DETAIL',
        'Traceback (most recent call last):',
        'builtins.KeyError: 2'
      ) +
      fence('python', '>>> "e"', 'e')
    expect(await outcomes(source)).toEqual(['passed', 'passed', '26: The output differs.'])
  })

  test('loops, exits and input fail alone', async () => {
    const source =
      fence('py setup', 'a = 1') +
      fence('py timeout:200', 'while True: pass') +
      fence('py', 'exit(0)') +
      fence('py', 'input()') +
      fence('py', 'import os; os._exit(3)') +
      fence('py', 'a + b  # => 3')
    expect(await outcomes(source, {globals: {b: 2}})).toEqual([
      'passed',
      expect.stringContaining('within 200 ms'),
      '10: SystemExit: 0',
      expect.stringMatching(/^14: (EOF|Value)Error/),
      expect.stringContaining('exit code 3'),
      'passed'
    ])
  })
})

test('a language and a comparison can be added', async () => {
  const awk = {
    names: ['awk'],
    start: () => ({run: ({code}) => ({output: execFileSync('awk', [code], {encoding: 'utf8'})})})
  }
  const source = fence('awk', 'BEGIN { print "a" }') + fence('output', 'A')
  const compare = (expected, actual, flags) => compareOutput(expected, actual.toUpperCase(), flags)
  expect(await outcomes(source, {runners: [awk]})).toEqual(['6: The output differs.'])
  expect(await outcomes(source, {runners: [awk], compare})).toEqual(['passed'])
})
