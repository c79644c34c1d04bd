import {Emdd, withComponents} from 'emdd/react'
import remarkEmdd from 'emdd/safe'
import {Emdd as VueEmdd} from 'emdd/vue'
import {createElement} from 'react'
import {renderToStaticMarkup} from 'react-dom/server'
import Markdown from 'react-markdown'
import rehypeRaw from 'rehype-raw'
import {afterEach, beforeEach, describe, expect, test, vi} from 'vitest'
import {createSSRApp, h} from 'vue'
import {renderToString} from 'vue/server-renderer'

beforeEach(() => {
  for (const name of ['warn', 'error']) vi.spyOn(console, name)
})

afterEach(() => {
  expect([...console.warn.mock.calls, ...console.error.mock.calls]).toEqual([])
  vi.restoreAllMocks()
})

const forReact = {
  Box: ({n, children}) => createElement('aside', {title: typeof n}, children),
  a: ({href, children}) => createElement('a', {href, rel: 'x'}, children)
}
const forVue = {
  Box: {
    props: ['n'],
    setup:
      (props, {slots}) =>
      () =>
        h('aside', {title: typeof props.n}, slots.default?.())
  },
  a: (_, {attrs, slots}) => h('a', {...attrs, rel: 'x'}, slots.default())
}
const source = '@Box(n={1}):\nHi, [@user;](/u)\n@end;\n\n| a |\n|-:|\n| b |\n\n**c'
const page =
  '<aside title="number"><p>Hi, <a href="/u" rel="x">Ann</a></p></aside>\n<table><thead><tr><th style="text-align:right">a</th></tr></thead><tbody><tr><td style="text-align:right">b</td></tr></tbody></table>\n'

describe.each([
  ['React', (props) => renderToStaticMarkup(createElement(Emdd, {components: forReact, ...props}))],
  [
    'Vue',
    async (props) => {
      const html = await renderToString(
        createSSRApp({render: () => h(VueEmdd, {components: forVue, ...props})})
      )
      return html.replace(/<!--.?-->|;(?=")/g, '')
    }
  ]
])('on a server, %s', (_, show) => {
  test('places components, and replaces elements', async () => {
    const props = {source, variables: {user: 'Ann'}}
    expect(await show(props)).toBe(`${page}<p>**c</p>`)
    expect(await show({...props, streaming: true})).toBe(`${page}<p><strong>c</strong></p>`)
  })

  test('takes no forged component and no handler', async () => {
    expect(
      await show({source: '<div data-component="Box" data-props="{}" onclick="a">b</div>'})
    ).toBe('<div>b</div>')
    expect(await show({source: '<p onclick="a">b</p>', trust: 'full'})).toBe('<p>b</p>')
  })

  test('tells of faults, and of a limit that refuses the text', async () => {
    const onMessages = vi.fn()
    expect(await show({source: 'a @include(b);', onMessages})).toBe('<p>a @include(b);</p>')
    expect(await show({source: '>'.repeat(200), onMessages})).toBe('')
    expect(onMessages.mock.calls.map(([[it]]) => it.ruleId)).toEqual([
      'invalid-argument',
      'too-deep'
    ])
  })
})

test('react-markdown places components too, with safe props', () => {
  const show = (children, more) =>
    renderToStaticMarkup(
      createElement(
        Markdown,
        {
          remarkPlugins: [[remarkEmdd, {components: ['Box']}]],
          components: withComponents({Box: (props) => JSON.stringify(props), ...more}),
          rehypePlugins: [rehypeRaw]
        },
        children
      )
    ).replaceAll('&quot;', '"')
  expect(show('@Box(n={[1]});')).toBe('{"n":[1]}')
  expect(
    show('<div data-component="Box" data-props=\'{"n":1,"href":"javascript:a"}\'></div>')
  ).toBe('{"n":1}')
  expect(show('<div id="a">b</div>')).toBe('<div id="a">b</div>')
  expect(show('@Box(n={1}):\nb\n@end;', {Box: forReact.Box})).toBe(
    '<aside title="number"><p>b</p></aside>'
  )
})
