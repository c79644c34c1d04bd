import {expect, test} from 'vitest'
import {openPage} from '../support/browser.js'
import {emdd, write} from '../support/command.js'
import {serve} from '../support/site.js'

test('a page in a browser reloads, and shows errors as text', async ({skip}) => {
  const page = await openPage(skip)
  write('index.md', '# One')
  await page.goto(String(await serve()))
  write('index.md', '# Two')
  await page.waitForSelector('h1#two')

  write('index.md', '\n@js(expr="oops(\'<img>\')");')
  expect(await page.textContent('#emdd-errors')).toMatch(/index.md:2:\d+ error.*<img>/s)
  expect(await page.textContent('h1')).toBe('Two')
  write('index.md', '# Two')
  await page.waitForSelector('#emdd-errors', {state: 'detached'})
})

test('the theme works at phone and desktop width, light and dark, with no other host', async ({
  skip
}) => {
  const page = await openPage(skip, {viewport: {width: 1300, height: 800}})
  emdd(['init', '.'])
  write(
    'guide/wide.md',
    `# Wide\n\n${'word'.repeat(60)}\n\n\`\`\`\n${'code '.repeat(60)}\n\`\`\`\n\n|${' cell |'.repeat(30)}\n|${'-|'.repeat(30)}`
  )
  const url = await serve()
  const hosts = new Set()
  page.on('request', (request) => hosts.add(new URL(request.url()).host))
  const colours = () =>
    page.evaluate(
      "[getComputedStyle(document.body).backgroundColor, getComputedStyle(document.querySelector('.shiki .line span')).color]"
    )

  await page.goto(String(url))
  expect(await page.locator('#emdd-pages li a').allTextContents()).toEqual([
    'Welcome',
    'Guide',
    'Writing pages',
    'Computing',
    'Wide',
    'Team'
  ])
  await page.click('#emdd-pages >> text=Writing pages')
  await page.click('.emdd-outline >> text=Code')
  expect(page.url()).toMatch(/guide\/writing.html#code$/)
  const light = await colours()
  await page.emulateMedia({colorScheme: 'dark'})
  expect(new Set([...light, ...(await colours())]).size).toBe(4)

  await page.setViewportSize({width: 375, height: 700})
  expect(await page.isVisible('#emdd-pages')).toBe(false)
  await page.click('button >> text=Menu')
  await page.click('#emdd-pages >> text=Wide')
  await page.waitForSelector('h1#wide')
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(375)
  expect([...hosts]).toEqual([url.host])
})

test('the theme lines up the rows of an equation', async ({skip}) => {
  const page = await openPage(skip)
  const tex = String.raw`\begin{aligned} a &= b + c + d \\ eeee &= f \end{aligned}`
  write('index.md', `@math()\n\`\`\`\n${tex}\n\`\`\``)
  await page.goto(String(await serve()))
  const [first, second] = await page
    .locator('mo', {hasText: '='})
    .evaluateAll((all) => all.map((it) => it.getBoundingClientRect().x))
  expect(first).toBeCloseTo(second, 0)
})
