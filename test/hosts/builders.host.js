import {stripVTControlCharacters} from 'node:util'
import {expect, test, vi} from 'vitest'
import {expectOrchard, project} from './project.js'

test('Astro, whose front matter is in docArgs', () => {
  const {script, read} = project('astro')
  script('build')
  expectOrchard(read('dist/index.html'))
  expect(read('dist/index.html')).toContain('<p>This is Orchard.</p>')
})

test('MDX, which leaves the braces and tags in a call alone', () => {
  const html = project('mdx').script('build')
  expectOrchard(html)
  expect(html).toContain(
    '<section title="mdx"><p>2 is MDX&#x27;s, and true is the call&#x27;s.</p></section>'
  )
  expect(html).toContain('<p>{&lt;Chart /&gt;}</p>')
})

test('Eleventy, whose data is in scope', () => {
  const {script, read} = project('eleventy')
  script('build')
  expectOrchard(read('_site/index.html'))
  expect(read('_site/index.html')).toContain('<p>This is Orchard at /</p>')
})

test.each([
  ['astro', 'src/pages/index.md'],
  ['eleventy', 'index.emdd'],
  ['mdx', 'page.mdx']
])('%s fails at the line of an error', (name, path) => {
  const {write, run} = project(name)
  write(path, '---\na: 1\n---\n\n@js(expr="pears");\n')
  const {status, stdout, stderr} = run('npm', 'run', 'build')
  expect(status).not.toBe(0)
  expect(stdout + stderr).toContain('pears is not defined')
  expect(stdout + stderr).toContain(`${path}:5:11`)
})

test('remark-cli keeps calls intact, and reports through its reporter', () => {
  const {script, run, read, write} = project('remark-cli')
  expect(script('lint')).toBe('')
  expect(run('remark', 'page.md').stdout).toBe(read('page.md'))

  write('page.md', '@js(expr="a[b]");\n\n@tocc();\n\n@weave();\n\n[c]\n')
  const {status, stderr} = run('npm', 'run', 'lint')
  expect(status).toBe(1)
  expect(
    Array.from(
      stripVTControlCharacters(stderr).matchAll(/^(\d+):\S+ +(\w+) .* (\S+) +(\S+)$/gm),
      (it) => it.slice(1).join(' ')
    )
  ).toEqual([
    '3 warning unknown-plugin emdd',
    '5 error invalid-argument emdd',
    '7 warning no-undefined-references remark-lint'
  ])
})

test('remark-cli reports an error of a call that it runs, once', () => {
  const {run, write} = project('remark-cli')
  write('page.md', '@tocc();\n\n@js(expr="pears");\n')
  const {status, stderr} = run('npm', 'run', 'build')
  expect(status).toBe(1)
  expect(stripVTControlCharacters(stderr)).toMatch(
    /3:11 +error .*pears is not defined.*2 messages .*1 error/s
  )
})

test('remark-cli resolves calls too', () => {
  expect(project('remark-cli').script('build')).toBe(`# Orchard

<ul class="toc"><li class="h2-toc"><a href="#pears">Pears</a></li></ul>

We have 12 apples.

<p class="card">Fresh <b>plums &amp; figs</b></p>

## Pears

They are RIPE.
`)
})

test('Astro shows warnings, and renders a page and a collection again when an include changes', async () => {
  const {read, run, script, serve, write} = project('astro')
  script('build')
  script('build')
  write('src/pages/_pears.md', 'They are green.\n\n@tocc();')
  const {stdout, stderr} = run('astro', 'build')
  expect(stdout + stderr).toMatch(/_pears\.md:3:1: .*unknown-plugin/)
  expect(read('dist/harvest/index.html')).toContain('They are green.')

  const origin = await serve('astro', 'dev')
  const showAll = async (text) => {
    for (const path of ['/', '/harvest'])
      expect(await (await fetch(origin + path)).text()).toContain(text)
  }
  await vi.waitFor(() => showAll('They are green.'), 30_000)
  write('src/pages/_pears.md', 'They are gone.')
  await vi.waitFor(() => showAll('They are gone.'), {timeout: 30_000, interval: 200})
})

test.each([
  ['docusaurus', 'build/index.html', /<a href="#pears" class="table-of-contents__link[^>]*>Pears</],
  ['next', 'out/index.html', /<h2>Pears<\/h2>/]
])(
  '%s has a variable, an included heading and a component with typed props',
  (name, path, heading) => {
    const {read, script} = project(name)
    script('build')
    const html = read(path).replaceAll('<!-- -->', '')
    expect(html).toContain('This is version 2.1.')
    expect(html).toContain('<figure data-stacked="true">12 crates</figure>')
    expect(html).toMatch(heading)
  },
  400_000
)
