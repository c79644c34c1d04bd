import {readdirSync} from 'node:fs'
import {tests as examples} from 'commonmark-spec'
import {createProcessor, renderSync} from 'emdd'
import emddParse from 'emdd/parse'
import remarkEmdd from 'emdd/remark'
import fc from 'fast-check'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import {unified} from 'unified'
import {VFile} from 'vfile'
import {describe, expect, test} from 'vitest'
import {readCases} from '../support/cases.js'
import {micromarkShare} from '../support/micromark-share.js'
import {longDocument, randomDocument} from '../support/random-documents.js'
import {rounds} from '../support/rounds.js'

const {seed, numRuns} = rounds(4000)

const folder = new URL('../cases/', import.meta.url)
const cases = readdirSync(folder).flatMap((name) => readCases(new URL(name, folder)))
const specification = examples.map(({markdown}) => markdown.replaceAll('→', '\t'))

/** The tree as parsed, then the output and the messages. */
async function outcomeOf(processor, source) {
  const file = new VFile(source)
  const tree = processor.parse(file)
  const {engine} = file.data
  const output = await processor.process(file).then(String, String)
  const messages = file.messages.map(({ruleId, reason, place}) => ({ruleId, reason, place}))
  return {engine, seen: {tree, output, messages}}
}

function comparer(options) {
  const [auto, micromark] = ['auto', 'micromark'].map((engine) =>
    createProcessor({...options, engine})
  )
  const compare = async (source) => {
    const {engine, seen} = await outcomeOf(auto, source)
    expect(seen, JSON.stringify(source)).toEqual((await outcomeOf(micromark, source)).seen)
    compare.native += Number(engine === 'native')
    compare.withCalls += Number(engine === 'native' && JSON.stringify(seen.tree).includes('"emdd'))
  }

  return Object.assign(compare, {native: 0, withCalls: 0})
}

describe.each(['gfm', 'commonmark', 'full'])(
  'with %s, both engines give the same tree and messages',
  (preset) => {
    test('for every conformance case', async () => {
      const compare = comparer({preset})
      for (const {source} of cases) await compare(source)
      expect(compare.withCalls).toBeGreaterThan(cases.length / 3)
    })

    test('for every CommonMark example', async () => {
      const compare = comparer({preset})
      for (const source of specification) await compare(source)
      expect(compare.native).toBeGreaterThan(500)
    })

    test('for random documents', async () => {
      const compare = comparer({preset})
      await fc.assert(fc.asyncProperty(randomDocument, compare), {seed, numRuns})
      expect(compare.withCalls).toBeGreaterThan(numRuns / 20)
    })

    test('for random documents of several blocks', async () => {
      const compare = comparer({preset})
      const runs = Math.ceil(numRuns / 3)
      await fc.assert(fc.asyncProperty(longDocument, compare), {seed, numRuns: runs})
      expect(compare.native).toBeGreaterThan(runs / 3)
    })
  }
)

