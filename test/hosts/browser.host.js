import {join} from 'node:path'
import {expect, test} from 'vitest'
import {repository} from '../install/npm.js'
import {openPage} from '../support/browser.js'
import {expectOrchard, project} from './project.js'

test('react-markdown, in a production bundle', async ({skip}) => {
  const {script, serve} = project('react-markdown')
  script('build')
  const page = await openPage(skip)
  await page.goto(await serve('vite', 'preview'))
  await page.waitForSelector('main h1')
  expectOrchard(await page.innerHTML('main'))
})

test('Vite builds the HTML, the arguments, the headings and a component', async ({skip}) => {
  const {script, serve} = project('vite')
  script('build')
  const page = await openPage(skip)
  await page.goto(await serve('vite', 'preview'))
  await page.waitForSelector('aside h1')
  expect(await page.title()).toBe('Orchard: 2 headings')
  expectOrchard(await page.innerHTML('main'))
  expectOrchard(await page.innerHTML('aside'), 'strong')
})

test('Vite reloads for an included file, and shows errors at their line until they are mended', async ({
  skip
}) => {
  const {serve, write} = project('vite')
  const page = await openPage(skip)
  const overlay = (part) => page.locator(`vite-error-overlay ${part}`).first().innerText()
  const shows = (text) =>
    Promise.all(['main', 'aside'].map((it) => page.locator(it).getByText(text).waitFor()))
  await page.goto(await serve('vite', 'dev'))
  await shows('They are RIPE.')

  write('_pears.md', 'They are green.')
  await shows('They are green.')

  write('_pears.md', 'A\n\n@js(expr="pears");')
  expect(await overlay('.file')).toMatch(/_pears\.md:3:10$/)
  expect(await overlay('.message')).toContain('pears is not defined')
  write('_pears.md', 'They are gone.')
  await shows('They are gone.')

  write('page.emdd', '# A\n\n@include(src="./_new.md");')
  expect(await overlay('.file')).toMatch(/page\.emdd:3:0$/)
  expect(await overlay('.frame')).toContain('@include')
  write('_new.md', 'It is here.')
  await shows('It is here.')
})

test('Vite fails a build at the line of an error, and prints warnings', () => {
  const {run, write} = project('vite')
  write('page.emdd', '@tocc();\n\n@js(expr="pears");')
  const {status, stderr} = run('vite', 'build')
  expect(status).toBe(1)
  expect(stderr).toMatch(/unknown-plugin.*page\.emdd:3:10/s)
})

test('imports of documents have types', () => {
  const {run, write} = project('vite')
  write(
    'typed.tsx',
    `/// <reference types="emdd/vite/client" />
    import emdd from 'emdd/vite'
    import {defineConfig} from 'vite'
    import {headings, html} from './page.emdd'
    import Page from './page.emdd?jsx'
    defineConfig({plugins: [emdd({preset: 'full'})]})
    export const page = <Page components={{b: 'strong'}} />
    headings[0].depth satisfies number
    // @ts-expect-error
    html satisfies number`
  )
  const flags = '--strict --noEmit --skipLibCheck --jsx react-jsx --module preserve'.split(' ')
  expect(run(join(repository, 'node_modules/.bin/tsc'), 'typed.tsx', ...flags)).toMatchObject({
    status: 0,
    stdout: ''
  })
})

test('Vite picks up an edit to a module that a document imports, and to what that imports', async ({
  skip
}) => {
  const {serve, write} = project('vite')
  const page = await openPage(skip)
  const shows = (text) => page.locator('main').getByText(text).waitFor()
  write('b.js', 'export default 1')
  write('a.js', "import b from './b.js'\nexport default 'a' + b")
  write('c.cjs', "module.exports = 'c1'")
  write(
    'page.emdd',
    '---\nt: 1\n---\n@js()\n~~~\nimport a from "./a.js"\nimport c from "./c.cjs"\ndocArgs.title = 2n ** 64n\nreturn a + c\n~~~'
  )
  await page.goto(await serve('vite', 'dev'))
  await shows('a1c1')
  expect(await page.title()).toContain('18446744073709551616')
  write('b.js', 'export default 2')
  await shows('a2c1')
  write('c.cjs', "module.exports = 'c2'")
  await shows('a2c2')
})

test("Vite places an include's warnings under ?jsx", () => {
  const {run, write} = project('vite')
  write('main.jsx', "import Page from './page.emdd?jsx'\nconsole.log(Page)")
  write('_pears.md', 'A\n\n@tocc();\n\n<a onclick="b">c</a>')
  const {stderr} = run('vite', 'build')
  expect(stderr).toMatch(/_pears\.md:3:\d.*unknown-plugin/)
  expect(stderr).toMatch(/_pears\.md:5:\d.*dropped-attribute/)
})

test("the sandbox works in Vite 6's dev server", async ({skip}) => {
  const {serve, write} = project('react-markdown')
  const page = await openPage(skip)
  write(
    'main.jsx',
    `import {render} from 'emdd'
    document.title = String(await render('@js(expr="6 * 7");', {trust: 'sandbox'}))`
  )
  await page.goto(await serve('node', '../node_modules/vite-6/bin/vite.js', 'dev', '--force'))
  await page.waitForFunction("document.title === '42'")
})
