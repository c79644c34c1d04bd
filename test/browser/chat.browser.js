import {readFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {fileURLToPath} from 'node:url'
import {build} from 'esbuild'
import {expect, test} from 'vitest'
import {openPage} from '../support/browser.js'

const folder = fileURLToPath(new URL('../../examples/chat/', import.meta.url))
const answer = readFileSync(`${folder}answer.md`, 'utf8')

/** A page that runs a bundle under a policy that allows no `eval`, and the warnings that it prints. */
async function open(skip, contents) {
  const {outputFiles} = await build({
    stdin: {contents, resolveDir: folder},
    bundle: true,
    splitting: true,
    format: 'esm',
    jsx: 'automatic',
    // The example has a manifest of its own, and no install here.
    alias: Object.fromEntries(
      ['emdd/react', 'emdd/vue'].map((it) => [it, createRequire(import.meta.url).resolve(it)])
    ),
    loader: {'.md': 'text'},
    define: {
      __VUE_OPTIONS_API__: 'true',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false'
    },
    outdir: '/',
    write: false,
    logLevel: 'silent'
  })
  const page = await openPage(skip)
  const warnings = []
  page.on('console', (it) => ['warning', 'error'].includes(it.type()) && warnings.push(it.text()))
  page.on('pageerror', (it) => warnings.push(String(it)))

  await page.route('**/*', (route) => {
    const file = outputFiles.find(({path}) => path === new URL(route.request().url()).pathname)
    return route.fulfill({
      body:
        file?.text ?? '<!doctype html><main></main><script type="module" src="/stdin.js"></script>',
      contentType: file ? 'text/javascript' : 'text/html; charset=utf-8',
      headers: {'content-security-policy': "script-src 'self'"}
    })
  })
  await page.goto('http://localhost/')
  return {page, warnings}
}

test('in the example, a component keeps its state while the answer goes on', async ({skip}) => {
  const {page, warnings} = await open(skip, "import './main.jsx'")
  await page.click('[aria-busy=true] >> text=Add Pears')
  await page.waitForSelector('[aria-busy=false]')
  expect(await page.textContent('output')).toBe('1 in your basket')
  expect(await page.locator('td').allTextContents()).toEqual([
    'Pears',
    '42',
    'Apples',
    '31',
    'Quinces',
    '7'
  ])
  expect(await page.textContent('pre')).toContain("fetch('/orders'")
  expect(warnings).toEqual([])
})

const views = {
  React: `
    import {Emdd} from 'emdd/react'
    import {createElement as h} from 'react'
    import {flushSync} from 'react-dom'
    import {createRoot} from 'react-dom/client'
    const root = createRoot(document.querySelector('main'))
    const Order = () => h('i', null, ++globalThis.renders)
    globalThis.show = (props) => flushSync(() => root.render(h(Emdd, {...props, components: {Order}})))`,
  Vue: `
    import {Emdd} from 'emdd/vue'
    import {h, render} from 'vue'
    const Order = {props: ['rows', 'most'], render: () => h('i', ++globalThis.renders)}
    globalThis.show = (props) => render(h(Emdd, {...props, components: {Order}}), document.querySelector('main'))`
}

test.for(Object.entries(views))(
  '%s renders a finished block once, and math when that has loaded',
  async ([, view], {skip}) => {
    const {page, warnings} = await open(skip, view)

    const renders = await page.evaluate((text) => {
      globalThis.renders = 0
      for (let length = 0; length < text.length + 7; length += 7)
        show({
          source: text.slice(0, length),
          streaming: length < text.length,
          variables: {user: {name: 'Ann', isMember: true}}
        })
      return globalThis.renders
    }, answer)

    expect(renders).toBe(1)
    expect(await page.textContent('blockquote')).toContain('As a member, Ann')
    const kept = await page.evaluate(() => {
      const loop = '@each(of={[1, 2]}):\n@Order(most={item});\n\n'
      show({source: loop, streaming: true})
      const second = document.querySelectorAll('i')[1]
      show({source: `${loop}a\n\nb`, streaming: true})
      return second === document.querySelectorAll('i')[1]
    })
    expect(kept).toBe(true)
    await page.evaluate(() => show({source: 'So $a^2$', enable: ['math']}))
    await page.waitForSelector('.katex')
    expect(warnings).toEqual([])
  }
)
