import {mkdtempSync, readdirSync, readFileSync, rmSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {createProcessor} from 'emdd'
import {build, preview} from 'vite'
import {beforeAll, expect, onTestFinished, test, vi} from 'vitest'
import {linkToPlayground} from '../../scripts/manual-examples.js'
import {openPage} from '../support/browser.js'

let origin

beforeAll(async () => {
  const root = fileURLToPath(new URL('../../packages/playground', import.meta.url))
  const outDir = mkdtempSync(join(tmpdir(), 'emdd-playground-'))
  const config = {root, logLevel: 'error', build: {outDir}, preview: {port: 0}}
  await build(config)
  const server = await preview(config)
  origin = server.resolvedUrls.local[0]
  return () => server.close().then(() => rmSync(outDir, {recursive: true}))
})

async function open(skip, options) {
  const page = await openPage(skip, options)
  const strays = []
  page.on('pageerror', (error) => strays.push(error.message))
  // Nothing leaves the machine, even if the page is at fault.
  await page.context().route(
    (url) => !url.href.startsWith(origin),
    (route) => strays.push(route.request().url()) && route.abort()
  )
  onTestFinished(() => expect(strays).toEqual([]))
  await page.goto(origin)

  const frame = page.frameLocator('iframe')
  await frame.getByText('42 crates').waitFor()
  const type = (text) => page.getByRole('textbox').fill(text)
  const tab = (name) => page.getByRole('tab', {name, exact: true}).click()
  return {page, frame, type, tab}
}

test('every example renders, but for the one with mistakes, which are underlined', async ({
  skip
}) => {
  const {page, frame} = await open(skip)
  const pick = (name) => page.getByLabel('Example').selectOption(name)

  await frame.getByText('Running low: Pears').waitFor()
  await pick('JavaScript')
  await frame.getByText('a crate holds 24 fruit').waitFor()
  await pick('Templates')
  await frame.getByRole('heading', {name: 'Values <b>stay</b> *text*'}).waitFor()
  await frame.getByRole('link', {name: 'Pears'}).click()
  await expect.poll(() => frame.locator(':target').innerText()).toBe('Pears')
  await pick('More Markdown')
  await frame.locator('.shiki').waitFor()
  expect([await frame.locator('math').count(), await page.locator('#problems li').count()]).toEqual(
    [2, 0]
  )

  await pick('Mistakes')
  await expect
    .poll(() => page.locator('.cm-lintRange-error').allInnerTexts())
    .toEqual(['pears', '@weave(name="card");'])
  expect(await page.locator('.cm-lintRange-warning').allInnerTexts()).toEqual(['@jss', '@js'])
  expect(await page.locator('#problems b').allInnerTexts()).toEqual([
    'Line 3',
    'Line 5',
    'Line 10',
    'Line 13'
  ])
})

test('a node selects its source, and the source its node', async ({skip}) => {
  const {page, type, tab} = await open(skip)
  const chosen = (id) => page.locator(`#${id} [aria-selected]`).innerText()
  await type('*a* @js(expr="1 + 1");')

  await tab('HTML')
  await expect.poll(() => page.innerText('#html')).toBe('<p><em>a</em> 2</p>')
  await tab('Resolved')
  expect(await page.innerText('#resolved')).toContain('" 2"')
  await page.getByRole('option', {name: 'computed'}).click()
  await page.getByRole('textbox').focus()
  await expect.poll(() => page.evaluate('String(getSelection())')).toBe(' @js(expr="1 + 1");')
  await tab('Tree')
  await page.getByRole('option', {name: 'emddInline'}).click()
  await page.getByRole('textbox').focus()
  await page.keyboard.type('b')
  await expect.poll(() => page.getByRole('textbox').innerText()).toBe('*a* b')

  await page.keyboard.press('Home')
  await page.keyboard.press('Shift+ArrowRight')
  await expect.poll(() => chosen('parsed')).toMatch(/^emphasis/)
  await tab('Tokens')
  expect(await chosen('tokens')).toBe('emphasisSequence "*"')
})

test('the address holds the document and its preset', async ({skip}) => {
  const {page, frame, type} = await open(skip)
  await page.getByLabel('Preset').selectOption('full')
  await type('==Ünï 😀==')
  await page.getByRole('button', {name: 'Copy link'}).click()
  await page.getByRole('button', {name: /Copied|Copy the address/}).waitFor()
  const link = page.url()

  await page.goto('about:blank')
  await page.goto(link)
  expect(await frame.locator('mark').innerText()).toBe('Ünï 😀')
  await page.goto(link.slice(0, -6))
  await page.getByText('This link is cut short').waitFor()
})

test('a document runs no script, reaches no host, and cannot hang the page', async ({skip}) => {
  const {page, frame, type} = await open(skip)
  expect(await page.getAttribute('iframe', 'sandbox')).toBe('allow-same-origin')
  await type('<b onclick="a()">@js(expr="typeof fetch");</b> ![](http://127.0.0.1:1/a.png)')
  expect(await frame.locator('b').evaluate((it) => it.outerHTML)).toBe('<b>undefined</b>')

  await type(`@js(expr="/(a+)+$/.test('a'.repeat(99) + 'b')");`)
  await page.locator('#problems .error').waitFor()
  await type('Well again')
  await frame.getByText('Well again').waitFor()
})

test('it fits a phone', async ({skip}) => {
  const {page} = await open(skip, {viewport: {width: 320, height: 640}})
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320)
  expect((await page.locator('iframe').boundingBox()).height).toBeGreaterThan(200)
})

