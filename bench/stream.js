import {execFileSync} from 'node:child_process'
import {mkdtempSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join} from 'node:path'
import {fileURLToPath, pathToFileURL} from 'node:url'
import {gzipSync} from 'node:zlib'
import {createStream} from 'emdd/stream'
import {build} from 'esbuild'
import {ratio} from './measure.js'
import {heading, table, target} from './report.js'

const chunksOf = (text) => text.match(/.{1,20}/gs)
const sample = readFileSync(new URL('../examples/chat/answer.md', import.meta.url), 'utf8')
  // Comark has no calls, and footnotes only by a plugin.
  .replace(/^@.*\n|\[\^size\](?::.*\n)?/gm, '')
  .replace(/@([\w.]+);/g, '$1')

/** Copies of a short answer, each with headings and a definition of its own. */
export function answerOf(size) {
  let text = ''
  for (let copy = 1; text.length < size; copy++)
    text += `${sample.replace(/^#+ /gm, `$&${copy}. `).replaceAll('[report]', `[report ${copy}]`)}\n`
  return text
}

function withEmdd(chunks) {
  const stream = createStream({engine: 'micromark'})
  for (const chunk of chunks) stream.write(chunk)
  stream.end()
}

async function firstDownloadOf(entry) {
  const {outputFiles, metafile} = await build({
    stdin: {
      contents: `export {Emdd} from '${entry}'`,
      resolveDir: fileURLToPath(new URL('.', import.meta.url))
    },
    bundle: true,
    minify: true,
    splitting: true,
    format: 'esm',
    external: ['react'],
    outdir: 'out',
    write: false,
    metafile: true,
    logLevel: 'error'
  })
  const needed = new Set(['out/stdin.js'])
  for (const name of needed)
    for (const {path, kind, external} of metafile.outputs[name].imports)
      if (kind === 'import-statement' && !external) needed.add(path)
  const files = outputFiles.filter(({path}) => [...needed].some((it) => path.endsWith(it)))
  return files.reduce((sum, {contents}) => sum + gzipSync(contents).length, 0) / 1000
}

/** Comark is installed for the run, as it wants another KaTeX than emdd does. */
export async function streamWorkload() {
  const folder = mkdtempSync(join(tmpdir(), 'emdd-bench-'))

  try {
    writeFileSync(join(folder, 'package.json'), '{}')
    writeFileSync(join(folder, 'peer.mjs'), "export * from 'comark'")
    execFileSync('npm', ['install', 'comark@0.5.1'], {cwd: folder, stdio: 'pipe'})
    const {createParse} = await import(pathToFileURL(join(folder, 'peer.mjs')))
    const [short, long] = [13_000, 130_000].map((size) => chunksOf(answerOf(size)))

    const tasks = {
      emdd: () => withEmdd(short),
      async Comark() {
        const parse = createParse()
        let text = ''

        for (const chunk of short) {
          text += chunk
          await parse(text, {streaming: true})
        }
      },
      'emdd, 130 kB': () => withEmdd(long)
    }
    const times = Object.fromEntries(Object.keys(tasks).map((name) => [name, []]))

    for (let round = -1; round < 3; round++) {
      for (const [name, task] of Object.entries(tasks)) {
        const start = performance.now()
        await task()
        if (round >= 0) times[name].push(performance.now() - start)
      }
    }

    heading('An answer of 13 kB in chunks of 20 characters, with micromark')
    table(times, 'emdd')
    target("time against Comark's", ratio(times.emdd, times.Comark), {atMost: 2})
    target('130 kB against 13 kB', ratio(times['emdd, 130 kB'], times.emdd), {atMost: 12})
    target(
      'the first download of `emdd/react`, in kB with gzip',
      await firstDownloadOf('emdd/react'),
      {atMost: 188}
    )
  } finally {
    rmSync(folder, {recursive: true})
  }
}
