import {definePlugin, render} from 'emdd'
import fc from 'fast-check'
import {describe, expect, test} from 'vitest'
import {cwd, write} from '../support/command.js'
import {rounds} from '../support/rounds.js'

const call = '@js(expr="1 + 1");'

/** Render `body` as a template whose `who` is `value`. `ran` counts the code that ran. */
async function weave(body, value, transform, more) {
  const note = definePlugin({name: 'note', transform, ...more})
  let ran = 0
  const js = definePlugin({name: 'js', transform: () => void ran++})
  const file = await render('@weave(name="t" argsSource="data");', {
    plugins: [note, js, definePlugin({name: 'own', transform: ({args}) => args.a ?? 'OWN'})],
    enable: ['shortCall'],
    templates: {t: {args: 'who', format: 'markdown', body}},
    context: {data: {who: value}}
  }).catch((error) => {
    // A quote in the value may leave a head that the plugin wrote around it unfinished.
    if (error.ruleId === 'unclosed-value') return error.ruleId
    throw error
  })
  return {html: String(file), ran}
}

const joining = (join, value, body = '@note(text="@who;");') =>
  weave(body, value, ({args}, doc) => doc.parse(join(args.text)))

test.each([call, '*a* <b>', '[a](javascript:b)', '# a', '@[js](1)', '`'.repeat(3)])(
  'the value %s stays text',
  async (value) => {
    expect(await joining((it) => `**Note:** ${it}`, value)).toEqual({
      html: `<p><strong>Note:</strong> ${value.replace('<', '&#x3C;')}</p>`,
      ran: 0
    })
  }
)

const joins = {
  'as it is': (it) => `**Note:** ${it}`,
  twice: (it) => `${it} and ${it.replaceAll(' ', '')}`,
  trimmed: (it) => `- ${it.trim()}`,
  'in lower case': (it) => `a ${it.toLowerCase()}`,
  quoted: (it) => it.replace(/^/gm, '> '),
  'cut short': (it) => `${it.slice(0, 25)}…`,
  changed: (it) => `a ${it.replaceAll('1', '2')}`,
  'after an at sign': (it) => `Thanks, @${it}`,
  'in HTML': (it) => `<div title="${it}">${it}</div>`,
  'in an argument': (it) => `@own(a='${it}');`,
  'in a table': (it) => `| a |\n| - |\n| ${it.replaceAll('|', '\\|').replaceAll('\n', ' ')} |`
}

describe.each(Object.entries(joins))('joined %s', (_, join) => {
  test.each([
    call,
    `  ${call}\n`,
    call.toUpperCase(),
    call.slice(1),
    `a | b\n\n${call}`,
    `'); ${call} @own(a='`,
    '@js()\n```\n1\n```',
    '@[JS](1)',
    `${call} and more text than is shown`
  ])('%j is no call', async (value) => {
    expect((await joining(join, value)).ran).toBe(0)
  })

  test('no random value is', async () => {
    const words = [
      '@',
      'js',
      'JS',
      '(',
      ')',
      ';',
      'a="1"',
      ' ',
      '\n',
      '\\',
      '|',
      "'",
      '@js();',
      '[js]'
    ]
    const values = fc.array(fc.constantFrom(...words), {maxLength: 8}).map((it) => it.join(''))
    await fc.assert(
      fc.asyncProperty(values, async (value) => (await joining(join, value)).ran === 0),
      rounds(500)
    )
  })
})

test("a value that breaks the plugin's own call is an error, and nothing runs", async () => {
  expect(await joining(joins['in an argument'], "\n'")).toEqual({html: 'unclosed-value', ran: 0})
})

test('two values make no call together', async () => {
  const body = '@note(a="@who.0;" b="@who.1;");'
  const join = ({args}, doc) => doc.parse(`x ${args.a}${args.b}`)

  for (let at = 1; at < call.length; at++) {
    const {html, ran} = await weave(body, [call.slice(0, at), call.slice(at)], join)
    expect([html, ran]).toEqual([`<p>x ${call}</p>`, 0])
  }
})

test.each([undefined, 'string', 'markup'])(
  'nor does one in a body of the type %s',
  async (body) => {
    const join = (it, doc) => doc.parse(`**Note:** ${it.body}`)
    expect(await weave('@note()\n```\n@own(); @who;\n```', '@js();', join, {body})).toEqual({
      html: '<p><strong>Note:</strong> OWN @js();</p>',
      ran: 0
    })
  }
)

test.each([
  ['data', ({body}, doc) => doc.parseData(body).a],
  ['code', (_, doc) => doc.run('return args.who')]
])('nor one that comes through %s', async (_, read) => {
  const join = (it, doc) => doc.parse(`> ${read(it, doc)}`)
  expect((await weave('@note()\n```\na: "@who;"\n```', call, join)).ran).toBe(0)
})

