import {render} from 'emdd'
import {describe, expect, test} from 'vitest'
import {plainPipeline} from '../support/pipelines.js'
import {fenced} from '../support/site.js'

// Low limits, so that small documents will do. `bench/hostile.js` times large ones against the defaults.
const limits = {maxWork: 1_500_000, maxNodes: 3000}
const numbered = (count, piece) => Array.from({length: count}, (_, n) => piece(n)).join('')
const loop = (content) => `@each(of={range(1, 1000)}):\n${content}\n@end;`
const formatting = numbered(100, (n) => `<b id=${n}>`)

const outcome = (promise) =>
  promise.then(
    () => 'rendered',
    (it) => (it.source === 'emdd' ? `${it.ruleId} ${/limits\.(\w+)/.exec(it.reason)?.[1]}` : it)
  )

const ways = {
  'the engine micromark': (source) => render(source, {engine: 'micromark', limits}),
  'the plugin alone': async (source) => plainPipeline({options: {limits}}).process(source)
}

describe.each(Object.keys(ways))('with %s', (way) => {
  test.each([
    ['brackets after an image', `![a] ${'a]'.repeat(3000)}`],
    ['brackets in brackets', `${'['.repeat(1500)}${']'.repeat(1500)}`],
    ['open titles', '[a](b ('.repeat(500)],
    ['open comments', `a${'<!--'.repeat(600)}`],
    ['starts of addresses', `${'.www'.repeat(3000)}._`],
    ['signs within an address', `http://a.b/${'?&amp;'.repeat(3000)}a`],
    ['closing brackets', 'a]'.repeat(3000)],
    ['words after a bracket', `[${'a '.repeat(5000)}`],
    ['emphasis that never opens', 'a* '.repeat(3000)],
    ['underlined headings', 'a\n=\n'.repeat(600)],
    ['cells', `|a|b|\n|-|-|\n${'|a|b|\n'.repeat(500)}`],
    ['lazy lines', `> a\n${'a\n'.repeat(3000)}`],
    ['blank lines in a deep list', `${'- '.repeat(90)}a${'\n'.repeat(5000)}`],
    ['references to a long address', `[a]: ${'b'.repeat(5000)}\n\n${'[a] '.repeat(100)}`]
  ])('%s are too much work', async (_, source) => {
    expect(await outcome(ways[way](source))).toBe('limit-exceeded maxWork')
  })
})

test.each([
  ['references to a footnote', `${'[^a]'.repeat(400)}\n\n[^a]: b`],
  [
    'a woven template',
    fenced('template(name="a" format="markdown")', '*a* '.repeat(100)) +
      fenced('weave(name="a")', `[${'{},'.repeat(100)}]`)
  ],
  ['a loop', loop('*a* *b* *c*')],
  ['abbreviations', `*[a]: b\n\n${'a '.repeat(1500)}`],
  ['formatting that is opened again', `<p>${formatting}${'<p>a'.repeat(500)}`],
  ['the same in a result', fenced('lit()', `<p>${formatting}${'<p>a'.repeat(500)}`)]
])('%s make too many nodes', async (_, source) => {
  const options = {trust: 'none', enable: ['abbreviation'], limits: {maxNodes: limits.maxNodes}}
  expect(await outcome(render(source, options))).toBe('limit-exceeded maxNodes')
})

test.each([
  ['Markdown from code', fenced('js()', "return md('*a* '.repeat(10000))")],
  ['placeholders in a loop', loop('@item;'.repeat(10))],
  ['placeholders in the document', `@let(a="b");\n\n${'@a;'.repeat(15_000)}`],
  ['data in a loop', loop(fenced('data(name="a")', `[${'1,'.repeat(100)}]`))],
  ['messages', '@lit(a="b");\n'.repeat(1500)],
  ['attributes', `<div ${numbered(3000, (n) => `a${n} `)}>`],
  ['underscores, natively', 'a_.'.repeat(5000)],
  ['markers that close nothing', '*a_ '.repeat(15_000)],
  ['addresses, natively', '.www'.repeat(5000)]
])('%s: too much work', async (_, source) => {
  const error = await render(source, {trust: 'sandbox', limits}).catch((it) => it)
  expect(error.messages.filter((it) => it.ruleId === 'limit-exceeded')).toMatchObject([
    {reason: expect.stringContaining('limits.maxWork')}
  ])
})

