import {fileURLToPath} from 'node:url'
import {build} from 'esbuild'
import {expect, test} from 'vitest'
import {openPage} from '../support/browser.js'
import {everyFeature} from '../support/every-feature.js'

const cwd = fileURLToPath(new URL('../..', import.meta.url))
const {source, expected} = everyFeature

test('render bundles for a browser, and runs there', async ({skip}) => {
  const {outputFiles} = await build({
    stdin: {contents: "export * from 'emdd'", resolveDir: cwd},
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'browser',
    outdir: '/',
    write: false,
    logLevel: 'silent'
  })

  const page = await openPage(skip)
  // Every request is answered from the bundle, and none leaves the browser.
  await page.route('**/*', (route) => {
    const file = outputFiles.find(({path}) => path === new URL(route.request().url()).pathname)
    return route.fulfill({
      body: file?.text ?? '<!doctype html>',
      contentType: file ? 'text/javascript' : 'text/html'
    })
  })
  await page.goto('http://localhost/')

  const [failure, output, plain, loaded] =
    await page.evaluate(`import('/stdin.js').then(async ({render, renderSync}) => {
      const attempt = (text) => { try { return String(renderSync(text, {preset: 'full'})) } catch (error) { return error.message } }
      return [attempt('$a$'), String(await render(${JSON.stringify(source)}, {preset: 'full'})), attempt('==a=='), attempt('$a$')]
    })`)

  expect(output).toMatch(expected)
  expect(plain).toBe('<p><mark>a</mark></p>')
  expect(failure).toContain('Use `render`')
  expect(loaded).toContain('<math')
})
