import {execFileSync} from 'node:child_process'
import {mkdtempSync, rmSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join} from 'node:path'
import {render} from 'emdd'
import {startEditor} from '../test/support/editor.js'
import {median} from './measure.js'
import {heading, target} from './report.js'

const call = (n) => `\n\n@let(n${n}={${n} + 1});\n\nThat is @n${n};.\n\n`

/** The set's documents as one page of 100 kB, with two calls between each and the next. */
function pageOf(documents) {
  let page = ''
  for (let index = 0; page.length < 100_000; index++)
    page += call(index) + documents[index % documents.length].slice(0, 100_000 - page.length)
  return page
}

async function timed(work) {
  const start = performance.now()
  await work()
  return performance.now() - start
}

export async function languageServerWorkload(sets) {
  heading('The language server, after an edit to a page of 100 kB')
  const folder = mkdtempSync(join(tmpdir(), 'emdd-bench-'))
  const worst = {diagnostics: 0, completion: 0, growth: 0}

  for (const [index, [name, documents]] of Object.entries(sets).entries()) {
    const editor = await startEditor(folder)
    const page = pageOf(documents)
    const times = {render: [], diagnostics: [], completion: []}
    const size = () => Number(execFileSync('ps', ['-o', 'rss=', '-p', String(editor.child.pid)]))
    await editor.check('a.md', `Start\n\n${page}`)

    for (let round = 0; round < 100; round++) {
      times.render.push(await timed(() => render(`A ${round}\n\n${page}`).catch(() => {})))
      times.diagnostics.push(await timed(() => editor.check('a.md', {firstLine: `A ${round}`})))
      times.completion.push(
        await timed(() => editor.ask('completion', 'a.md', {firstLine: `A ${round} @‸`}))
      )
      await editor.settled('a.md')
    }

    const [rendering, diagnostics, completion] = Object.values(times).map((it) =>
      median(it.slice(40))
    )
    const before = size()
    for (let edit = 0; index === 0 && edit < 1000; edit++)
      await editor.check('a.md', {firstLine: `B ${edit}`})
    console.log(
      `${name}: render ${rendering.toFixed(1)} ms, diagnostics ${diagnostics.toFixed(1)} ms, completion ${completion.toFixed(1)} ms`
    )
    worst.diagnostics = Math.max(worst.diagnostics, diagnostics / rendering)
    worst.completion = Math.max(worst.completion, completion / rendering)
    worst.growth = Math.max(worst.growth, size() / before)
    editor.close()
  }

  rmSync(folder, {recursive: true})
  target('Diagnostics, in times the rendering', worst.diagnostics, {atMost: 2})
  target('Completion, in times the rendering', worst.completion, {atMost: 1})
  target('The size of the process after 1,000 more edits', worst.growth, {atMost: 1.5})
}