// Each of these once gave two different trees.
test.each([
  ...[
    '[www.a.com',
    '_a@b.c_',
    '/a@b.c',
    'http://a.bé_`',
    '~~a😀~~"~~',
    '_**a?*',
    '\\**b**',
    '[\\\n](u)',
    '*\uFEFF**'
  ],
  ...[
    '    a\n2) b',
    '    a\r\n\n    ',
    '```a \u00a0',
    '- ```\n*',
    '- - \t[x] a',
    '- [ ] <b>',
    '- [x] \na',
    '*\n[ ] a'
  ],
  ...[
    '---\n> a',
    '>>\n>1. ',
    '>- a\n>\n>',
    '>- - a\n>',
    '>c\n||\n>-|',
    '- > - a\n  >\n  > a\n  a',
    '> `  \n> a',
    '>a<!--\n>-->',
    '><d>\n>  ',
    '>[a\n>]:b'
  ],
  ...[
    '- a\n <e>\n',
    '- <!--\n\n',
    '[^n]: [^n]: ',
    'a\n[^n]: 2) ',
    '[^n]:[[^n]]()',
    '[^n]:```\n \n    ```'
  ],
  ...['[r]: u\n:-', 'www.a.com| a | b |\n|-|-|', '| a |\n|-|\n<b>', '|\n\\\n- |'],
  ...[
    '[r]:@js();',
    '- [ ] @js();',
    '---\na: 1\n...\nb',
    '[a](@js(expr="1");)\n\n[a]: h',
    '[ı]\n\n[i]: u',
    '[a]:u\n    a\n-|',
    'Go to www.',
    '>[r]:"\n>)\n>-',
    '[^a]:![^a][',
    '- [x] a||\n  -|-',
    '[r]:@js();\n\n[r]:u',
    '- [ ] *a*',
    '1. [\n   ]()',
    '![<pre>]()@js();',
    '1. [x] |\n   -',
    '>[r]:u\n<e>\n',
    '`\n@js(){\n`',
    '<PRE>a</PRE>\n\n# b',
    '<pre>\n</script>\n\n*a*',
    '- a\n\n```\nx\n```\n    b\n    c\n',
    '- [ ]\n  a',
    '- [x]\na'
  ]
])('%j', (source) => comparer({})(source))

test.each([
  ['many references', `[a]: /${'b'.repeat(2000)}\n\n${'[a] '.repeat(60)}`],
  ['a long label', `[${'中'.repeat(334)}]\n\n[${'中'.repeat(334)}]: u`],
  ['a label that is too long', `[${'a'.repeat(1000)}]\n\n[${'a'.repeat(1000)}]: u`],
  ['such a footnote', `[^${'a'.repeat(1000)}]\n\n[^${'a'.repeat(1000)}]: u`],
  ['deep parentheses', `[a](${'('.repeat(33)}${')'.repeat(33)})`],
  ['a long run of spaces', `a|b\n${' '.repeat(200_000)}c`]
])('%s', (_, source) => comparer({})(source))

test.each([
  ...[
    '++@.c',
    '- $\n  @js();',
    '[s]\n:::a\n[s]:v\n:::',
    'a\n\n-\n[x] b',
    'a\n\n: b\n\nc\n\n: d\n\ne'
  ],
  ...['::::a b\n:::c\n- d\n:::\n::::\n\ne', ':::a\n```\n:::\n```\n:::\n\nb', '$$\n\na\n\n$$\n\nb']
])('%j, with the preset full', (source) => comparer({preset: 'full'})(source))

test.each([
  ...['Use npm@5.2.0.', "Open 'file:///a' now", '> > a', '- [ ] **bold** task', 'See **_x \\_y_**'],
  ...['- [a link\n  ](https://example.com)', '@js(){\n  return 1\n\n}', '> @lit(\n> value="a");'],
  ...['$a$ [r]', '`$ ~`', '| ==a== |\n|-|', ':::tip A\nb\n:::', '- a\n- > > b\n- c\n- d', '*[a]: b']
])('%j costs only its own blocks', async (unusual) => {
  const around = 'A [r] *b*.\n\n'.repeat(200)
  const source = `${around}${unusual}\n\n${around}[r]: /u`
  expect(
    await comparer({preset: 'full'})(source).then(() => micromarkShare([source], {preset: 'full'}))
  ).toBeLessThan(0.02)
})

test('so they do without HTML', async () => {
  const compare = comparer({html: false})
  await fc.assert(fc.asyncProperty(randomDocument, compare), {seed, numRuns})
  expect(compare.native).toBeGreaterThan(numRuns / 10)
})

