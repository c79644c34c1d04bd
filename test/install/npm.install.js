import {existsSync, readdirSync, readFileSync, rmSync} from 'node:fs'
import {delimiter, join} from 'node:path'
import {build} from 'esbuild'
import {expect, inject, test} from 'vitest'
import {repository} from './npm.js'
import {emptyProject, mainJob} from './project.js'
import {startRegistry} from './registry.js'

const node = process.execPath
const tsc = [
  join(repository, 'node_modules/.bin/tsc'),
  '--strict',
  '--module',
  'nodenext',
  '--lib',
  'es2023,dom'
]
const emdd = ['npx', '--no', 'emdd']
const own = (name) => readFileSync(new URL(name, import.meta.url))

test('npm settles on one tree, and asks no registry for a package of this repository', async () => {
  const {origin, asked} = await startRegistry()
  const {cwd, run, write} = emptyProject({}, {npm_config_registry: origin})
  const lock = () => Object.keys(JSON.parse(readFileSync(join(cwd, 'package-lock.json'))).packages)
  await run(['npm', 'install', inject('tarball')])
  const first = lock()
  await run(['npm', 'install'])
  expect(lock()).toEqual(first)
  await run(['npm', 'dedupe'])
  await run(['npm', 'ci'])
  // It calls each link to a name invalid, as it looks for that beside the tarball.
  const listed = await run(['npm', 'ls', '--all', '--json']).catch((error) => error.stdout)
  expect(
    (JSON.parse(listed).problems ?? []).filter((it) => !/^invalid: [\w-]+-emdd@/.test(it))
  ).toEqual([])
  expect(asked).toContain('unified')
  expect(asked.filter((it) => it.includes('emdd'))).toEqual([])

  write(
    'same.js',
    `
    for (const name of ['remark-emdd', 'mdast-util-emdd', 'micromark-extension-emdd'])
      (await import('node:assert')).deepEqual({...(await import(name))}, {...(await import('emdd/' + name))})`
  )
  await run([node, 'same.js'])
})

test('the tarball has the types, the files and the drivers, and does without the addon', async () => {
  const {cwd, run, write} = emptyProject()
  await run(['npm', 'install', inject('tarball'), 'unified@11', 'remark-stringify@11'])
  for (const name of ['consumer.ts', 'copies.ts']) write(name, own(name))
  await run([...tsc, 'consumer.ts'])
  expect(await run([node, 'consumer.js'])).toBe('<p>a <b>NEW 2</b></p>\nb <b>OLD 1</b>\n\n')
  // What the built-ins do, a plugin can do with the packed types alone.
  await run([
    ...tsc,
    'copies.ts',
    '--types',
    'node',
    '--typeRoots',
    join(repository, 'node_modules/@types')
  ])
  expect(await run([node, 'copies.js'])).toBe('full\nsandbox\nnone\n')

  await run([...emdd, 'init', 'site'])
  await run([...emdd, 'site', 'site', '--strict', '--jobs=2'])
  expect(readFileSync(join(cwd, 'site/build/index.html'), 'utf8')).toContain('emdd-theme.css')
  expect(await run([node, '-p', "require('emdd/schema.json').title"])).toMatch(/^emdd/)
  const examples = '```js\n1 // => 1\n```\n\n```py\n>>> 1\n1\n```'
  expect(await run([...emdd, 'test', '-', '--lang=all'], examples)).toBe(
    '2 claims checked\n2 passed, 0 failed, 0 skipped\n'
  )

  write('main.js', mainJob)
  write(
    'early.js',
    `import {render} from 'emdd'
    void import('rehype-katex')
    await new Promise((resolve) => setTimeout(resolve, 5))
    console.log(String(await render('$a$', {preset: 'full'})))`
  )

  for (const other of [node, ...otherNodes()]) {
    expect(await run([other, 'early.js'])).toContain('katex')
    expect([other, await run([other, 'main.js'])]).toEqual([other, 'native\n'])
    await run([other, 'node_modules/emdd/packages/emdd/bin/emdd.js', 'site', 'site', '--strict'])
  }

  rmSync(join(cwd, 'node_modules/satteri'), {recursive: true})
  expect(await run([node, 'main.js'])).toBe('micromark\n')
  await expect(run([...emdd, 'render', '--engine=native'], 'a')).rejects.toThrow(
    'needs the optional package'
  )

  for (const format of ['esm', 'cjs']) {
    const apart = emptyProject()
    const outfile = join(apart.cwd, format === 'esm' ? 'main.mjs' : 'main.cjs')
    const {warnings} = await build({
      entryPoints: [join(cwd, 'main.js')],
      bundle: true,
      platform: 'node',
      format,
      outfile
    })
    expect([format, warnings, await apart.run([node, outfile])]).toEqual([
      format,
      [],
      'micromark\n'
    ])
  }
})

test('each public package can be published, and used alone', async () => {
  const packer = emptyProject()
  const tarballs = await packer.run([node, join(repository, 'scripts/pack.js'), packer.cwd])
  const {origin} = await startRegistry(tarballs.trim().split('\n'))
  const {cwd, run} = emptyProject({}, {npm_config_registry: origin})
  const evaluate = (code) => run([node, '--input-type=module', '-e', code])

  await run(['npm', 'install', 'remark-emdd', 'remark-parse', 'remark-stringify'])
  expect(
    await evaluate(`
      const [{unified}, ...plugins] = await Promise.all(['unified', 'remark-parse', 'remark-emdd', 'remark-stringify'].map((it) => import(it)))
      process.stdout.write(String(await unified().use(plugins.map((it) => it.default)).process('a @js(expr="6 * 7");')))`)
  ).toBe('a 42\n')
  const installed = ['', '@emdd'].flatMap((it) => readdirSync(join(cwd, 'node_modules', it)))
  expect(installed.filter((it) => /shiki|katex|^(?:site|core|emdd)$/.test(it))).toEqual([])

  const names = ['@emdd/site', '@emdd/doctest', '@emdd/classic', 'vite-plugin-emdd']
  await run(['npm', 'install', ...names])
  await evaluate(`${names.map((it) => `import '${it}'`).join('\n')}
    ;(await import('node:fs')).writeFileSync('index.md', '~~~js\\na\\n~~~')
    await (await import('@emdd/site')).buildSite()`)
  expect(existsSync(join(cwd, 'build/emdd-theme.js'))).toBe(true)

  const whole = emptyProject({}, {npm_config_registry: origin})
  whole.write('main.js', mainJob)
  await whole.run(['npm', 'install', 'emdd'])
  expect(await whole.run([node, 'main.js'])).toBe('native\n')
})

/** CI names the oldest and the newest. */
function otherNodes() {
  const paths = process.env.OTHER_NODES?.split(delimiter).filter(Boolean) ?? []
  if (process.env.CI && paths.length === 0) throw new Error('CI needs OTHER_NODES')
  return paths
}
