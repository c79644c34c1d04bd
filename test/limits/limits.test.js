import {join} from 'node:path'
import {render} from 'emdd'
import {describe, expect, test} from 'vitest'
import {cwd, emdd, write} from '../support/command.js'
import {plainPipeline} from '../support/pipelines.js'
import {fenced} from '../support/site.js'

const outcome = (promise) =>
  promise.then(
    () => 'rendered',
    (it) => (it.source === 'emdd' ? `${it.line} ${it.reason}` : it)
  )
const attempt = (source, options) => outcome(render(source, options))
const chain = (count, bodyOf, head = '') =>
  Array.from({length: count}, (_, n) =>
    fenced(`template(name="t${n}"${head})`, n === count - 1 ? 'a' : bodyOf(n + 1))
  ).join('\n')

const nestings = {
  quotes: (n) => `${'>'.repeat(n)} a`,
  lists: (n) => `${'- '.repeat(n)}a`,
  'numbered lists': (n) => `${'1. '.repeat(n)}a`,
  'indented lists': (n) =>
    Array.from({length: Math.min(n, 300)}, (_, at) => `${'  '.repeat(at)}- a`).join('\n'),
  emphasis: (n) => `${'*a '.repeat(n)}b${' a*'.repeat(n)}`,
  strong: (n) => `${'**'.repeat(n)}a${'**'.repeat(n)}`,
  'a link in emphasis': (n) => `${'*a '.repeat(n - 1)}[b](c)${' a*'.repeat(n - 1)}`
}

describe.each(['auto', 'micromark'])('with the engine %s', (engine) => {
  test.each(Object.keys(nestings))('%s nest to the limit, and no further', async (name) => {
    expect(await attempt(nestings[name](100), {engine})).toBe('rendered')
    expect(await attempt(nestings[name](101), {engine})).toContain('limits.maxNesting')
    expect(await attempt(nestings[name](10_000), {engine})).toContain('limits.maxNesting')
    expect(await attempt(nestings[name](101), {engine, limits: {maxNesting: 101}})).toBe('rendered')
    expect(await attempt(nestings[name](4), {engine, limits: {maxNesting: 3}})).toContain(
      'limits.maxNesting'
    )
  })

  test.each(['>', '- ', '* - ', '1. '])('a million times %j is refused', async (marker) => {
    expect(await attempt(`a\n\n${marker.repeat(1e6)}a`, {engine})).toMatch(
      /^3 .*limits\.maxNesting/
    )
  })

  test('so are images in images, though they make one node', async () => {
    expect(await attempt(`${'!['.repeat(200)}a${'](b)'.repeat(200)}`, {engine})).toContain(
      'limits.maxNesting'
    )
  })

  test('a wide table of short rows is refused', async () => {
    const table = (n) => `${'|a'.repeat(n)}\n${'|-'.repeat(n)}\n${'a\n'.repeat(n)}`
    expect(await attempt(table(100), {engine})).toBe('rendered')
    expect(await attempt(table(1000), {engine})).toContain('limits.maxEmptyCells')
  })

  test('what only looks nested is not refused', async () => {
    expect(
      await attempt(
        `\`\`\`\n${'>'.repeat(500)}\n\`\`\`\n\n${'- '.repeat(500)}\n\n${'*a* '.repeat(500)}`,
        {engine}
      )
    ).toBe('rendered')
  })

  test('no limit is so high that the stack overflows', async () => {
    expect(
      await attempt(nestings.quotes(10_000), {engine, limits: {maxNesting: Infinity}})
    ).toContain('more deeply than can be processed')
  })
})

test('containers nest to the limit, and no further', async () => {
  const options = {enable: ['container'], limits: {maxNesting: 5}}
  expect(await attempt(`${':::a\nb\n:::\n'.repeat(9)}${':::a\n'.repeat(5)}`, options)).toBe(
    'rendered'
  )
  expect(await attempt(':::a\n'.repeat(10_000), options)).toMatch(/^6 .*limits\.maxNesting/)
})

test('the plugin alone keeps to the limit too', async () => {
  expect(
    await outcome((async () => plainPipeline().process(`a\n\n${nestings.quotes(10_000)}`))())
  ).toMatch(/^3 .*maxNesting/)
})