test('end tags that a parser ignores do not hide how deep HTML is', async () => {
  const source = `<div>${'<span><div></span>'.repeat(1000)}`
  expect(await outcome(render(source, {trust: 'none'}))).toBe('too-deep maxNesting')
})

test('a document over a megabyte is allowed more', async () => {
  const withCode = (size) => `${'a\n\n'.repeat(100)}\`\`\`\n${'a '.repeat(size / 2)}\n\`\`\``
  const options = {limits: {maxNodes: 100}}
  expect(await outcome(render(withCode(1000), options))).toBe('limit-exceeded maxNodes')
  expect(await outcome(render(withCode(2 ** 21), options))).toBe('rendered')
})

test('each document has the whole of the limits', async () => {
  const processor = plainPipeline({options: {limits: {maxWork: 100_000}}})
  for (let round = 0; round < 10; round++)
    expect(await outcome(processor.process('*a* '.repeat(20)))).toBe('rendered')
})

test('the default limits allow a table of a megabyte', async () => {
  const rows = numbered(52_000, (n) => `| ${n} | a | b |\n`)
  const page = String(await render(`| x | y | z |\n| - | - | - |\n${rows}`))
  expect(page.split('<tr>').length).toBe(52_002)
})

test('the default for the size of results grows with the document', async () => {
  const call = `@js(expr="html('<!--' + '<'.repeat(5_000_000) + '-->')");\n\n`
  const filler = `\`\`\`\n${'a '.repeat(2 ** 20)}\n\`\`\``
  expect(await outcome(render(call))).toBe('limit-exceeded maxResultSize')
  expect(await outcome(render(call + filler))).toBe('rendered')
})

describe("a stranger's formulas and code", () => {
  const options = {trust: 'none', preset: 'full'}

  test.each([
    ['many formulas', '$a$ '.repeat(600)],
    [
      'macros of macros',
      String.raw`$$\def\a{xxxxxxxxxx}\def\b{\a\a\a\a\a\a\a\a}${'\\b'.repeat(24)}$$`
    ],
    ['a macro that doubles', String.raw`$$\def\a#1{\a{#1#1}}\a x$$`]
  ])('%s: too much work', async (_, source) => {
    expect(await outcome(render(source, {...options, limits}))).toBe('limit-exceeded maxWork')
  })

  test.each([
    String.raw`\begin{alignedat}{99999999}\end{alignedat}`,
    String.raw`\def\n{99999999}\begin{alignedat}{\n}\end{alignedat}`,
    String.raw`\def\s#1#2#3{#1#2{99999999}}\s\begin{alignedat}{1}\end{alignedat}`,
    String.raw`\def\e{edat}\begin{align\e}{99999999}\end{alignedat}`
  ])('%s is not typeset', async (tex) => {
    const file = await render(`$$${tex}$$`, options)
    expect(file.messages.map((it) => it.ruleId)).toEqual(['invalid-math'])
    expect(String(file)).toContain(tex)
  })

  test.each([
    String.raw`\def\f#1{#1^2}\f{a}+\f b`,
    String.raw`\def\arraystretch{1.5}\begin{alignedat}{2}a&=b\end{alignedat}`
  ])('%s is typeset as if it were trusted', async (tex) => {
    const trusted = await render(`$$${tex}$$`, {preset: 'full'})
    expect(String(await render(`$$${tex}$$`, options))).toBe(String(trusted))
    expect(trusted.messages).toEqual([])
  })

  test('code past the allowance stays plain', async () => {
    const source = `~~~json\n${'1\n'.repeat(60_000)}~~~\n\n~~~json\n1\n~~~`
    const blocks = String(await render(source, options)).match(/<pre[^>]*>/g)
    expect(blocks.map((it) => it.includes('shiki'))).toEqual([false, true])
  })
})

