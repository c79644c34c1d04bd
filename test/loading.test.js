import {execFileSync} from 'node:child_process'
import {fileURLToPath} from 'node:url'
import {build} from 'esbuild'
import {expect, test} from 'vitest'
import {openPage} from './support/browser.js'

const cwd = fileURLToPath(new URL('..', import.meta.url))
const node = (code) => execFileSync(process.execPath, ['-e', code], {cwd, encoding: 'utf8'}).trim()
const source =
  '---\na: 1\n---\n# "A" ==b== $c$\n\n```js\nd\n```\n\n@js()\n```ts\nreturn docArgs.a as number\n```'
const expected =
  /^<h1 id="a-b-c">“A” <mark>b<\/mark> <span class="katex">.*<pre class="shiki.*<\/pre>\n1$/s

test('require works, and in Node nothing but code has to wait', () => {
  const output = node(
    `console.log(String(require('emdd').renderSync(${JSON.stringify(source)}, {preset: 'full'})))`
  )
  expect(output).toMatch(expected)
  expect(node("console.log(require('emdd/remark').default.name)")).toBe('remarkEmdd')
})

test('a feature is loaded only when it is on, and a grammar only when it is used', () => {
  // The inspector is told of every script that is loaded, however it was asked for.
  const loaded = (document, options) =>
    node(`
      const session = new (require('node:inspector').Session)()
      session.connect()
      session.on('Debugger.scriptParsed', ({params}) => require('node:fs').writeSync(1, params.url + ' '))
      require('emdd').renderSync(${JSON.stringify(document)}, ${JSON.stringify(options)})
      session.post('Debugger.enable')`)
  const optional =
    /katex|shiki|smartypants|linkify|directive|definition-list|sucrase|jiti|rehype-raw|jsx-runtime/

  expect(loaded('# $a$\n\n```js\nb\n```', {})).not.toMatch(optional)
  expect(loaded('a', {preset: 'full'})).not.toMatch(/shiki/)
  expect(loaded('```go\n```', {highlight: true}).match(/(?<=@shikijs\/langs\/dist\/)\w+/g)).toEqual(
    ['go']
  )
})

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

  const [output, plain, failure] =
    await page.evaluate(`import('/stdin.js').then(async ({render, renderSync}) => {
      const attempt = (text) => { try { return String(renderSync(text, {preset: 'full'})) } catch (error) { return error.message } }
      return [String(await render(${JSON.stringify(source)}, {preset: 'full'})), attempt('==a=='), attempt('$a$')]
    })`)

  expect(output).toMatch(expected)
  expect(plain).toBe('<p><mark>a</mark></p>')
  expect(failure).toContain('Use `render`')
})
