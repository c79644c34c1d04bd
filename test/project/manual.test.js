import {spawnSync} from 'node:child_process'
import {existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync} from 'node:fs'
import {join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {analyze, createProcessor, render, renderSync} from 'emdd'
import {compareOutput} from 'emdd/doctest'
import {expect, test} from 'vitest'
import {examplesIn, fileNameOf} from '../../scripts/manual-examples.js'
import {cwd, write} from '../support/command.js'

const folder = new URL('../../docs/', import.meta.url)
const pages = [
  '../README.md',
  ...readdirSync(folder, {recursive: true}).filter((it) => it.endsWith('.md'))
].map((name) => new URL(name, folder))
const renderPage = (url) => renderSync(readFileSync(url), {headingIds: true})

test.each(pages.map((url) => [url.pathname.replace(/.*\/(?=docs\/|README)/, ''), url]))(
  'every link in %s leads somewhere',
  (_, page) => {
    const file = renderPage(page)
    const links = Array.from(
      String(file).matchAll(/<a href="([^"]*)"/g),
      ([, href]) => new URL(href, page)
    )
    const broken = links.filter(
      (link) =>
        link.protocol === 'file:' &&
        !(
          existsSync(link) &&
          (!link.hash || String(renderPage(link)).includes(`id="${link.hash.slice(1)}"`))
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

const treeOf = (url) => createProcessor({builtins: []}).parse(readFileSync(url, 'utf8'))
const named = (urls) => urls.map((url) => [url.pathname.replace(/.*\/docs\//, ''), url])
const within = (name) => named(pages.filter(({pathname}) => pathname.includes(`/docs/${name}/`)))

/** The fence right under this one, if it shows what this one gives. */
function outputOf(node, {children}) {
  const next = children[children.indexOf(node) + 1]
  return /^(?:html|text)$/.test(next?.lang) && !next.meta ? next.value : undefined
}

test.each(named(pages.filter((it) => treeOf(it).children.some(({lang}) => lang === 'emdd'))))(
  'each document in %s renders as the page says',
  async (_, url) => {
    const tree = treeOf(url)

    for (const {node, files} of examplesIn(tree)) {
      for (const [name, text] of Object.entries(files)) write(name, text)
      const file = await render({cwd, value: node.value}, {trust: 'sandbox', root: cwd})
      expect(file.messages).toEqual([])
      const html = outputOf(node, tree)
      if (html) expect(String(file)).toBe(html)
    }

    for (const {value} of tree.children.filter(({meta}) => meta === 'partial'))
      expect(
        analyze(value).messages.filter(({ruleId}) => /^(?:unclosed|invalid-argument)/.test(ruleId))
      ).toEqual([])
  }
)

test.each(within('guides').filter(([name]) => !name.includes('streaming')))(
  'the commands of %s print what it says, from an empty folder',
  (_, url) => {
    const tree = treeOf(url)
    const repository = fileURLToPath(new URL('..', folder))
    const bin = join(repository, 'packages/emdd/bin/emdd.js')
    const project = join(cwd, 'project')
    mkdirSync(join(project, 'node_modules'), {recursive: true})
    symlinkSync(repository, join(project, 'node_modules/emdd'))
    symlinkSync(join(repository, 'node_modules'), join(cwd, 'node_modules'))
    const runs = ({lang, value}) => lang === 'sh' && !/npm |--serve/.test(value)
    expect(tree.children.some(runs)).toBe(true)

    for (const node of tree.children) {
      if (fileNameOf(node)) write(`project/${fileNameOf(node)}`, `${node.value}\n`)
      if (!runs(node)) continue
      const script = `exec 2>&1\n${node.value.replaceAll('npx emdd', `node '${bin}'`)}`
      const {stdout, status} = spawnSync('bash', ['-ec', script], {cwd: project, encoding: 'utf8'})
      const expected = outputOf(node, tree) ?? '...'
      if (!compareOutput(`...${expected}...`, stdout)) expect(stdout).toBe(expected)
      expect(status).toBe(expected.startsWith('FAIL') ? 1 : 0)
    }
  }
)

test.each(within('reference'))(
  '%s opens with its purpose and an example, and its cells are phrases',
  (_, url) => {
    const {children} = treeOf(url)
    const kinds = children.map(({type}) => type)
    expect(kinds.slice(0, 2)).toEqual(['heading', 'paragraph'])
    expect(kinds.find((it) => it === 'code' || it === 'table')).toBe('code')

    const proseOf = (node) =>
      node.type === 'text' ? node.value : (node.children?.map(proseOf).join('') ?? 'code')
    const cells = children
      .filter(({type}) => type === 'table')
      .flatMap((it) => it.children.flatMap((row) => row.children))
    expect(
      cells.map(proseOf).filter((it) => it.split(' ').length > 18 || /\w\. [A-Z]/.test(it))
    ).toEqual([])
  }
)
