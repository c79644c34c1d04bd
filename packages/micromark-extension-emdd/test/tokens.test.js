import {micromark, parse, postprocess, preprocess} from 'micromark'
import {emdd} from 'micromark-extension-emdd'
import {describe, expect, test} from 'vitest'

function tokens(source, options = {names: ['js']}) {
  const chunks = preprocess()(source, undefined, true)
  const events = postprocess(
    parse({extensions: [emdd(options)]})
      .document()
      .write(chunks)
  )

  return events
    .filter(([kind, token]) => kind === 'enter' && token.type.startsWith('emdd'))
    .map(([, token, context]) => [token.type, context.sliceSerialize(token)])
}

function calls(source, options) {
  return tokens(source, options).filter(([type]) => type === 'emddFlow' || type === 'emddText')
}

test("micromark's assertions are on in the development project, and only there", () => {
  const leavesTokenEmpty = {
    tokenize: (effects, _ok, nok) => (code) => {
      effects.enter('data')
      effects.exit('data')
      return nok(code)
    }
  }
  const run = () => micromark('@', {extensions: [{text: {64: leavesTokenEmpty}}]})

  if (process.env.MICROMARK_BUILD === 'development') expect(run).toThrow(/non-empty token/)
  else expect(run()).toBe('<p>@</p>')
})

test('every part of a call has a token', () => {
  expect(tokens('@js(a = "b", c);')).toEqual([
    ['emddFlow', '@js(a = "b", c);'],
    ['emddHead', '@js(a = "b", c)'],
    ['emddMarker', '@'],
    ['emddName', 'js'],
    ['emddArgumentsMarker', '('],
    ['emddArgumentName', 'a'],
    ['emddArgumentEquals', '='],
    ['emddValue', '"b"'],
    ['emddValueMarker', '"'],
    ['emddValueData', 'b'],
    ['emddValueMarker', '"'],
    ['emddArgumentComma', ','],
    ['emddArgumentName', 'c'],
    ['emddArgumentsMarker', ')'],
    ['emddTerminator', ';']
  ])
})

test('without names, any well-formed call is taken', () => {
  expect(calls('a @Any-name_1(); b', {})).toEqual([['emddText', '@Any-name_1();']])
  expect(calls('a @other(); b')).toEqual([])
  expect(calls('a @js(); b', {names: []})).toEqual([])
})

describe('a call is', () => {
  test.each([
    ['a block alone on its line', '  @js(); \t', 'emddFlow'],
    ['inline before text', '@js(); a', 'emddText'],
    ['inline under text', 'a\n@js();', 'emddText'],
    ['inline on a lazy line', '> a\n@js();', 'emddText'],
    ['inline when its value wraps and text follows', '@js(a="b\nc"); d', 'emddText'],
    ['inline after a closed code element', 'a <code>b</code> @js();', 'emddText'],
    ['a block with arguments on many lines', '@js(\n  a="b",\n  c\n);', 'emddFlow'],
    ['a block with a fence, under text', 'a\n@js(\nb\n)\n\n```\n```', 'emddFlow'],
    ['a block with braces, under text', 'a\n@js() {\n}', 'emddFlow'],
    ['a block after a list and a blank line', '- a\n\n@js()\n```\n```', 'emddFlow']
  ])('%s', (_, source, type) => {
    expect(calls(source).map(([found]) => found)).toEqual([type])
  })
})

describe('what is no call parses as it does without the extension', () => {
  test.each([
    '@js ();',
    '@JS();',
    '@js(a=b);',
    '@js(a="b"c="d");',
    '@js(,a);',
    '@js(a,,b);',
    '@js(1);',
    '@js(a\n\nb);',
    '@js(a\n> b);',
    '@js() ;',
    '@js(){ a }',
    '@js()\n    ```\n    a\n    ```',
    '@js()\n``\na\n``',
    '@js()\n``` a`\n',
    '@js()\n- a\n- b',
    '@js()\n2. a',
    '@js()\n\n2. a',
    'a\n@js()\n\n2. b',
    'a\n@js(b="\n> c',
    'a\n@js(b="\n\n2. c',
    'a @js(b="c\n\nd");',
    '> @js()\n```\na\n```',
    '> a\n@js()\n```\nb\n```',
    '- a\n@js(){\n}',
    '- @js()\n\n- b',
    '> @js(a="\nb',
    '\\@js();',
    '`@js();`',
    'a <code>@js(); <b>@js();</b></code>',
    'a <TEXTAREA rows="2">@js();</TEXTAREA>',
    'a <!-- @js(); -->'
  ])('%j', (source) => {
    expect(calls(source)).toEqual([])
    expect(micromark(source, {extensions: [emdd({names: ['js']})]})).toBe(micromark(source))
  })
})

test('a fenced body does not need code fences to be enabled', () => {
  const extensions = [emdd(), {disable: {null: ['codeFenced']}}]
  const chunks = preprocess()('@js()\n```\na\n```', undefined, true)
  const events = postprocess(parse({extensions}).document().write(chunks))
  expect(events.map(([, token]) => token.type)).toContain('emddFencedBody')
})

test('joined text keeps what another extension has noted on a part of it', () => {
  const seen = []
  const noting = {
    tokenize(_, __, nok) {
      seen.push(this.events.some(([, token]) => token.isNoted))
      this.events.at(-1)[1].isNoted = true
      return nok
    }
  }
  micromark('a @ b% @js(); %', {extensions: [emdd({names: ['js']}), {text: {37: noting}}]})
  expect(seen).toEqual([false, true])
})
