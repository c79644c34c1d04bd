// npm run bench [-- FOLDER…] [--only plain,options,…]. See README.md.
import {execFileSync, spawnSync} from 'node:child_process'
import {cpus} from 'node:os'
import {basename, resolve} from 'node:path'
import {fileURLToPath} from 'node:url'
import {parseArgs} from 'node:util'
import {renderSync} from 'emdd'
import {pipelineWithoutEmdd, plainPipeline} from '../test/support/pipelines.js'
import {differsWithEmdd} from '../test/support/plain-markdown.js'
import {constructs, outputOrMessages} from './constructs.js'
import {contenders} from './contenders.js'
import {
  callsWorkload,
  mixedWorkload,
  optionsWorkload,
  plainWorkload,
  treesWorkload
} from './documents.js'
import {examplesWorkload} from './examples.js'
import {expandWorkload} from './expand.js'
import {groupingWorkload} from './grouping.js'
import {hostileWorkload} from './hostile.js'
import {languageServerWorkload} from './language-server.js'
import {logicWorkload} from './logic.js'
import {mailWorkload} from './mail.js'
import {growth, race, ratio} from './measure.js'
import {mdxWorkload, pipelinesWorkload} from './pipelines.js'
import {heading, table, target} from './report.js'
import {siteWorkload} from './site.js'
import {streamWorkload} from './stream.js'
import {vitepressWorkload} from './vitepress.js'
import {documentsWithCalls, plainDocuments, scalable} from './workloads.js'

const {values, positionals} = parseArgs({options: {only: {type: 'string'}}, allowPositionals: true})
const folders = positionals.map((it) => resolve(process.env.INIT_CWD ?? '.', it))
const [folder] = folders
const documents = plainDocuments(folder)
const sets = Object.fromEntries(
  folder ? folders.map((it) => [basename(it), plainDocuments(it)]) : [['the manual', documents]]
)
const megabytes = (texts) => (Buffer.byteLength(texts.join('')) / 1e6).toFixed(1)
const over = (sources, render) => () => sources.map((source) => render(source).length)
const mapValues = (object, map) =>
  Object.fromEntries(Object.entries(object).map(([key, it]) => [key, map(it)]))
const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url))
const node = (...args) => execFileSync(process.execPath, args, {encoding: 'utf8'})

const workloads = {
  plain: () => plainWorkload(sets),

  options: () => optionsWorkload(sets),

  pipelines: () => pipelinesWorkload(sets),

  mdx: () => mdxWorkload(sets),

  calls: () => callsWorkload(sets),

  mixed: () => mixedWorkload(documents),

  trees: () => treesWorkload(sets),

  logic: () => logicWorkload(sets, node),

  mail: mailWorkload,

  stream: streamWorkload,

  grouping: groupingWorkload,

  expand: () => expandWorkload(sets),

  large() {
    const all = `${documents.join('\n\n')}\n\n`
    const source = all.repeat(Math.ceil(1e7 / Buffer.byteLength(all)))
    heading(
      `One document of ${megabytes([source])} MB, parsed by the engine ${renderSync(source).data.engine}`
    )
    table(
      race(
        mapValues(contenders, (render) => over([source], render)),
        {rounds: 1, warmUp: 0}
      ),
      'emdd'
    )
  },

  scaling() {
    heading('10 MB against 1 MB')

    for (const [kind, documentOf] of Object.entries(scalable)) {
      const memory = (size) => Number(node(pathOf('memory.js'), kind, size))
      target(`${kind}, time`, growth(contenders.emdd, documentOf(1), documentOf(10), 3), {
        atMost: 12
      })
      target(`${kind}, memory`, memory('10') / memory('1'), {atMost: 12})
    }
  },

  constructs() {
    heading('Each construct 10,000 times against 1,000')
    // Less may fit into pages that the process had already, which says nothing of the document.
    const leastGrowth = 2 ** 20

    for (const [name, documentOf] of Object.entries(constructs)) {
      for (const engine of ['auto', 'micromark']) {
        const attempt = (source) => outputOrMessages(source, {engine})
        const memory = (count) => Number(node(pathOf('memory.js'), name, count, engine))
        target(
          `${name}, ${engine}, time`,
          growth(attempt, documentOf(1000), documentOf(10_000), 3),
          {atMost: 20}
        )
        target(
          `${name}, ${engine}, memory`,
          memory('10000') / Math.max(memory('1000'), leastGrowth),
          {atMost: 20}
        )
      }
    }
  },

  start() {
    heading('A whole process that renders a short file')
    const file = pathOf('../README.md')
    const times = race(
      {
        emdd: () => node(pathOf('../packages/emdd/bin/emdd.js'), 'render', file),
        remark: () => node(pathOf('remark-script.js'), file)
      },
      {rounds: 15}
    )
    table(times, 'emdd')
  },

  hostile: hostileWorkload,

  site: () => siteWorkload(folder),

  vitepress: () => vitepressWorkload(folder),

  examples: examplesWorkload,

  lsp: () => languageServerWorkload(sets),

  plugin() {
    heading('remark-emdd in the plain pipeline')
    const through = (processor) => (source) => String(processor.processSync(source))
    const times = race(
      {
        without: over(documents, through(pipelineWithoutEmdd())),
        with: over(documents, through(plainPipeline()))
      },
      {rounds: 11}
    )
    target('time with it against without', ratio(times.with, times.without), {atMost: 1.05})
    target('trees that it changes', documents.filter((it) => differsWithEmdd(it, true)).length, {
      atMost: 0
    })

    for (const [name, documentOf] of Object.entries(documentsWithCalls)) {
      const value = growth(
        through(plainPipeline({raw: true})),
        documentOf(1000),
        documentOf(10_000)
      )
      target(`10,000 calls against 1,000, ${name}`, value, {atMost: 12})
    }
  }
}

const names = values.only?.split(',') ?? Object.keys(workloads)

if (!names.every((name) => Object.hasOwn(workloads, name))) {
  throw new Error(`The workloads are: ${Object.keys(workloads).join(', ')}`)
}

if (names.length === 1) await workloads[names[0]]()
else {
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`)

  // A process each, so that no workload inherits another's heap.
  for (const name of names) {
    const args = ['--max-old-space-size=8192', pathOf('run.js'), ...positionals, '--only', name]
    if (spawnSync(process.execPath, args, {stdio: 'inherit'}).status !== 0) process.exitCode = 1
  }
}
