import {join} from 'node:path'
import {render} from 'emdd'
import {describe, expect, test} from 'vitest'
import {cwd, write} from '../support/command.js'
import {pipelineWithoutEmdd, plainPipeline} from '../support/pipelines.js'
import {fenced} from '../support/site.js'

const numbered = (count, piece) => Array.from({length: count}, (_, n) => piece(n)).join('')
const count = (file, text) => String(file).split(text).length - 1
const table = (rows) =>
  `| a | b | c | d |\n| - | - | - | - |\n${numbered(rows, (n) => `| Pear ${n} | ${n * 7} | ripe and sweet | ${n % 9} |\n`)}`

/** Each entry has some 170 characters. */
const changelog = (entries) =>
  numbered(
    entries,
    (n) =>
      `${n % 80 ? '' : `\n## Version ${n}\n\n`}* \\[[\`${n}c0ffee\`](https://example.com/orchard/commit/${n}c0ffee)] - **press**: keep the \`juice\` of each pear apart (Orchard) [#${n}](https://example.com/orchard/pull/${n})\n`
  )

describe('with remark-parse', () => {
  test.each(['full', 'none'])('at the trust %s, a changelog of 850 kB', async (trust) => {
    const source = changelog(5000)
    expect(source.length).toBeGreaterThan(850_000)
    expect(count(await plainPipeline({options: {trust}}).process(source), '<li>')).toBe(5000)
  })

  test("a stranger's table of 10,000 rows", async () => {
    const file = await plainPipeline({options: {trust: 'none'}}).process(table(10_000))
    expect(count(file, '<tr>')).toBe(10_001)
  })

  test('1,000 includes', async () => {
    for (let n = 0; n < 1000; n++) write(`${n}.md`, changelog(5))
    const value = numbered(1000, (n) => `@include(src="./${n}.md");\n\n`)
    expect(count(await plainPipeline().process({path: join(cwd, 'a.md'), value}), '<li>')).toBe(
      5000
    )
  })
})

describe('at full trust', () => {
  test.each([
    [
      'an HTML table from code',
      30_000,
      "return `<table>${'<tr><td>a</td><td>b</td><td>c</td><td>d</td></tr>'.repeat(30_000)}</table>`"
    ],
    [
      'a Markdown table from code',
      50_001,
      "return md('|a|b|c|d|\\n|-|-|-|-|\\n' + '|a|b|c|d|\\n'.repeat(50_000))"
    ]
  ])('%s', async (_, rows, code) => {
    expect(count(await render(fenced('js()', code)), '<tr>')).toBe(rows)
  })

  test('30,000 fillings of a template that has calls', async () => {
    const source =
      fenced('template(name="a" args="n")', '<p><b>@n;</b> @lit(value="a"); @lit(value="b");</p>') +
      fenced(
        'weave(name="a")',
        JSON.stringify(Array.from({length: 30_000}, (_, n) => ({n}))),
        'json'
      )
    expect(count(await render(source), '<b>')).toBe(30_000)
  })

  test('a loop over a CSV file of 200,000 rows', async () => {
    write('rows.csv', `name,crates\n${numbered(200_000, (n) => `Pear ${n},${n % 9}\n`)}`)
    const value =
      '@data(name="rows" src="./rows.csv");\n\n@each(of={rows} as="row"):\n- @row.name;: @row.crates;\n@end;'
    const page = String(await render({path: join(cwd, 'a.md'), value}))
    expect(count(page, '<li>')).toBe(200_000)
    expect(page).toContain('<li>Pear 199999: 1</li>')
  })

  test('expressions take any number of steps, unless a limit is set', async () => {
    const source = '@print(value={range(1, 6000000).length});'
    expect(String(await render(source))).toBe('<p>6000000</p>')
    await expect(render(source, {trust: 'none'})).rejects.toThrow('limits.maxSteps')
    await expect(render(source, {limits: {maxSteps: 5e6}})).rejects.toThrow('limits.maxSteps')
  })

  test('the parser gets nothing that counts its work, unless a limit is set', () => {
    const added = (options) =>
      plainPipeline({options}).freeze().data('micromarkExtensions').length -
      pipelineWithoutEmdd().freeze().data('micromarkExtensions').length
    expect([added({}), added({limits: {maxWork: 1}}), added({trust: 'none'})]).toEqual([2, 3, 3])
  })
})

test("a stranger's table of 20,000 rows is written as Markdown", async () => {
  expect(count(await render(table(20_000), {trust: 'none', to: 'markdown'}), '\n')).toBe(20_002)
})

test('a document that is allowed stays allowed when it is shorter', async () => {
  const options = {limits: {maxNodes: 1000}}
  const allowed = (size) =>
    render(`${'a '.repeat(950)}\n\n`.repeat(size), options).then(
      () => true,
      () => false
    )
  // Two nodes in 1,902 characters are a little more than the limit allows for.
  const outcomes = await Promise.all([400, 499, 501, 800, 1200, 2500].map(allowed))
  expect(outcomes).toEqual([true, true, false, false, false, false])
})
