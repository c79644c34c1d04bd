import {component, html, md, render} from 'emdd'
import fc from 'fast-check'
import {describe, expect, test} from 'vitest'
import {
  componentsIn,
  componentsInHtml,
  elementsIn,
  giving,
  jsxOf,
  mdxOf,
  plainPipeline,
  shapeOf
} from '../support/components.js'
import {readers} from '../support/danger.js'
import {rounds} from '../support/rounds.js'

const formats = ['html', 'hast', 'jsonml', 'markdown', 'mdast']

/** The HTML that each format comes to. */
async function pagesOf(source, options) {
  const pages = []

  for (const to of formats) {
    const written = String(await render(source, {...options, to}))
    pages.push(
      to === 'markdown' ? String(await render(written, {builtins: []})) : readers[to](written)
    )
  }

  return pages
}

test('below full trust, a name that is not listed is an error', async () => {
  const options = giving(() => html`<p>${component('Other')}</p>`)
  expect(componentsInHtml(await render('@give();', options))).toEqual([['Other', {}]])
  await expect(render('a\n\n@give();', {...options, trust: 'none'})).rejects.toMatchObject({
    ruleId: 'not-trusted',
    line: 3,
    reason: expect.stringContaining('`Other`')
  })
})

describe.each([
  ['the default schema', undefined],
  ['a schema that allows data', {attributes: {'*': ['data*', 'dataComponent', 'dataProps']}}]
])('with %s, no component is forged by', (_, sanitize) => {
  const tag = '<div data-component="Chart" data-props="{}">a</div>'
  const js = (code) => `@js()\n~~~\nreturn ${code}\n~~~`
  const hProperties = {dataComponent: 'Chart', dataProps: '{}'}
  const node = (data, more = {type: 'paragraph', children: []}) =>
    js(JSON.stringify({...more, data: {...data, emddComponents: [0]}}))
  const element = {type: 'element', tagName: 'div', properties: hProperties, children: []}

  test.each([
    ['raw HTML', tag],
    ['raw HTML in capitals', '<DIV DATA-COMPONENT=Chart DATA-PROPS={}>a</DIV>'],
    ['a template', `@template(name="t")\n~~~\n${tag}\n~~~\n\n@weave(name="t");`],
    ['a string from js', js(JSON.stringify(tag))],
    ['html from js', js(`html\`${tag}\``)],
    ['an html node', node({}, {type: 'html', value: `${tag}<section>`})],
    ['hProperties', node({hName: 'div', hProperties})],
    ['other spellings', node({hProperties: {'data-component': 'Chart', DATAPROPS: '{}'}})],
    ['hChildren', node({hChildren: [element]})]
  ])('%s', async (_, forgery) => {
    const source = `@Chart();\n\n${forgery}`
    const options = giving(undefined, {trust: 'sandbox', sanitize})
    const real = [['Chart', {n: 1}]]

    expect(componentsIn(await jsxOf(source, options))).toEqual(real)
    expect(componentsInHtml(await plainPipeline(options).process(source))).toEqual(real)
    for (const page of await pagesOf(source, options)) expect(componentsInHtml(page)).toEqual(real)
    expect(componentsInHtml(await render(forgery, options))).toEqual([])
    expect(componentsIn(await jsxOf(source, {...options, trust: 'full'}))).toEqual(real)
  })
})

test.each([
  ['Other', {}],
  ['Chart', {onClick: 'a'}],
  ['Chart', {a: ['javascript:b']}]
])('a saved tree is judged again: %s %j', async (name, props) => {
  const options = giving(() => component(name, props, 'c'))
  const saved = String(await render('@give();', {...options, to: 'mdast'}))
  const opened = {...options, from: 'mdast', trust: 'none'}

  expect(shapeOf(await jsxOf(saved, opened))).toBe('div(c)')
  for (const page of await pagesOf(saved, opened)) expect(componentsInHtml(page)).toEqual([])
  expect((await render(saved, opened)).messages).toMatchObject([{ruleId: 'removed-html'}])
})

