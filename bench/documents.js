// The targets for real documents. Each holds on the worst of the sets.
import {isDeepStrictEqual} from 'node:util'
import Markdoc from '@markdoc/markdoc'
import {createProcessor, renderSync} from 'emdd'
import {micromarkShare} from '../test/support/micromark-share.js'
import {contenders, mdxWithExpressions} from './contenders.js'
import {race, ratio} from './measure.js'
import {heading, table, target} from './report.js'
import {escapeForMdx, spread, withCalls} from './workloads.js'

const functions = {double: {transform: ({0: n}) => n * 2}}
const full = {preset: 'full', highlight: false}
const emddWith = (options) => (source) => String(renderSync(source, options))
const over = (sources, render) => () => sources.map((source) => render(source).length)
const megabytes = (texts) => (Buffer.byteLength(texts.join('')) / 1e6).toFixed(1)

/** `measure` gives figures by name for one set. The bounds are by the same names. */
export function onWorst(sets, title, measure, bounds) {
  const figures = Object.entries(sets).map(([name, documents]) => {
    heading(`${title}: ${name}, ${documents.length} documents, ${megabytes(documents)} MB`)
    return [name, measure(documents)]
  })

  heading(`${title}: the worst set`)

  for (const [figure, bound] of Object.entries(bounds)) {
    const sorted = figures.toSorted(([, a], [, b]) => a[figure] - b[figure])
    const [name, worst] = sorted.at('atLeast' in bound ? 0 : -1)
    target(`${figure}, on ${name}`, worst[figure], bound)
  }
}

export function plainWorkload(sets) {
  const {emdd, marked, Markdoc, Sätteri} = contenders
  const all = {
    emdd,
    'markdown-it': contenders['markdown-it'],
    'markdown-exit': contenders['markdown-exit'],
    marked,
    Markdoc,
    Sätteri
  }

  function measure(documents) {
    const tasks = Object.entries(all).map(([name, render]) => [name, over(documents, render)])
    const times = race(Object.fromEntries(tasks), {rounds: 11, warmUp: 4})
    const share = 100 * micromarkShare(documents)
    table(times, 'emdd')
    console.log(`  micromark parses ${share.toFixed(2)}%`)

    return {
      'times as fast as markdown-it': ratio(times['markdown-it'], times.emdd),
      'times as fast as marked': ratio(times.marked, times.emdd),
      'per cent that micromark parses': share
    }
  }

  onWorst(sets, 'Default options', measure, {
    'times as fast as markdown-it': {atLeast: 1},
    'times as fast as marked': {atLeast: 1},
    'per cent that micromark parses': {atMost: 1}
  })
}

export function optionsWorkload(sets) {
  const options = {emdd: {}, 'preset full': full, 'trust none': {trust: 'none'}}
  const figureOf = (name) => `${name}: times as fast as remark`

  function measure(documents) {
    const tasks = Object.entries(options).map(([name, it]) => [name, over(documents, emddWith(it))])
    // remark is slow, and needs fewer rounds to warm up.
    race(Object.fromEntries(tasks), {rounds: 0, warmUp: 3})
    const remark = over(documents, contenders.remark)
    const times = race({...Object.fromEntries(tasks), remark}, {rounds: 5, warmUp: 1})
    table(times, 'emdd')
    return Object.fromEntries(
      tasks.map(([name]) => [figureOf(name), ratio(times.remark, times[name])])
    )
  }

  onWorst(sets, 'Against remark with GFM', measure, {
    [figureOf('emdd')]: {atLeast: 12},
    [figureOf('preset full')]: {atLeast: 7},
    [figureOf('trust none')]: {atLeast: 7}
  })
}

export function callsWorkload(sets) {
  const withMarkdoc = (source) =>
    Markdoc.renderers.html(Markdoc.transform(Markdoc.parse(source), {functions}))

  function measure(documents) {
    const inline = (call) =>
      documents.map((it, page) =>
        spread(
          it,
          Array.from({length: 20}, (_, n) => `Twice that is ${call(page * 20 + n)} in all.`)
        )
      )
    const times = race(
      {
        emdd: over(
          inline((n) => `@js(expr="Math.abs(${n}) * 2");`),
          contenders.emdd
        ),
        Markdoc: over(
          inline((n) => `{% double(${n}) %}`),
          withMarkdoc
        )
      },
      {rounds: 9, warmUp: 3}
    )
    table(times, 'emdd')
  }

  for (const [name, documents] of Object.entries(sets)) {
    heading(`Twenty inline js calls a file: ${name}`)
    measure(documents)
  }
}

export function mixedWorkload(documents) {
  heading('Twenty calls a file: inline js, fenced js and weave')
  const written = (language, prepare = String) =>
    documents.map((it, index) => withCalls(prepare(it), index, language))
  const times = race(
    {
      emdd: over(written('emdd'), contenders.emdd),
      Markdoc: over(written('markdoc'), contenders.Markdoc),
      MDX: over(written('mdx', escapeForMdx), mdxWithExpressions)
    },
    {rounds: 7, warmUp: 3}
  )
  table(times, 'emdd')
}

export function treesWorkload(sets) {
  heading("Documents whose tree differs from micromark's")
  // In JSON, as a member that is `undefined` is as good as none.
  const treeOf = (processor, source) => JSON.parse(JSON.stringify(processor.parse(source)))

  for (const preset of ['commonmark', 'gfm', 'full']) {
    const [auto, micromark] = ['auto', 'micromark'].map((engine) =>
      createProcessor({preset, engine})
    )

    for (const [name, documents] of Object.entries(sets)) {
      const differing = documents.filter(
        (it) => !isDeepStrictEqual(treeOf(auto, it), treeOf(micromark, it))
      )
      target(`${name}, ${preset}`, differing.length, {atMost: 0})
    }
  }
}
