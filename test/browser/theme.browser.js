import {readFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {join} from 'node:path'
import {pathToFileURL} from 'node:url'
import {gzipSync} from 'node:zlib'
import {expect, test} from 'vitest'
import {openPage} from '../support/browser.js'
import {cwd, read, write} from '../support/command.js'
import {buildWithTheme, serve, writeAll} from '../support/site.js'

const axe = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8')
const fence = (info, code) => `~~~${info}\n${code}\n~~~\n`
const group = `::: code-group\n${fence('sh [npm]', 'npm i')}${fence('sh [yarn]', 'yarn add')}:::\n`
const sample = `const a = /b\\d/.test(<B c="d" />, 1) ?? function e(f) { /* g */ } ${'+ 1'.repeat(60)}`
const kinds = 'note info tip success important warning caution danger details'.split(' ')

const files = {
  'emdd.config.json': {
    base: '/in/',
    locales: {zh: {}, de: {}},
    editUrl: 'https://example.com',
    accent: 'yellow',
    tags: true,
    header: [{label: 'A', link: 'a.md'}],
    footer: 'By [us](a.md)'
  },
  'index.md':
    '---\nhero: {name: N, tagline: T, actions: [{text: Go, link: a}]}\nfeatures: [{title: F, details: D}]\n---',
  'a.md': `# Stores\n\n## Taking apart\n\nCall \`storeToRefs()\` with &lt;img src=x>.\n\n## Other\n\nA store.\n\n${group}\n${group}\n${fence('js', 'a // [!code --]\nb // [!code ++]')}`,
  'g/look.md': [
    '---\ndate: 2024-01-02\ntags: [t]\n---\n# Look',
    ...kinds.map((it) => `:::${it}\n[a](../a.md) \`b\` [\`c\`](../a.md)\n:::`),
    fence(
      'jsx:line-numbers title="f"',
      ['', '++', '--', 'highlight', 'warning']
        .map((it) => sample + (it && ` // [!code ${it}]`))
        .join('\n')
    ),
    '- [ ] a\n- [x] b\n\n<Select>c</Select>',
    fence('diff', '@@ -1 +1 @@\n- a\n+ b'),
    fence('', sample),
    group,
    `|${' cell |'.repeat(40)}\n|${'-|'.repeat(40)}`
  ].join('\n\n'),
  'zh/a.md': '# 商店\n\n## 解构\n\n从商店中提取属性并保持响应性。',
  'de/a.md': '# Läden'
}

async function open(skip, path, options) {
  const page = await openPage(skip, {viewport: {width: 1300, height: 800}, ...options})
  writeAll(files)
  await page.goto(String(new URL(path, await serve())))
  return page
}

async function search(page, query) {
  await page.fill('dialog input', '')
  await expect.poll(() => page.locator('dialog a').count()).toBe(0)
  await page.fill('dialog input', query)
  await expect.poll(() => page.locator('dialog mark').count()).toBeGreaterThan(0)
  return page.locator('dialog a').first()
}

test('the search loads when it is opened, and works by keyboard under a base', async ({skip}) => {
  const page = await open(skip, 'g/look.html')
  const loaded = () =>
    page.evaluate(
      "performance.getEntriesByType('resource').filter((it) => it.name.includes('emdd-search')).length"
    )
  expect(await loaded()).toBe(0)
  await page.keyboard.press('/')
  await page.keyboard.type('storeToRefs')
  await page.waitForSelector('dialog a')
  expect([await loaded(), await page.textContent('dialog mark')]).toEqual([2, 'storeToRefs'])
  expect(await page.textContent('dialog a')).toContain('with <img src=x>')
  await page.keyboard.press('Enter')
  await page.waitForURL('**/in/a.html#taking-apart')

  await page.keyboard.press('Control+k')
  for (const query of ['refs', 'storetorf', 'stores apart'])
    expect(await (await search(page, query)).textContent()).toContain('Taking apart')
  await search(page, 'store')
  await page.keyboard.press('ArrowDown')
  const second = await page.locator('dialog a').nth(1).getAttribute('href')
  await page.keyboard.press('Enter')
  await page.waitForURL(second)

  await page.click('.emdd-search')
  await page.fill('dialog input', '商店')
  await page.waitForSelector('text=Nothing was found')
  await page.keyboard.press('Escape')
  expect(await page.isVisible('dialog')).toBe(false)
})

test('the switch of languages keeps the page, whose search finds Chinese', async ({skip}) => {
  const page = await open(skip, 'a.html')
  await page.click('.emdd-languages summary')
  await page.click('text=中文')
  await page.waitForURL('**/in/zh/a.html')
  await page.click('text=搜索')

  for (const query of ['响应性', '性', '提取 属性']) {
    const first = await search(page, query)
    expect((await first.locator('mark').allTextContents()).join('')).toContain(
      query.replace(' ', '')
    )
    expect(await first.getAttribute('href')).toContain(`#${encodeURIComponent('解构')}`)
  }
})

test('the search works from a disk, and over an index in several files', async ({skip}) => {
  const page = await openPage(skip)
  for (const name of 'ab') write(`${name}.md`, `# ${name}\n\nshared ${'word '.repeat(20_000)}`)
  await buildWithTheme()
  expect(read('build/emdd-search/index_s1.js')).toContain('shared')
  await page.goto(pathToFileURL(join(cwd, 'build/index.html')).href)
  await page.keyboard.press('/')
  await search(page, 'shared')
  expect(await page.locator('dialog a').count()).toBe(2)
})

test.for([true, false])(
  'tabs work by keyboard, with script: %s',
  async (javaScriptEnabled, {skip}) => {
    const page = await open(skip, 'a.html', {javaScriptEnabled})
    const shown = () => page.locator('.emdd-tab:visible code').allTextContents()
    expect(await shown()).toEqual(['npm i', 'npm i'])
    await page.getByRole('radio', {name: 'npm'}).first().press('ArrowRight')
    expect(await shown()).toEqual(['yarn add', javaScriptEnabled ? 'yarn add' : 'npm i'])
    expect(await page.isVisible('.emdd-search')).toBe(javaScriptEnabled)

    await page.getByLabel('G', {exact: true}).click()
    expect(await page.isVisible('#emdd-pages >> text=Look')).toBe(false)
  }
)

test('the copy button takes the code, without what a diff removes', async ({skip}) => {
  const page = await open(skip, 'a.html', {permissions: ['clipboard-read', 'clipboard-write']})
  await page.locator('.emdd-copy').last().click()
  await page.waitForSelector('text=Copied')
  expect(await page.evaluate('navigator.clipboard.readText()')).toBe('b')
})

test("the reader's colours hold before the body is read", async ({skip}) => {
  const page = await open(skip, 'a.html')
  const colours = () =>
    page.evaluate(
      "['body', '.shiki .line span'].map((it) => getComputedStyle(document.querySelector(it)).color)"
    )
  const light = await colours()
  await page.getByRole('button', {name: 'Dark mode', pressed: false}).click()
  const dark = await colours()
  expect(new Set([...light, ...dark]).size).toBe(4)

  await page.addInitScript(() => {
    new MutationObserver(() => {
      if (document.body) window.first ??= document.documentElement.dataset.scheme
    }).observe(document, {childList: true, subtree: true})
  })
  await page.reload()
  expect([await page.evaluate('first'), await colours()]).toEqual(['dark', dark])
  await page.emulateMedia({colorScheme: 'dark'})
  await page.getByRole('button', {name: 'Dark mode', pressed: true}).click()
  expect(await colours()).toEqual(light)
  expect(gzipSync(read('build/emdd-theme.js')).length).toBeLessThan(15_000)
})

test('the current page is in view with its neighbours, and the outline follows the reader', async ({
  skip
}) => {
  for (let n = 0; n < 80; n++)
    write(
      `p${n}.md`,
      `# P${n}\n\n${['A', 'B', 'C'].map((it) => `## ${it}\n\n${'a\n\n'.repeat(40)}`).join('')}`
    )
  const page = await open(skip, 'p70.html')

  for (const name of ['P69', 'P71']) {
    const {y} = await page.locator(`#emdd-pages >> text=${name}`).boundingBox()
    expect(y > 56 && y < 770).toBe(true)
  }

  await page.hover('h2#b')
  await page.click('h2#b a')
  await page.waitForSelector('.emdd-outline [aria-current] >> text=B')
})

test.for([
  ['light', 1300],
  ['dark', 1300],
  ['light', 375]
])('axe finds nothing serious in %s at a width of %i', async ([colorScheme, width], {skip}) => {
  const page = await open(skip, '', {colorScheme, viewport: {width, height: 2500}})
  const root = page.url()

  for (const path of ['', 'g/look.html', 'g/', 'nowhere/else', 'a.html']) {
    await page.goto(root + path)

    if (path === 'a.html') {
      await page.keyboard.press('/')
      await search(page, 'store')
    }

    await page.evaluate(axe)
    const {violations} = await page.evaluate('axe.run()')
    const serious = violations.filter(({impact}) => impact === 'serious' || impact === 'critical')
    expect(
      serious.flatMap(({id, nodes}) => nodes.map((it) => `${path} ${id} ${it.failureSummary}`))
    ).toEqual([])
    expect([path, await page.evaluate('document.documentElement.scrollWidth')]).toEqual([
      path,
      width
    ])
  }
})

test('a redirect keeps the anchor, and the ninth tab of a preview reloads', async ({skip}) => {
  write('b.md', '---\nredirect_from: /old\n---\n# One')
  const first = await open(skip, 'old#one')
  await first.waitForURL('**/in/b.html#one')
  const others = []

  for (let n = 0; n < 8; n++) {
    others.push(await first.context().newPage())
    await others[n].goto(first.url())
  }

  await first.close()
  write('b.md', '# Two')
  for (const page of others) await page.waitForSelector('h1#two')
})

test('on a phone the name, the copy button and a way out of the search and the menu are there', async ({
  skip
}) => {
  write(
    'w.md',
    `# W\n\n${`|${' some longer words of text |'.repeat(5)}\n`.repeat(3).replace('\n', `\n|${'-|'.repeat(5)}\n`)}`
  )
  const page = await open(skip, 'a.html#other', {
    viewport: {width: 320, height: 600},
    hasTouch: true
  })
  expect((await page.locator('.emdd-logo').boundingBox()).width).toBeGreaterThan(8)
  expect(
    await page
      .locator('.emdd-copy')
      .first()
      .evaluate((it) => getComputedStyle(it).opacity)
  ).toBe('1')
  await page.click('.emdd-search')
  await page.getByRole('button', {name: 'Close'}).click()
  expect(await page.isVisible('dialog')).toBe(false)

  await page.getByRole('button', {name: 'Menu'}).click()
  await page
    .locator('#emdd-pages [aria-current]')
    .evaluate((it) => it.setAttribute('href', '#other'))
  await page.click('#emdd-pages [aria-current]')
  expect(await page.isVisible('#emdd-pages')).toBe(false)

  await page.goto(new URL('w.html', page.url()).href)
  expect((await page.locator('td').first().boundingBox()).width).toBeGreaterThan(120)
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320)
})