test('below full trust, props that could do harm are dropped with a warning at the call', async () => {
  const props = {
    dangerouslySetInnerHTML: {__html: 'a'},
    ref: 'a',
    KEY: 'a',
    onClick: 'a',
    onclick: 'a',
    online: true,
    href: ' Java\tScript:a',
    ['__proto__']: {a: 1},
    on: true,
    rows: [{key: 1, online: true, url: 'vbscript:a', innerHTML: 'a'}, 'data:text/html,a', '/b']
  }
  const kept = [['Chart', {on: true, rows: [{key: 1, online: true}, null, '/b']}]]
  const options = giving(() => component('Chart', props), {trust: 'none'})
  const source = 'a\n\nb @give();'
  const file = await render(source, options)

  expect(file.messages).toMatchObject([
    {
      ruleId: 'removed-html',
      fatal: false,
      line: 3,
      column: 3,
      reason: expect.stringContaining('`onClick`')
    },
    {
      ruleId: 'unsafe-url',
      fatal: false,
      line: 3,
      column: 3,
      reason: expect.stringContaining('`rows.0.url`')
    }
  ])
  expect(componentsInHtml(file)).toEqual(kept)
  expect(componentsInHtml(await plainPipeline(options).process(source))).toEqual(kept)
  expect(componentsIn(await jsxOf(source, options))).toEqual(kept)
  expect(componentsIn(await mdxOf(source, options))).toEqual(kept)
  expect(componentsInHtml(await render(source, {...options, trust: 'full'}))).toEqual([
    ['Chart', props]
  ])
})

test('children are sanitised', async () => {
  const children = [html`<b onclick="a">b</b>`, md`[c](javascript:d)`]
  const options = giving(() => component('Box', {}, children), {trust: 'none'})
  expect(String(await render('@give();', options))).not.toMatch(/onclick|javascript/)
  expect(JSON.stringify(await mdxOf('@give();', options))).not.toMatch(/onclick|javascript/i)
})

test.each(['full', 'none'])('a tag that becomes text is the same each time: %s', async (trust) => {
  const source = 'a <textarea>@Chart();</textarea>\n\n@give();'
  const options = giving(() => md`b <textarea>@Chart();</textarea>`, {trust})
  expect(await pagesOf(source, options)).toEqual(await pagesOf(source, options))
  expect(await jsxOf(source, options)).toEqual(await jsxOf(source, options))
})

test('no string in props becomes markup or code in any output', async () => {
  const piece = fc.constantFrom(
    ...'"\'`<>&\\|{}*_[]$ \n\r\t\0\u2028\ud800é',
    ...['\n\n', '&quot;', '-->', '</div>', '</span>', '<script>a()</script>', '" onclick="a'],
    ...['${a()}', '"}+a()+{"', '@Chart();', '@js(expr="a()");', '@a;', '[a](b)', '# a', '$&'],
    ...['<div data-component="Box" data-props="{}">', '\\u003c', '"__proto__":']
  )
  const string = fc.array(piece, {maxLength: 6}).map((pieces) => pieces.join(''))
  const place = fc.constantFrom(
    ['@give();', (it) => it],
    ['a @give(); b', (it) => it],
    ['# a @give();', (it) => it],
    ['| a |\n| - |\n| b @give(); |', (it) => it],
    ['> - @give();', (it) => component('Box', {}, [md`a`, it])],
    ['@give();', (it) => html`<p>a ${it}</p>`],
    ['@give();', (it) => md`*a ${it}*`]
  )
  const tagsOf = (page) => elementsIn(page).map((it) => [it.tagName, ...Object.keys(it)])

  await fc.assert(
    fc.asyncProperty(
      fc.tuple(string, string, string),
      place,
      fc.constantFrom('full', 'none'),
      async ([key, first, second], [source, wrap], trust) => {
        const props = {a: first, [`b${key}`]: [{[second]: second}]}
        const optionsOf = (given) => giving(() => wrap(component('Chart', given)), {trust})
        const options = optionsOf(props)
        const harmless = await render(source, optionsOf({}))
        const expected = componentsInHtml(harmless).map(([name]) => [
          name,
          name === 'Chart' ? props : {}
        ])

        for (const page of await pagesOf(source, options)) {
          expect(componentsInHtml(page)).toEqual(expected)
          expect(tagsOf(page)).toEqual(tagsOf(harmless))
        }

        expect(componentsInHtml(await plainPipeline(options).process(source))).toEqual(expected)
        expect(componentsIn(await jsxOf(source, options))).toEqual(expected)
        expect(componentsIn(await mdxOf(source, options))).toEqual(expected)
      }
    ),
    rounds(250)
  )
})
