import {mkdirSync, readdirSync, renameSync, rmSync} from 'node:fs'
import {dirname, join} from 'node:path'
import fc from 'fast-check'
import {expect, test} from 'vitest'
import {cwd, emdd, read, write} from '../support/command.js'
import {rounds} from '../support/rounds.js'
import {build, failureOf, fenced, snapshot, summaryOf, writeAll} from '../support/site.js'

const template = (name, body) => fenced(`template(name="${name}")`, body)
const renderedByCommand = (...args) =>
  Number(/(\d+) rendered/.exec(emdd(['site', ...args]).stderr)?.[1])

test('a rebuild renders only the pages whose inputs changed', async () => {
  const rendered = async (files, more) => {
    writeAll(files)
    return (await build({src: {templates: ['t']}, ...more})).rendered
  }

  expect(
    await rendered({
      'index.md': '# Home',
      'part.md': '@include(src="./_part.md");',
      '_part.md': 'a',
      'card.md': '@weave(name="card");',
      't/a.md': template('card', 'a') + template('other', 'a'),
      'list.md': '---\ncache: true\n---\n@js(expr="site.pages.length");',
      'ref.md': '@ref(to="card.md#a");'
    })
  ).toBe(5)
  expect(await rendered({'index.md': '# Home'})).toBe(0)
  expect(await rendered({'index.md': '# Home\n\nmore'})).toBe(1)
  expect(await rendered({'_part.md': 'b'})).toBe(1)
  expect(await rendered({'t/a.md': template('card', 'a') + template('other', 'b')})).toBe(0)
  expect(await rendered({'t/a.md': template('card', '<p id="a">a</p>')})).toBe(2)
  expect(await rendered({'new.md': ''})).toBe(2)
  expect(await rendered({'build/index.html': 'damaged'})).toBe(1)
  expect(await rendered({}, {breaks: true})).toBe(6)
})

test('a page that ran code is rendered each time, unless it or the site says cache', async () => {
  const plugins = [{name: 'own', transform: () => 'x'}]
  writeAll({
    'index.md': 'plain',
    'a.md': '@js(expr="1");',
    'b.md': '@own();',
    'c.md': '---\ncache: false\n---\n@own();'
  })
  const again = async (more) =>
    (await build({plugins, ...more})) && (await build({plugins, ...more})).rendered
  expect([
    await again(),
    await again({cache: true}),
    await again({remarkPlugins: [() => {}]})
  ]).toEqual([3, 1, 4])
})

test('imported modules and plugins are tracked, at any depth', () => {
  writeAll({
    'emdd.config.json': {cache: true, plugins: ['./plugin.mjs'], output: {type: 'html'}},
    'plugin.mjs': "import n from './setting.mjs'\nexport default {name: 'own', transform: () => n}",
    'setting.mjs': 'export default 1',
    'outer.mjs': "export {default} from './inner.mjs'",
    'inner.mjs': 'export default 1',
    'index.md': '@js(expr="(await import(\'./outer.mjs\')).default");',
    'a.md': '@own();'
  })
  expect([renderedByCommand(), renderedByCommand()]).toEqual([2, 0])
  write('inner.mjs', 'export default 2')
  expect([renderedByCommand(), read('build/index.html')]).toEqual([1, '2\n'])
  write('setting.mjs', 'export default 3')
  expect([renderedByCommand(), read('build/a.html')]).toEqual([2, '3\n'])
})

test('a module that changed within one process is warned of, and does not spoil the cache', async () => {
  writeAll({
    'index.md': '@js(expr="(await import(\'./m.mjs\')).default");',
    'm.mjs': 'export default 1'
  })
  await build({cache: true})
  write('m.mjs', 'export default 2')
  expect(summaryOf((await build({cache: true})).messages)).toEqual(['m.mjs:0 stale-module'])
  expect((await build({cache: true})).rendered).toBe(1)
})

test('a damaged or foreign cache is ignored', async () => {
  writeAll({'index.md': '# Title', 'other/index.md': '# Other'})
  await build({src: {directory: join(cwd, 'other')}})
  await build()
  const good = snapshot('build')
  const cacheIn = (folder) =>
    join(
      folder,
      '.emdd-cache',
      readdirSync(join(cwd, folder, '.emdd-cache')).find((it) => it !== '.gitignore')
    )
  const sound = read(cacheIn('.'), 'latin1')

  for (const content of [
    '',
    sound.slice(0, -9),
    sound.replaceAll('Title', 'Tutle'),
    read(cacheIn('other'), 'latin1')
  ]) {
    write(cacheIn('.'), Buffer.from(content, 'latin1'))
    expect((await build()).rendered).toBe(2)
    expect(snapshot('build')).toEqual(good)
  }
})

