import {execFileSync} from 'node:child_process'
import {mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {dirname, join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {median, race, ratio} from './measure.js'
import {heading, table, target} from './report.js'
import {timeEdits} from './site.js'

const emdd = fileURLToPath(new URL('../packages/emdd/bin/emdd.js', import.meta.url))

/** Without what VitePress cannot build unless it has the project's own theme and files. */
function portable(text) {
  return text
    .replace(/ ?%\{#.+?\}%/g, '')
    .replace(/!\[[^\]]*\]\([^)]*\)|<img\b[^>]*>/g, '')
    .replace(/^layout: .*\n/m, '')
    .replace(/^(---\n.*?\nhero:.*?)<script setup>.*?<\/script>/s, '$1')
}

function copyDocuments(folder, site) {
  const names = readdirSync(folder, {recursive: true}).filter((it) => it.endsWith('.md'))

  for (const name of names) {
    mkdirSync(dirname(join(site, name)), {recursive: true})
    writeFileSync(join(site, name), portable(readFileSync(join(folder, name), 'utf8')))
  }

  return names
}

/** VitePress is installed for the run, as nothing else needs it. */
export async function vitepressWorkload(folder) {
  if (!folder)
    return console.log('\nThe workload `vitepress` needs a folder that VitePress can build.')
  const root = mkdtempSync(join(tmpdir(), 'emdd-bench-'))
  const run = (command, ...args) =>
    execFileSync(command, args, {cwd: root, stdio: 'pipe', encoding: 'utf8'})
  const site = join(root, 'docs')
  let builds = 0
  const fresh = () => join(root, `out-${builds++}`)

  try {
    const names = copyDocuments(folder, site)
    const configuration = {
      ignoreDeadLinks: true,
      markdown: {attrs: {disable: true}},
      themeConfig: {search: {provider: 'local'}}
    }
    mkdirSync(join(site, '.vitepress'))
    writeFileSync(
      join(site, '.vitepress/config.mjs'),
      `export default ${JSON.stringify(configuration)}`
    )
    writeFileSync(join(root, 'package.json'), '{}')
    run('npm', 'install', 'vitepress@1.6.4')

    heading(`A site of ${names.length} pages with theme, highlighting and search`)
    const vitepress = 'node_modules/vitepress/bin/vitepress.js'
    const times = race(
      {
        VitePress: () => run(process.execPath, vitepress, 'build', 'docs', '--outDir', fresh()),
        'emdd, cold': () => run(process.execPath, emdd, 'site', 'docs', '--out', fresh())
      },
      {rounds: 3, warmUp: 0}
    )
    table(times, 'VitePress')
    target('a cold build against VitePress', ratio(times['emdd, cold'], times.VitePress), {
      atMost: 0.25
    })

    const timeEdit = async (...flags) =>
      median(await timeEdits({site, first: names[0]}, fresh(), flags))
    writeFileSync(join(site, 'no-search.json'), '{"search": false}')
    const [withSearch, without] = [await timeEdit(), await timeEdit('--config=no-search.json')]
    console.log(`  An edit is in the output after ${withSearch.toFixed(0)} ms in watch mode`)
    target('an edit with the search against without', withSearch / without, {atMost: 1.5})
  } finally {
    rmSync(root, {recursive: true})
  }
}