test.each([
  ['HTML in a result', fenced('lit()', '<div>'.repeat(10_000) + '</div>'.repeat(10_000)), {}],
  ['raw HTML that has to be parsed', '<div>'.repeat(10_000), {trust: 'none'}],
  ['Markdown in a result', fenced('js()', "return md('>'.repeat(10000))"), {}],
  [
    'nodes',
    fenced(
      'js()',
      "let a = text(1); for (let b = 0; b < 1e4; b++) a = {type: 'emphasis', children: [a]}; return a"
    ),
    {}
  ],
  [
    'templates in quotes',
    `${chain(60, (n) => `${'>'.repeat(90)} @weave(name="t${n}");`, ' format="markdown"')}\n@weave(name="t0");`,
    {}
  ],
  ['data', fenced('docArgs()', `a: ${'['.repeat(10_000)}${']'.repeat(10_000)}`), {}],
  ['YAML', `---\na: ${'['.repeat(10_000)}${']'.repeat(10_000)}\n---`, {}],
  ['data that holds itself', '---\na: &b [*b]\n---', {to: 'mdast'}],
  [
    'a saved tree',
    `{"type":"root","children":[${'{"type":"root","children":['.repeat(10_000)}${']}'.repeat(10_000)}]}`,
    {from: 'mdast'}
  ]
])('deep %s is refused', async (_, source, options) => {
  await expect(render(source, options)).rejects.toMatchObject({ruleId: 'too-deep'})
})

test('many open paragraphs and items are no nesting', async () => {
  expect(await attempt(`<ul>${'<li><p>a'.repeat(2000)}</ul>`, {trust: 'none'})).toBe('rendered')
})

test('the depth of templates', async () => {
  const source = `${chain(5, (n) => `@weave(name="t${n}");`)}\n@weave(name="t0");`
  expect(await attempt(source, {limits: {maxDepth: 5}})).toBe('rendered')
  expect(await attempt(source, {limits: {maxDepth: 4}})).toContain('limits.maxDepth')
  const endless = `${fenced('template(name="a")', '@weave(name="a");')}\n@weave(name="a");`
  await expect(render(endless, {limits: {maxDepth: Infinity}})).rejects.toMatchObject({
    ruleId: 'too-deep'
  })
})

test('ten templates that each weave the next ten times stop, with one message', async () => {
  const source = `${chain(11, (n) => `@weave(name="t${n}");`.repeat(10))}\n${'@weave(name="t0");\n\n'.repeat(100)}`
  const error = await render(source).catch((it) => it)
  expect(error.messages.map((it) => it.reason)).toEqual([
    expect.stringContaining('limits.maxCalls')
  ])
})

test('a given number of calls counts all of them', async () => {
  expect(await attempt('@lit(value="a");\n\n'.repeat(3), {limits: {maxCalls: 3}})).toBe('rendered')
  expect(await attempt('@lit(value="a");\n\n'.repeat(4), {limits: {maxCalls: 3}})).toMatch(
    /^7 .*limits\.maxCalls/
  )
})

test.each([
  [
    'values that double',
    `${chain(60, (n) => `@weave(name="t${n}" v="@v;@v;");`, ' args="v"')}\n@weave(name="t0" v="a");`
  ],
  [
    'tables of contents',
    `${'# a heading of some length\n'.repeat(2000)}\n${'@toc();\n\n'.repeat(2000)}`
  ],
  ['code', fenced('js()', 'return "a".repeat(2e6)')]
])('the size of results from %s', async (_, source) => {
  expect(await attempt(source, {limits: {maxResultSize: 1e6}})).toContain('limits.maxResultSize')
})

test('a table of contents after each of many headings is refused by default', async () => {
  expect(await attempt('# a\n\n@toc();\n\n'.repeat(1000))).toContain('limits.maxResultSize')
})

test('the size of input', async () => {
  write('part.md', 'a'.repeat(100))
  const limits = {maxInputSize: 50}
  expect(await attempt(new Uint8Array(64 * 2 ** 20 + 1))).toContain('limits.maxInputSize')
  expect(
    await attempt({path: join(cwd, 'a.md'), value: '@include(src="part.md");'}, {limits})
  ).toContain('limits.maxInputSize')
  expect(emdd(['/dev/zero', '--limit', 'maxInputSize=50'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--limit maxInputSize=N')
  })
  expect(emdd(['part.md', '--limit', 'maxInputSize=100']).status).toBe(0)
  expect(emdd(['part.md', '--limit', 'maxCall=1'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean `maxCalls`?')
  })
})