describe('file.data.engine', () => {
  const engineOf = (source, options) => renderSync(source, options).data.engine
  const ownSyntax = function () {
    this.data('micromarkExtensions').push({disable: {null: ['attention']}})
  }

  test.each([
    [
      'calls',
      '- a @js(expr="1");\n\n  @js()\n  ```\n  return 1\n  ```\n\n<p>@toc();</p>\n\n`@js(`',
      {}
    ],
    ['features that the document does not use', '# "a"', {preset: 'full', html: false}],
    ['a part of GFM', 'a', {disable: ['table']}],
    ['a plugin that adds no syntax', 'a', {remarkPlugins: [() => () => {}]}]
  ])('is native with %s', (_, source, options) => {
    expect(engineOf(source, options)).toBe('native')
    expect(engineOf(source, {...options, engine: 'native'})).toBe('native')
    expect(engineOf(source, {...options, engine: 'micromark'})).toBe('micromark')
  })

  test.each([
    ['a feature that Sätteri lacks', '==a==', {preset: 'full'}],
    ['a construct switched off', 'a', {disable: ['list']}],
    ["a user's syntax extension", '*a*', {remarkPlugins: [ownSyntax]}],
    ['a call that does not land where expected', '![@js(expr="1");](a)', {}]
  ])('is micromark with %s', (_, source, options) => {
    expect(engineOf(source, {...options, engine: 'native'})).toBe('micromark')
  })
})

describe('emdd/parse', () => {
  const source = '---\na: b\n---\n~c~ www.d.com @js(expr="1"); @lit();'
  const ownTransform = function () {
    this.data('fromMarkdownExtensions', [{transforms: [(tree) => void tree.children.pop()]}])
  }

  test.each([
    ['native', []],
    ['native', [remarkGfm]],
    ['native', [remarkFrontmatter, [remarkEmdd, {builtins: ['js']}], remarkGfm]],
    ['native', [[remarkGfm, {singleTilde: false}]]],
    ['native', [[remarkFrontmatter, ['yaml', 'toml']]]],
    ['micromark', [[remarkFrontmatter, {type: 'yaml', marker: '-', anywhere: true}]]],
    ['native', [ownTransform]]
  ])("gives remark-parse's tree by %s, with plugins %#", (engine, plugins) => {
    const text = plugins.includes(remarkFrontmatter) ? source : `a\n\n${source}`
    const file = new VFile(text)
    expect(unified().use(emddParse).use(plugins).parse(file)).toEqual(
      unified().use(remarkParse).use(plugins).parse(text)
    )
    expect(file.data.engine).toBe(engine)
  })

  test('parses without a file', () => {
    expect(unified().use(emddParse).freeze().parser('# a').children[0].type).toBe('heading')
  })

  test('takes an engine', () => {
    const file = new VFile('a')
    unified().use(emddParse, {engine: 'micromark'}).parse(file)
    expect(file.data.engine).toBe('micromark')
    expect(() => unified().use(emddParse, {engine: 'fast'}).freeze()).toThrow('one of: auto')
  })
})

describe('render writes the very HTML that the full pipeline does', () => {
  const options = {headingIds: true}
  const processor = createProcessor(options)
  const attempt = (run) => {
    try {
      return String(run())
    } catch (error) {
      if (!error.ruleId) throw error
      return error.reason
    }
  }

  function compare(text) {
    const source = text.replaceAll('\r\n', '\n').replace(/^\uFEFF+/, '')
    expect(attempt(() => renderSync(source, options))).toBe(
      attempt(() => processor.processSync(source))
    )
  }

  test('for the CommonMark examples and the conformance cases', () => {
    const sources = cases.map(({source}) => source).filter((it) => !/await|import/.test(it))
    const footnotes = [
      'a[^b] [^c] [^b]\n\n[^c]: [d] [^e] @lit(value="<b>f</b>g");\n[^b]: h\n[^e]: i\n\n[d]: j',
      '| a |\n| - |\n| b | [^c] |\n\n[^d]\n\n[^c]: e\n[^d]: f',
      '- [^a]: b\n- c\n\n> [^d]: e'
    ]
    for (const source of [...specification, ...sources, ...footnotes]) compare(source)
  })

  test('for random documents', () => {
    fc.assert(fc.property(randomDocument, compare), {seed, numRuns})
  })
})
