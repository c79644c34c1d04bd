// Looks for documents whose time grows faster than their size, by repeating short random patterns.
//
//     node --max-old-space-size=512 bench/find-slow.js [--minutes N] [--seed N] [--setup NAME] [--large]
//
// A fast search that is repeated for each node is lost in the other work until a document is large.
// `--large` starts there, and tries far fewer shapes.
//
// What it prints belongs in `hostile-shapes.js`.
import {parseArgs} from 'node:util'
import {attempt, setups} from './hostile-run.js'

const {values} = parseArgs({
  options: {
    minutes: {type: 'string', default: '5'},
    seed: {type: 'string', default: '1'},
    setup: {type: 'string'},
    large: {type: 'boolean'}
  }
})

// `№` stands for the number of the repeat, as some work grows only with things that differ.
const vocabularies = [
  [...'*_~`[]()<>!\\&@:./"\'$^=+-|', '**', '](', '![', '[^', '[a]', '[^a]', '&amp;', '...', '№'],
  [
    '*a*',
    '_a_',
    '**a**',
    '~~a~~',
    '~a~',
    '`a`',
    '[a](b)',
    '![a](b)',
    '<b>',
    '<http://a.b>',
    '\\\n'
  ].concat([
    'http://a.b ',
    'a@b.cd ',
    '$a$',
    '==a==',
    '^a^',
    '"a"',
    '* ',
    '_ ',
    '~ ',
    '[a]',
    '[^a]'
  ]),
  ['www.', 'http://', 'a.b', 'a@', '@b.c', 'mailto:', ...'.-_)(/?&;:', '№'],
  [
    '> ',
    '- ',
    '1. ',
    '  ',
    '\t',
    '# ',
    '---',
    '===',
    '```',
    '|',
    '|-',
    ': ',
    ':::a',
    ':::',
    '$$'
  ].concat(['[a№]: b', '[^a№]: ', '[^a№]', '*[a№]: b', '- [ ] ', '[!NOTE]', '\n', '\n', '\r']),
  [
    '<div>',
    '</div>',
    '<p>',
    '</p>',
    '<b id=№>',
    '</b>',
    '<a>',
    '<table>',
    '<td>',
    '<li>',
    '<svg>'
  ].concat([
    '<select>',
    '<template>',
    '<style>',
    '<pre>',
    '<h1>',
    '<!--',
    '-->',
    '<a ',
    'a№="',
    '>'
  ]),
  [
    '@lit(',
    'value="',
    '");',
    '@lit(value="a");',
    '@lit(value="<b>");',
    '@lit()',
    '{',
    '}',
    '${',
    '\\@'
  ].concat([
    '@toc();',
    '# a\n',
    '@[lit](',
    '@weave(name="t");',
    '@a;',
    '@a№;',
    '@a|raw;',
    '@a.b',
    '"'
  ]),
  ['@if(test={1}):\n', '@else:\n', '@end;\n', '@each(of={[1, 2]}):\n', '@let(a№={a});\n', '@item;']
    .concat([
      '@print(value={a});',
      '@slot();',
      '@slot(name="a№"):\n',
      '@weave(name="t"):\n',
      '- a\n'
    ])
    .concat(['@include(src="a");', '@data(name="a№")\n```\n[1]\n```\n', '|a|\n|-|\n', '|@a;|\n'])
]
const glue = ['a', 'a', ' ', ' ', '\n', '\n\n', '中', '😀']
const declarations = '@let(a="*b*");\n\n@template(name="t" format="markdown")\n```\n*a*\n```\n\n'
const settings = [
  ['', ''],
  ['', ''],
  ['', ''],
  ['[a]: b\n\n[^a]: b\n\n', ''],
  ['# ', '\n\n@toc();'],
  ['<div>\n', ''],
  ['|a|\n|-|\n', ''],
  ['---\n', '\n---'],
  ['@print(value={', '});'],
  ['@each(of={[1]}):\n', '\n@end;'],
  ['@lit()\n````\n', '\n````'],
  ['@template(name="u")\n````\n', '\n````\n\n@weave(name="u");'],
  ['@template(name="u" format="markdown")\n````\n', '\n````\n\n@weave(name="u");'],
  ...['json5', 'yaml', 'csv'].map((lang) => [`@data(name="b")\n\`\`\`\`${lang}\n`, '\n````'])
]

let state = Number(values.seed)

function random(below) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0
  return Math.floor((state / 2 ** 32) * below)
}

const pick = (list) => list[random(list.length)]

function randomShape() {
  const own = [pick(vocabularies), pick(vocabularies), glue]
  const text = (length) => Array.from({length}, () => pick(pick(own))).join('')
  const [start, end] = pick(settings)
  const isLogic = own.some((it) => it.includes('@item;') || it.includes('@a;'))

  return {
    before: (isLogic && !start.startsWith('---') ? declarations : '') + start + text(random(3)),
    patterns: Array.from({length: 1 + random(2)}, () => text(1 + random(4))),
    after: text(random(3)) + end
  }
}

const bytesOf = (pattern) => Buffer.byteLength(pattern.replaceAll('№', '12345'))

function documentOf({before, patterns, after}, size) {
  const runs = patterns.map((pattern) =>
    Array.from({length: size / patterns.length / bytesOf(pattern)}, (_, n) =>
      pattern.replaceAll('№', n)
    ).join('')
  )
  return before + runs.join('') + after
}

/** Growth at one size may be chance, so a shape has to show it at each, until it takes long. */
async function judge(shape, setup) {
  let last = await attempt(setup, documentOf(shape, 4000))

  for (let size = 16_000; size <= 1e6; size *= 4) {
    const next = await attempt(setup, documentOf(shape, size))
    if (next.outcome.startsWith('crashed')) return {size, ...next}
    const growth = next.seconds / last.seconds
    if (next.outcome === 'limit-exceeded' || growth < (size === 16_000 ? 5 : 7)) return undefined
    if (next.seconds > 0.7 && size > 16_000) return {size, growth, ...next}
    last = next
  }
}

async function judgeLarge(shape, setup) {
  for (const [size, usual] of [
    [50_000, 0.02],
    [250_000, 0.4],
    [1e6, 4]
  ]) {
    const result = await attempt(setup, documentOf(shape, size))
    if (result.outcome.startsWith('crashed') || result.seconds > 4) return {size, ...result}
    if (result.seconds < usual || result.outcome === 'limit-exceeded') return undefined
  }
}

const end = Date.now() + Number(values.minutes) * 60_000
let tried = 0

for (; Date.now() < end; tried++) {
  const setup = values.setup ?? pick(Object.keys(setups))
  const shape = randomShape()
  const finding = await (values.large ? judgeLarge : judge)(shape, setup)
  if (!finding) continue
  console.log(JSON.stringify({setup, ...finding, ...shape}))
  process.exitCode = 1
}

console.log(`${tried} shapes were tried`)