test('the output and the messages do not depend on --jobs', () => {
  writeAll({
    'emdd.config.mjs':
      "export default {plugins: [{name: 'own', transform: () => 'x'}], src: {templates: ['t']}}",
    't/a.md': template('card', 'card'),
    'index.md': ''
  })
  const code =
    "const {threadId} = await import('node:worker_threads'); (await import('node:fs')).writeFileSync('.thread-' + threadId, '')"

  for (let n = 0; n < 40; n++) {
    write(
      `p${n}.md`,
      `# P${n}\n\n@own(); @weave(name="card"); @ref(to="p${n + 1}.md"); @js(expr="site.pages.length"); @js(value="${code}");`
    )
  }

  const run = (jobs) =>
    emdd(['site', '--jobs', jobs, '--out', `.out${jobs}`]).stderr.replace(/into .*/, '')
  const threads = () => readdirSync(cwd).filter((it) => it.startsWith('.thread-')).length
  const alone = run('1')
  expect([threads(), alone]).toEqual([1, expect.stringContaining('p39.md:3:')])
  expect([run('3'), threads()]).toEqual([alone, 3])
  expect(snapshot('.out3')).toEqual(snapshot('.out1'))
})

test('after any edits, renames and deletions, the result is that of a clean build', async () => {
  const names = [
    'index.md',
    'a.md',
    'a.emdd',
    'b.md',
    'sub/index.md',
    'sub/README.md',
    'SUMMARY.md',
    'public/i.png',
    'sub/c.md',
    '_part.md',
    't/one.md',
    'i.png',
    'sub/s.css'
  ]
  const path = fc.constantFrom(...names)
  const piece = fc.oneof(
    fc.constantFrom(
      '# One',
      '# Two',
      '## One',
      'text',
      '@toc();',
      '- [B](b.md)\n- [C](sub/c)\n- [x](/named)',
      '@docArgs(id="named" date="2024-01-02" redirect_from="/old");',
      '@docArgs(draft);',
      '@docArgs(title="T" order="1");',
      '@docArgs(layout="card");',
      '@weave(name="card" content="c");',
      '@include(src="./_part.md");',
      'a{background:url(../i.png)}',
      '@js(expr="site.pages.map((it) => it.title + it.docArgs.order)");',
      fenced('template(name="card" args="content")', '<h2>Two</h2>@content;'),
      fenced('template(name="card" args="content")', '<a href="/b.md">@content;</a>')
    ),
    path.map((it) => `[x](/${it})`),
    fc.tuple(path, fc.constantFrom('', '#one', '#two')).map(([to, id]) => `@ref(to="/${to}${id}");`)
  )
  const step = fc.oneof(
    {weight: 5, arbitrary: fc.tuple(fc.constant('write'), path, fc.array(piece, {maxLength: 3}))},
    fc.tuple(fc.constant('rename'), path, path),
    fc.tuple(fc.constant('delete'), path)
  )
  let run = 0
  let goodBuilds = 0

  await fc.assert(
    fc.asyncProperty(
      fc.array(step, {minLength: 12, maxLength: 20}),
      fc.boolean(),
      async (steps, theme) => {
        const folder = `s${run++}`
        const at = (name) => join(cwd, folder, name)
        const outcome = async (directory) => {
          const building = build({
            theme,
            cache: true,
            output: {directory},
            src: {directory: at(''), templates: ['t']}
          })
          const failure = await failureOf(building)
          return failure === 'no failure'
            ? {
                messages: (await building).messages.map(String),
                files: snapshot(join(folder, directory))
              }
            : failure
        }
        writeAll({
          [`${folder}/t/base.md`]: fenced('template(name="card" args="content")', '@content;'),
          [`${folder}/_part.md`]: 'part',
          [`${folder}/b.md`]: '@ref(to="a.md");'
        })

        for (const [index, [action, name, more]] of steps.entries()) {
          if (action === 'write') write(join(folder, name), more.join('\n\n'))
          else if (action === 'delete') rmSync(at(name), {force: true})
          else if (name in snapshot(folder)) {
            mkdirSync(dirname(at(more)), {recursive: true})
            renameSync(at(name), at(more))
          }

          const clean = await outcome(`.clean${index}`)
          expect(await outcome('.out')).toEqual(clean)
          if (clean.files) goodBuilds++
        }
      }
    ),
    rounds(20, 1)
  )
  expect(goodBuilds).toBeGreaterThan(run * 5)
})