test('nor one that is kept for a later call', async () => {
  const keep = ({args}, {context, parse}) => {
    context.kept ??= args.text
    return args.text ? undefined : parse(`- ${context.kept}`)
  }
  expect(await weave('@note(text="@who;");\n\n@note();', call, keep)).toEqual({
    html: `<ul>\n<li>${call}</li>\n</ul>`,
    ran: 0
  })
})

test("the plugin's own calls run, and those that the author typed", async () => {
  const join = (it) => `@js(expr="2"); ${it}`
  const body = `@note(text='@js(expr="3"); @who;');`
  expect((await joining(join, call, body)).ran).toBe(2)
})

test.each(['-', '*', '|', 'a', 'own', '1', ''])(
  "%j leaves the plugin's syntax alone",
  async (value) => {
    const {html} = await joining(() => '| *a* | @own(); |\n| - | - |\n\n1. b', value)
    expect(html).toMatch(/<th><em>a<\/em><\/th>\n<th>OWN<\/th>.*<ol>/s)
  }
)

test.each([
  ['@j<b>s(a="1");', (it) => `a ${it.replace(/<.*?>/g, '')}`],
  ['%40js%28a=%221%22%29;', (it) => `a ${decodeURIComponent(it)}`]
])('%s is no call once the plugin has made it look like one', async (value, join) => {
  expect((await joining(join, value)).ran).toBe(0)
})

test('a value that is cut short opens no tag', async () => {
  const {html} = await joining((it) => `a ${it.slice(0, 20)}…`, '<img src=b alt=c> and more text')
  expect(html).toBe('<p>a &#x3C;img src=b alt=c> an…</p>')
})

test("a value is not taken for the code of a plugin's own call", async () => {
  const note = definePlugin({
    name: 'note',
    transform: ({args}, doc) => doc.parse(`a @js(expr="${args.a}");`)
  })
  const templates = {t: {args: 'a', body: '@note(a="@a;");'}}
  await expect(
    render('@weave(name="t" a="typeof process");', {plugins: [note], templates})
  ).rejects.toThrow('A value cannot be interpolated into the code')
})

test.each([
  ['1.', (it) => `Step ${it}\n\n1. a`, '<ol>'],
  ['@', (it) => `@own(); ${it}`, 'OWN @'],
  ['@o', (it) => `${it} @own();`, '@o OWN'],
  ['a>', (it) => `<a href="b">c</a> ${it}`, 'c</a> a>'],
  ['<b>', (it) => `<b>a</b> ${it}`, '<b>a</b> &#x3C;b>']
])("the short value %j is told from the plugin's own syntax", async (value, join, expected) => {
  expect((await joining(join, value)).html).toContain(expected)
})

test("a value elsewhere does not stop the author's own call", async () => {
  const join = ({body}, doc) => doc.parse(`a\n\n${body}`)
  const body = '@own(a="@who;");\n\n@note()\n```\n@js();\n```'
  expect((await weave(body, '@js();', join)).ran).toBe(1)
})

test.each([
  [`---\na: '${call}'\n---\n`, (doc) => doc.docArgs.a],
  [`# \`${call}\`\n\n`, (doc) => doc.headings()[0].text]
])('nor does an argument of the document, or a heading: %#', async (start, read) => {
  const note = definePlugin({name: 'note', transform: (_, doc) => doc.parse(`> ${read(doc)}`)})
  expect(String(await render(`${start}@note();`, {plugins: [note]}))).toContain(`<p>${call}</p>`)
})

describe('data stays text in what a plugin parses', () => {
  const parsing = async (source, textOf, options) => {
    const note = definePlugin({
      name: 'note',
      transform: ({args}, doc) => doc.parse(`N ${textOf(args, doc)}`)
    })
    return String(await render(source, {plugins: [note], ...options}))
  }

  test('a key', async () => {
    const variables = {row: {[call]: 1, b: 2}}
    expect(await parsing('@note(row={row});', ({row}) => Object.keys(row), {variables})).toBe(
      `<p>N ${call},b</p>`
    )
  })

  test('a placeholder in a value that was changed', async () => {
    const variables = {c: 'hi @secret;', secret: 'S'}
    expect(await parsing('@note(t={c});', ({t}) => `H${t.slice(1)}`, {variables})).toBe(
      '<p>N Hi @secret;</p>'
    )
  })

  test("a file's cell", async () => {
    write('a.json', JSON.stringify({a: call}))
    const cell = (_, doc) => doc.parseData(doc.readFile('a.json').value, 'json').a
    expect(await parsing({cwd, path: 'a.md', value: '@note();'}, cell)).toBe(`<p>N ${call}</p>`)
  })
})
