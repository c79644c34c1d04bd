import {compile} from '@mdx-js/mdx'
import {render} from 'emdd'
import emddParse from 'emdd/parse'
import fc from 'fast-check'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkMath from 'remark-math'
import remarkParse from 'remark-parse'
import {unified} from 'unified'
import {VFile} from 'vfile'
import {describe, expect, test} from 'vitest'
import {pipelines} from '../support/dialects.js'
import {shareOf} from '../support/micromark-share.js'
import {rounds} from '../support/rounds.js'

const {seed, numRuns} = rounds(2000)
const parserWith = (parser, plugins) => unified().use(parser).use(plugins).freeze()

function outcomeOf(processor, file) {
  try {
    return processor.parse(file)
  } catch ({message, place, ruleId}) {
    return {message, place, ruleId}
  }
}

function comparer(plugins) {
  const [own, theirs] = [emddParse, remarkParse].map((it) => parserWith(it, plugins))

  function compare(source) {
    const file = new VFile(source)
    expect(outcomeOf(own, file), JSON.stringify(source)).toEqual(outcomeOf(theirs, source))
    compare.native += Number(file.data.engine === 'native')
  }

  return Object.assign(compare, {native: 0})
}

describe.each(Object.entries(pipelines))('%s', (_, [plugins, documents]) => {
  test("random documents get remark-parse's tree, or its error", () => {
    const compare = comparer(plugins)
    fc.assert(fc.property(documents, compare), {seed, numRuns})
    expect(compare.native).toBeGreaterThan(numRuns / 4)
  })
})

// Each of these once gave two different trees.
test.each([
  ...['<A>\n[r]:u\n</A>', '<A>\n\t[^n]:\n</A>', '# < ', '1. <a\n/>', '><a\n />', '>\\\n<a\n/>'],
  ...['<a>\n></a>', '<a>\n- </a>', '- <a></a> ', '<a>b</a> ', '*<a>*</a>', ')<a>[</a>]()'],
  ...[':\t', '><a\n/>~', '- ```\n\n[^n]:', '<a/>\t<>'],
  ...['||\n-|\nimport ', '<p>\n<a>.</a>\n<a></a><a>.</a>\n</p>', "-\n\nimport {a} from ''\n\nb"],
  `import {a} from 'b'\n\n${'c\n\n'.repeat(30)}import {d, e} from 'f'\n\nexport {a}\n\ng`
])('in MDX, %j', comparer(pipelines['MDX with all others'][0]))

test.each([
  ['directives and math', ':::a[b]{c}\nd :e[f] $g$\n:::\n\n::h'],
  ['other options', '~a~ $$b$$'],
  ['MDX with all others', "import {A} from 'a'\n\n<A b={1}>\n  c {d}\n</A>"],
  ['wiki links', '[[a]]'],
  ['definition lists', 'a\n: b'],
  ['emphasis for CJK', '**。**中']
])('with %s, %j costs only its own blocks', (name, unusual) => {
  const [plugins] = pipelines[name]
  const around = 'A `b`, and\nc.\n\n'.repeat(200)
  const source = `${around}${unusual}\n\n${around}`
  const compare = comparer(plugins)
  compare(source)
  expect(compare.native).toBe(1)
  const processor = parserWith(emddParse, plugins)
  expect(shareOf(processor, [source])).toBeLessThan(0.03)
})

test('`file.data` says why all of a document went to micromark', () => {
  function anywhere() {
    this.data('micromarkExtensions', [{text: {null: [{tokenize: (_, __, nok) => nok}]}}])
  }

  const file = new VFile('a')
  parserWith(emddParse, [anywhere]).parse(file)
  expect(file.data).toEqual({
    engine: 'micromark',
    engineReason: 'An unknown extension may act anywhere, as it declares `text`.'
  })
})

test('an extension is known by what it does, whatever its source', () => {
  function wrapped() {
    const extensions = this.data('micromarkExtensions')
    const wrap = (it) => ({
      ...it,
      name: undefined,
      tokenize(...all) {
        return it.tokenize.apply(this, all)
      }
    })
    extensions[0] = {
      ...extensions[0],
      text: {...extensions[0].text, 126: extensions[0].text[126].map(wrap)}
    }
  }

  const source = `${'~~a~~ b\n\n'.repeat(100)}`
  comparer([remarkGfm, wrapped])(source)
  expect(shareOf(parserWith(emddParse, [remarkGfm, wrapped]), [source])).toBeLessThan(0.05)
})

test('MDX compiles to the same module with it among its plugins', async () => {
  const value = "---\na: b\n---\nimport {A} from 'a'\n\n# ~~b~~\n\n<A c={1}>\n  d\n</A>\n\ne"
  const remarkPlugins = [remarkGfm, remarkFrontmatter]
  const file = await compile(value, {
    remarkPlugins: [emddParse, ...remarkPlugins],
    development: true
  })
  expect(file.data.engine).toBe('native')
  expect(String(file)).toBe(String(await compile(value, {remarkPlugins, development: true})))
})

test.each([
  ['~a~ ~~b~~', {remarkPlugins: [[remarkGfm, {singleTilde: false}]]}, '<p>~a~ <del>b</del></p>'],
  [
    '$a$',
    {enable: ['math'], remarkPlugins: [[remarkMath, {singleDollarTextMath: false}]]},
    '<p>$a$</p>'
  ]
])('in %j, a plugin wins over the feature that reads the same', async (source, options, html) => {
  for (const engine of ['auto', 'micromark'])
    expect(String(await render(source, {...options, engine}))).toBe(html)
})
