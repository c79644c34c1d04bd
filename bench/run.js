// npm run bench [-- FOLDER]
import {cpus} from 'node:os'
import {resolve} from 'node:path'
import {pipelineWithoutEmdd, plainPipeline} from '../test/support/pipelines.js'
import {differsWithEmdd} from '../test/support/plain-markdown.js'
import {compare} from './measure.js'
import {documentsWithCalls, plainDocuments} from './workloads.js'

const folder = process.argv[2] && resolve(process.env.INIT_CWD ?? '.', process.argv[2])
const documents = plainDocuments(folder)
const size = documents.reduce((sum, document) => sum + Buffer.byteLength(document), 0)

function report(name, [base, measured], target) {
  const met = measured.ratio <= target
  const times = `${measured.time.toFixed(0)} ms against ${base.time.toFixed(0)} ms`
  console.log(
    `  ${name}: ${measured.ratio.toFixed(3)}× (${times}), at most ${target}×: ${met ? 'met' : 'MISSED'}`
  )
  if (!met) process.exitCode = 1
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`)
console.log(`\nPlain Markdown: ${documents.length} documents, ${(size / 1e6).toFixed(1)} MB`)

const changed = documents.filter((document) => differsWithEmdd(document, true))
console.log(`  trees that remark-emdd changes: ${changed.length}`)

const renderAll = (processor) => () => {
  for (const document of documents) processor.processSync(document)
}
const plain = [pipelineWithoutEmdd(), plainPipeline()].map(renderAll)
report('with remark-emdd against without', compare(plain, {rounds: 15}), 1.05)

console.log('\n10,000 calls against 1,000')

for (const [name, documentOf] of Object.entries(documentsWithCalls)) {
  const processor = plainPipeline({raw: true})
  const [short, long] = [1000, 10_000].map(documentOf)
  const run = (sources) => () => sources.map((source) => processor.processSync(source))
  // Ten short documents to one long one, so that both sides collect as much garbage.
  const [ten, one] = compare([run(Array(10).fill(short)), run([long])], {rounds: 11})
  report(name, [{time: ten.time / 10}, {time: one.time, ratio: one.ratio * 10}], 12)
}
