import {execFileSync, spawn} from 'node:child_process'
import {randomUUID} from 'node:crypto'
import {
  appendFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync
} from 'node:fs'
import {tmpdir} from 'node:os'
import {dirname, join} from 'node:path'
import {setTimeout} from 'node:timers/promises'
import {fileURLToPath} from 'node:url'
import {median, race, ratio} from './measure.js'
import {heading, table, target} from './report.js'

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url))
const emdd = pathOf('../packages/emdd/bin/emdd.js')
const eleventy = pathOf('../node_modules/@11ty/eleventy/cmd.cjs')
// Single rounds differ by more than the cold build's distance from its target.
const rounds = 41

/** A folder with copies of the documents, each copy in a folder of its own. */
function createSite(root, name, folder, least) {
  const names = readdirSync(folder, {recursive: true}).filter((it) => it.endsWith('.md'))
  const site = join(root, name)
  const copies = Math.ceil(least / names.length)

  for (let copy = 0; copy < copies; copy++) {
    for (const name of names) {
      const path = join(site, `copy-${copy}`, name)
      mkdirSync(dirname(path), {recursive: true})
      writeFileSync(path, readFileSync(join(folder, name)))
    }
  }

  writeFileSync(join(site, 'plain.json'), '{"theme": false}')
  writeFileSync(
    join(site, 'eleventy.config.mjs'),
    'export const config = {markdownTemplateEngine: false}'
  )
  return {site, pages: copies * names.length, first: join('copy-0', names[0])}
}

/** Gives the process's peak memory. */
function run(site, args) {
  const options = {cwd: site, encoding: 'utf8', stdio: ['ignore', 'pipe', 'ignore']}
  const output = execFileSync(
    process.execPath,
    ['--import', pathOf('peak-memory.js'), ...args],
    options
  )
  return Number(output.split('\n').at(-1))
}

export async function siteWorkload(folder = pathOf('../docs')) {
  const root = mkdtempSync(join(tmpdir(), 'emdd-bench-'))
  let builds = 0
  // The cache belongs to the output folder, so a new folder makes a cold build.
  const fresh = () => join(root, `out-${builds++}`)
  const build = (site, out, theme) =>
    run(site, [emdd, 'site', '--out', out, ...(theme ? [] : ['--config=plain.json'])])

  try {
    const small = createSite(root, 'small', folder, 1000)
    const kept = fresh()
    heading(`A site of ${small.pages} pages, whole processes`)
    const times = race(
      {
        Eleventy: () => run(small.site, [eleventy, '--quiet', '--output', fresh()]),
        'emdd, cold': () => build(small.site, fresh()),
        'emdd, nothing changed': () => build(small.site, kept)
      },
      {rounds, warmUp: 1}
    )
    table(times, 'Eleventy')
    const edit = median(await timeEdits(small, kept, ['--config=plain.json']))
    console.log(`  An edit is in the output after ${edit.toFixed(0)} ms in watch mode`)
    target('a cold build against Eleventy', ratio(times['emdd, cold'], times.Eleventy), {
      atMost: 0.7
    })
    target('with nothing changed', ratio(times['emdd, nothing changed'], times.Eleventy), {
      atMost: 0.25
    })
    target('an edit in watch mode', edit / median(times.Eleventy), {atMost: 0.05})

    const large = createSite(root, 'large', folder, small.pages * 10)

    for (const theme of [false, true]) {
      heading(
        `${large.pages} pages against ${small.pages}, ${theme ? 'with' : 'without'} theme and highlighting`
      )
      let memory
      const both = race(
        {
          small: () => build(small.site, fresh(), theme),
          large() {
            memory = build(large.site, fresh(), theme)
          }
        },
        {rounds: 1, warmUp: 0}
      )
      table(both, 'small')
      target('time', ratio(both.large, both.small), {atMost: 12})
      target('peak memory in MB', memory, {atMost: 1000})
    }
  } finally {
    rmSync(root, {recursive: true})
  }
}

export async function timeEdits({site, first}, out, flags) {
  const args = [emdd, 'site', '--watch', '--out', out, ...flags]
  const child = spawn(process.execPath, args, {cwd: site, stdio: ['ignore', 'ignore', 'pipe']})
  const page = join(out, first.replace(/md$/, 'html'))
  const times = []
  let log = ''
  child.stderr.on('data', (data) => {
    log += data
  })

  async function until(isDone) {
    const start = performance.now()

    while (!isDone()) {
      if (performance.now() - start > 60_000)
        throw new Error(`The watcher did not answer:\n${log.slice(-500)}`)
      await setTimeout(2)
    }

    return performance.now() - start
  }

  try {
    await until(() => log.includes('Watching'))

    for (let edit = 0; edit < 9; edit++) {
      await setTimeout(700)
      const text = `Edit ${randomUUID()}`
      appendFileSync(join(site, first), `\n\n${text}\n`)
      times.push(await until(() => readFileSync(page, 'utf8').includes(text)))
    }

    return times
  } finally {
    child.kill()
  }
}