test('it completes and explains as the language server does', async ({skip}) => {
  const {page, type} = await open(skip)
  await type('@let(shop={{owner: "Ann"}});\n\n')
  await page.keyboard.type('@shop.')
  await page.getByRole('option', {name: 'owner'}).click()
  await page.keyboard.type(';')
  await expect.poll(() => page.getByRole('textbox').innerText()).toContain('@shop.owner;')
  await page
    .locator('.cm-line')
    .first()
    .hover({position: {x: 25, y: 8}})
  await page.locator('.cm-tooltip').getByText('Declares variables').waitFor()
})

test('it plays the document as a stream', async ({skip}) => {
  const {page, frame, type} = await open(skip)
  await type(`First **${'word '.repeat(60)}last**`)
  await frame.getByText('last').waitFor()
  await page.getByLabel('Play as a stream').click()
  await frame.locator('strong', {hasNotText: 'last'}).waitFor()
  await frame.getByText('last').waitFor()
  await vi.waitFor(async () =>
    expect(await page.getByLabel('Play as a stream').isChecked()).toBe(false)
  )
})

test('files can be added and edited, and a link carries them', async ({skip}) => {
  const {page, frame, type} = await open(skip)
  const file = (name) => page.getByRole('button', {name, exact: true}).click()
  await page.getByLabel('Example').selectOption('Data and includes')
  await frame.getByText('We have 42 crates').waitFor()
  await file('stock.csv')
  await type('fruit,crates\nFigs,7\n')
  await frame.getByText('We have 7 crates').waitFor()

  await file('intro.md')
  await type('@include(src="parts/a.md");')
  await page.getByText('Add it above the editor').waitFor()
  await page.getByLabel('Name of a new file').fill('parts/a.md')
  await page.keyboard.press('Enter')
  await type('@weave(name="no");')
  await file('Document')
  await page.getByText('parts/a.md:1', {exact: true}).click()
  await type('From a part')
  await frame.getByText('From a part').waitFor()

  await page.getByText('Copy link').click()
  await page.getByText(/Copied|Copy the address/).waitFor()
  await page.reload()
  await frame.getByText('From a part').waitFor()
  await frame.getByText('Figs').waitFor()
})

test('nothing that was typed is lost, and typing leaves the history alone', async ({skip}) => {
  const {page, frame, type} = await open(skip)
  const entries = () => page.evaluate(() => history.length)
  const before = await entries()
  await page.getByRole('textbox').press('Control+z')
  expect(await page.getByRole('textbox').innerText()).toContain('@each')
  await type('')
  await page.keyboard.type('Mine', {delay: 350})
  await frame.getByText('Mine').waitFor()
  expect(await entries()).toBe(before)

  for (const back of [
    () => page.getByLabel('Example').selectOption('Your document'),
    () => page.goBack()
  ]) {
    await page.getByLabel('Example').selectOption('JavaScript')
    await frame.getByText('a crate holds').waitFor()
    await back()
    await frame.getByText('Mine').waitFor()
  }
})

test('a loop over a list item can be typed, and Tab completes a placeholder whole', async ({
  skip
}) => {
  const {page, frame, type} = await open(skip)
  await type('@each(of={[1, 2]} as="number"):\n- ')
  await page.keyboard.type('@numb')
  await page.getByRole('option', {name: 'number'}).waitFor()
  // The list takes no key in its first moments.
  await page.waitForTimeout(200)
  await page.keyboard.press('Tab')
  await page.keyboard.type('!\n@end;')
  await expect.poll(() => frame.locator('li').allInnerTexts()).toEqual(['1!', '2!'])
})

test("each of the manual's examples opens with its files, and leads back", async ({skip}) => {
  const {page} = await open(skip)
  const docs = fileURLToPath(new URL('../../docs', import.meta.url))
  const urls = readdirSync(docs, {recursive: true})
    .filter((path) => path.endsWith('.md'))
    .flatMap((path) => {
      const tree = createProcessor({builtins: []}).parse(readFileSync(join(docs, path), 'utf8'))
      linkToPlayground()(tree, {path})
      return tree.children.flatMap((it) => (it.position ? [] : it.children[0].url))
    })
  expect(urls.length).toBeGreaterThan(30)

  for (const url of urls) {
    // Within one page, the last example's HTML would still be there.
    await page.evaluate(() => document.querySelector('#html').replaceChildren())
    await page.goto(origin + url.replace('../playground/', ''))
    await page.locator('#html:not(:empty), #problems li').first().waitFor({state: 'attached'})
    expect([url, await page.locator('#problems li').allInnerTexts()]).toEqual([url, []])
    expect(await page.getByText('Manual', {exact: true}).getAttribute('href')).toBe(
      `../${/from=(.*)#/.exec(url)[1]}`
    )
  }
})

test('the preview keeps its place through an edit, also while it is hidden', async ({skip}) => {
  const {page, frame, type, tab} = await open(skip)
  const long = 'Pears\n\n'.repeat(200)
  const top = () => frame.locator('body').evaluate(() => scrollY)
  await type(`${long}One`)
  await frame.getByText('One').scrollIntoViewIfNeeded()
  const before = await top()
  expect(before).toBeGreaterThan(1000)
  await type(`${long}Two`)
  await frame.getByText('Two').waitFor()
  await tab('HTML')
  await type(`${long}Six`)
  await page.locator('#html').getByText('Six').waitFor()
  await tab('Page')
  await expect.poll(top).toBe(before)
})
