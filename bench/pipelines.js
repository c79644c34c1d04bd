// `emdd/parse` in other people's pipelines, and `render` with a rehype plugin.
import {compileSync} from '@mdx-js/mdx'
import {renderSync} from 'emdd'
import emddParse from 'emdd/parse'
import rehypeSlug from 'rehype-slug'
import rehypeStringify from 'rehype-stringify'
import remarkDirective from 'remark-directive'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkMath from 'remark-math'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import remarkWikiLink from 'remark-wiki-link'
import {unified} from 'unified'
import {onWorst} from './documents.js'
import {race, ratio} from './measure.js'
import {table} from './report.js'

function toHtml(parser, remarkPlugins, rehypePlugins = []) {
  const processor = unified()
    .use([parser, remarkGfm, ...remarkPlugins])
    .use(remarkRehype, {allowDangerousHtml: true})
    .use(rehypePlugins)
    .use(rehypeStringify, {allowDangerousHtml: true})
  return (source) => processor.processSync(source)
}

const bothParsers = (plugins) => [toHtml(emddParse, plugins), toHtml(remarkParse, plugins)]
const compiling = (remarkPlugins) => (source) => compileSync(source, {remarkPlugins})

/** Each with emdd, without it, and how many times as fast the first should be. */
const pairs = {
  'directives and math': [...bothParsers([remarkDirective, remarkMath]), 6],
  'wiki links': [...bothParsers([remarkWikiLink]), 2],
  'render with rehype-slug': [
    (source) => renderSync(source, {rehypePlugins: [rehypeSlug]}),
    toHtml(remarkParse, [], [rehypeSlug]),
    7
  ]
}

function compare(sets, title, [own, peer, atLeast]) {
  const figure = `${title}: times as fast`

  function measure(documents) {
    const [emdd, remark] = [own, peer].map(
      (run) => () => documents.map((it) => run(it).value.length)
    )
    // remark is slow, and needs fewer rounds to warm up.
    race({emdd}, {rounds: 0, warmUp: 3})
    const times = race({emdd, remark}, {rounds: 5, warmUp: 1})
    table(times, 'emdd')
    return {[figure]: ratio(times.remark, times.emdd)}
  }

  onWorst(sets, title, measure, {[figure]: {atLeast}})
}

export function pipelinesWorkload(sets) {
  for (const [title, pair] of Object.entries(pairs)) compare(sets, title, pair)
}

/** On the documents of each set that are valid MDX. */
export function mdxWorkload(sets) {
  const peer = compiling([remarkFrontmatter])

  function isValid(source) {
    try {
      return Boolean(peer(source))
    } catch {
      return false
    }
  }

  const valid = Object.entries(sets).map(([name, documents]) => [name, documents.filter(isValid)])
  compare(Object.fromEntries(valid), "MDX's compile", [
    compiling([emddParse, remarkFrontmatter]),
    peer,
    3
  ])
}
