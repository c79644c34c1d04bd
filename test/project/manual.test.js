import {spawnSync} from 'node:child_process'
import {existsSync, readdirSync, readFileSync} from 'node:fs'
import {fileURLToPath} from 'node:url'
import {renderSync} from 'emdd'
import {expect, test} from 'vitest'

const folder = new URL('../../docs/', import.meta.url)
const pages = [
  '../README.md',
  ...readdirSync(folder, {recursive: true}).filter((it) => it.endsWith('.md'))
].map((name) => new URL(name, folder))
const render = (url) => renderSync(readFileSync(url), {headingIds: true})

test.each(pages.map((url) => [url.pathname.replace(/.*\/(?=docs\/|README)/, ''), url]))(
  'every link in %s leads somewhere',
  (_, page) => {
    const file = render(page)
    const links = Array.from(
      String(file).matchAll(/<a href="([^"]*)"/g),
      ([, href]) => new URL(href, page)
    )
    const broken = links.filter(
      (link) =>
        link.protocol === 'file:' &&
        !(
          existsSync(link) &&
          (!link.hash || String(render(link)).includes(`id="${link.hash.slice(1)}"`))
        )
    )

    expect(broken.map(String)).toEqual([])
    expect(file.messages).toEqual([])
  }
)

test('the examples in the READMEs and the manual pass', () => {
  const readmes = ['README.md', 'packages/*/README.md']
  const cwd = new URL('../..', import.meta.url)
  const args = ['packages/emdd/bin/emdd.js', 'test', 'docs', ...readmes, '--lang=all']
  const {stdout} = spawnSync(process.execPath, args, {cwd, encoding: 'utf8'})
  expect(stdout).toMatch(
    /^Left out: \d jsx fences\.\n[1-9]\d+ claims checked\n[1-9]\d+ passed, 0 failed, \d+ skipped\n$/
  )
})

test('the first page shows what its document gives', () => {
  const page = readFileSync(new URL('index.md', folder), 'utf8')
  const [, source, html] = /````emdd\n(.*?)````.*?```html\n(.*?)\n```/s.exec(page)
  expect(String(renderSync(source))).toBe(html)
})

test.each(['index.md', 'logic.md', 'built-ins.md', 'reports.md'])(
  'each document in %s gives the HTML that is shown under it',
  (name) => {
    const path = fileURLToPath(new URL(name, folder))
    const fences = [...readFileSync(path, 'utf8').matchAll(/^(`{3,})(\w*)\n(.*?)\n\1$/gms)]
    const pairs = fences
      .map(([, , lang, value], index) => ({lang, value, next: fences[index + 1]}))
      .filter(({lang, next}) => lang === 'emdd' && next?.[2] === 'html')
      .filter(({value}) => !value.includes('@include'))

    expect(pairs).not.toEqual([])

    for (const {value, next} of pairs) {
      const file = renderSync({path, value})
      expect([String(file), file.messages]).toEqual([next[3], []])
    }
  }
)
