import {dirname} from 'node:path'
import {describe, expect, test, vi} from 'vitest'
import {pageOf} from '../support/expanding.js'
import {project} from './project.js'

// Astro 7 needs a newer Node than emdd does. Without these variables, both come from the PATH.
const newestNode = process.env.OTHER_NODES?.split(':').at(-1)
const programs = [newestNode, process.env.HUGO_COMMAND].flatMap((it) => (it ? dirname(it) : []))

function expectExpanded(html) {
  const page = pageOf(html)
  expect(page).toMatch(/It is 2\.1['’]s turn, said \{\{ 6 \* 7 \}\} \{6 \* 7\} &lt;Ann&gt;\./)
  expect(page).toMatch(/<h2[^>]*>Plums in 2\.1.*<h2[^>]*>Pears.*Picking starts at 9:30\./s)
  expect(html).not.toMatch(/quinces|@if|@end/)
}

const outline = /href="#plums-in-2-?1".*href="#pears"/s
const starlight = {
  page: 'src/content/docs/index.md',
  part: 'src/content/docs/_pears.md',
  output: 'dist/index.html'
}

describe.each([
  {name: 'starlight', ...starlight, dev: ['astro', 'dev'], url: '/'},
  {
    name: 'vitepress',
    page: 'index.md',
    part: '_pears.md',
    output: '.vitepress/dist/index.html',
    dev: ['vitepress', 'dev'],
    url: '/index.md?import'
  },
  {
    name: 'sveltekit',
    page: 'src/routes/+page.md',
    part: 'src/routes/_pears.md',
    output: 'build/index.html',
    dev: ['vite', 'dev'],
    url: '/'
  },
  {name: 'hugo', page: 'src/_index.md', part: 'src/_pears.md', output: 'public/index.html'}
])('$name', ({name, page, part, output, dev, url}) => {
  test("publishes what the calls give, and warns with the author's line", () => {
    const {read, run, write} = project(name, programs)
    write(part, `${read(part)}\n@tocc();\n`)
    const {status, stdout, stderr} = run('npm', 'run', 'build')
    expect(status, stdout + stderr).toBe(0)
    expect(stdout + stderr).toContain(`_pears.md:${read(part).split('\n').length - 1}:1`)
    expectExpanded(read(output))
    // mdsvex makes no outline.
    if (name !== 'sveltekit') expect(read(output)).toMatch(outline)
  })

  test('fails at the line of an error', () => {
    const {run, write} = project(name, programs)
    write(page, '---\ntitle: A\n---\n\n@js(expr="pears");\n')
    const {status, stdout, stderr} = run('npm', 'run', 'build')
    expect(status).not.toBe(0)
    expect(stdout + stderr).toContain(`${page}:5:11`)
  })

  test.runIf(dev)('follows an included file in its dev server', async () => {
    const {serve, write} = project(name, programs)
    const origin = await serve(...dev)
    const shows = (text) =>
      vi.waitFor(async () => expect(await (await fetch(origin + url)).text()).toContain(text), {
        timeout: 60_000,
        interval: 200
      })
    await shows('Picking starts')
    write(part, 'They are gone.')
    await shows('They are gone.')
  })
})

test.each([
  ['last, with Sätteri', (it) => it],
  [
    'first, with `unified()`',
    (it) =>
      `import {unified} from '@astrojs/markdown-remark'\n${it}`
        .replace('integrations:', 'markdown: {processor: unified()}, integrations:')
        .replace(/\]\n\}/, '].reverse()}')
  ]
])('Starlight has its own syntax in Markdown and MDX, when emdd comes %s', (_, change) => {
  const {read, script, write} = project('starlight', programs)
  write('astro.config.js', change(read('astro.config.js')))
  script('build')

  for (const html of [read('dist/index.html'), read('dist/with-mdx/index.html')]) {
    expectExpanded(html)
    expect(html).toMatch(outline)
    expect(html).toContain('starlight-aside--note')
  }

  expect(read('dist/with-mdx/index.html')).toMatch(/sl-badge[^>]*>v2\.1</)
})

test('the remark plugin fails in mdsvex, and names the way that works', () => {
  const code = `import {compile} from 'mdsvex'; import emdd from 'emdd/remark'
    console.log(await compile('@if(test={false}):\\nquinces\\n@end;', {remarkPlugins: [emdd]}))`
  const {status, stdout, stderr} = project('sveltekit').run(
    'node',
    '--input-type=module',
    '-e',
    code
  )
  expect([status, stdout]).toEqual([1, ''])
  expect(stderr).toContain("{to: 'expanded'}")
})