test('what the native engine is slow at is kept from it', async () => {
  const markers = '*a*[b] '.repeat(4000)
  const options = {limits: {maxWork: Infinity}}
  const engineFor = async (source) => (await render(source, options)).data.engine
  expect(await engineFor(`a\n\né ${markers}\n\nb`)).toBe('micromark')
  expect(await engineFor(`é\n\n${markers}`)).toBe('native')
  expect(await engineFor(`é${'\n[^a]'.repeat(7000)}`)).toBe('micromark')
  expect(await engineFor(`é${'\n\n[^a]'.repeat(7000)}`)).toBe('native')
  expect(await engineFor('<b>www.a\n'.repeat(4000))).toBe('micromark')
  expect(await engineFor('|<b>www.a\n'.repeat(4000))).toBe('micromark')
  expect(await engineFor(`|a|\n|-|\n${'|<b>www.a\n'.repeat(4000)}`)).toBe('native')
  expect(await engineFor('- <b>www.a\n'.repeat(4000))).toBe('native')
  expect(await engineFor(`${'é '.repeat(50_000)}*a*[b]`)).toBe('native')
})

test('a line of very many markers is refused in a footnote too', async () => {
  const source = `[^a]: ${'1. '.repeat(100_000)}a`
  expect(await outcome(render(source))).toBe('too-deep maxNesting')
})

test.each([
  ['front matter', '---\nDATA\n---'],
  [
    "a template's data",
    '@template(name="t" args="a")\n~~~\nb\n~~~\n\n@weave(name="t")\n~~~yaml\nDATA\n~~~'
  ]
])('YAML counts by its values, in %s', async (_, source) => {
  const attempt = (data) => outcome(render(source.replace('DATA', data), {limits: {maxWork: 1e6}}))
  expect(await attempt(`a: [${'b,'.repeat(2500)}]`)).toBe('limit-exceeded maxWork')
  expect(await attempt(`a: ${'b '.repeat(2500)}`)).toBe(await attempt('a: b'))
})

describe('a format that writes far more than HTML', () => {
  const deepLines = `${'- '.repeat(90)}a\n${'b\n'.repeat(2000)}`
  const deepNodes = `${'>'.repeat(90)}${'`a` '.repeat(200)}`
  const wide = `|${'a'.repeat(3000)}|\n|-|\n${'|b|\n'.repeat(300)}`

  test.each([
    ['markdown', 'lines in a deep list', deepLines],
    ['markdown', 'rows under a wide cell', wide],
    ['text', 'lines in a deep list', deepLines],
    ['mdast', 'nodes in a deep quote', deepNodes],
    ['hast', 'nodes in a deep quote', deepNodes]
  ])('%s counts %s', async (to, _, source) => {
    const limits = {maxWork: 1_500_000}
    expect(await outcome(render(source, {limits}))).toBe('rendered')
    expect(await outcome(render(source, {limits, to}))).toBe('limit-exceeded maxWork')
  })

  test("a stranger's Markdown is read again within the same limit", async () => {
    const attempt = (trust) =>
      outcome(render('<!-- '.repeat(3000).replace('<', 'a'), {limits, trust, to: 'markdown'}))
    expect([await attempt('full'), await attempt('none')]).toEqual([
      'rendered',
      'limit-exceeded maxWork'
    ])
  })
})

test('a message lists only some of many names, and counts by its length', async () => {
  const typos = (count) => '@weave(name="q");\n\n'.repeat(count)
  const many = numbered(200, (n) => fenced(`template(name="t${n}")`, 'a'))
  await expect(render(many + typos(1))).rejects.toThrow(/`t29` and more\.$/)
  const long = fenced(`template(name="${'a'.repeat(20_000)}")`, 'a')
  const {messages} = await render(long + typos(100), {limits}).catch((it) => it)
  expect(messages.at(-1).ruleId).toBe('limit-exceeded')
})