test('a link and a result open what they lead into, and a chosen tab is kept', async ({skip}) => {
  write(
    't.md',
    `# T\n\n${group}\n::: details\n## Deep\n:::\n\n## Last\n\n::: details\nzebra\n:::\n`
  )
  const page = await open(skip, 't.html#deep')
  await page.waitForSelector('#deep')
  await page.keyboard.press('/')
  await (await search(page, 'zebra')).click()
  await page.waitForSelector('main >> text=zebra')

  await page.getByRole('radio', {name: 'yarn'}).click()
  await page.goto(new URL('a.html', page.url()).href)
  expect(await page.locator('.emdd-tab:visible code').allTextContents()).toEqual([
    'yarn add',
    'yarn add'
  ])
})

test('the menu of languages closes on Escape and on a click outside', async ({skip}) => {
  const page = await open(skip, 'a.html')

  for (const leave of [() => page.keyboard.press('Escape'), () => page.click('h1')]) {
    await page.click('.emdd-languages summary')
    expect(await page.isVisible('text=Deutsch')).toBe(true)
    await leave()
    expect(await page.isVisible('text=Deutsch')).toBe(false)
  }
})

test('the search says that it is loading, and Escape gives it up', async ({skip}) => {
  const page = await open(skip, 'g/look.html')
  let release
  const held = new Promise((resolve) => (release = resolve))
  await page.route('**/emdd-search/*', (route) => held.then(() => route.continue()))
  await page.keyboard.press('/')
  await page.keyboard.type('store\n')
  await page.waitForSelector('text=Loading…')
  await page.keyboard.press('Escape')
  release()
  await page.waitForResponse('**/emdd-search/*')
  await page.keyboard.press('/')
  await page.waitForSelector('dialog a')
  expect(page.url()).toContain('look.html')
})

test("a host's one page for missing addresses gives way to that of the language", async ({
  skip
}) => {
  const page = await open(skip, '')
  await page.route('**/de/gone', (route) =>
    route.fulfill({status: 404, path: join(cwd, 'build/404.html')})
  )
  await page.goto(`${page.url()}de/gone`)
  await page.waitForSelector('h1 >> text=Seite nicht gefunden')
  await page.click('.emdd-search')
  await page.waitForSelector('dialog[open]')
})

test('a diagram is drawn', async ({skip}) => {
  write('d.md', fence('mermaid', 'graph LR; pear-->plum'))
  const page = await open(skip, 'd.html')
  await page.waitForSelector('.diagram svg >> text=plum')
  expect(await page.locator('pre').count()).toBe(0)
})
