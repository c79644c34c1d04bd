import fc from 'fast-check'

const breaks = ['\n', '\n', '\n', '\n\n', '\n\n', '\n\n', '\r\n', ' ', ' ', 'a', 'b c']
const containers = [
  '> ',
  '>',
  '- ',
  '1. ',
  '2) ',
  '* ',
  '  ',
  '   ',
  '    ',
  '\t',
  '[^n]: ',
  '- [ ] ',
  '[x] ',
  '- [x]'
]
const blocks = [
  '# ',
  '---',
  '===',
  '***',
  '```',
  '```\n',
  '~~~\n',
  '\n```js a\nb\n```\n',
  '| a | b |\n|-|:-|\n',
  '|',
  ':-',
  '[r]: u',
  '\n\n[r]: u "t"\n',
  '\n\n[^n]: a\n',
  '\n-\n',
  '| a |\n',
  '<PRE>',
  '</PRE>',
  '</style>'
]
const inlines = [
  ...[
    '*',
    '**',
    '_',
    '__',
    '~',
    '~~',
    '`',
    '``',
    '[',
    ']',
    '](u)',
    '](u "t")',
    '](',
    '![',
    '[r]',
    '[]',
    '[^n]',
    '\\',
    '\\|'
  ],
  ...[
    '  \n',
    '\\\n',
    '&amp;',
    '&#10;',
    '&',
    '"',
    "'",
    '(',
    ')',
    ':',
    '.',
    '-',
    '+',
    '=',
    '$',
    '^',
    '@',
    ';',
    '{',
    '}'
  ],
  ...[
    'www.a.com',
    'https://a.b/c',
    'a@b.c',
    '<ab:c>',
    '😀',
    'é',
    '中',
    '。',
    '\u00a0',
    '\uFEFF',
    '[a](b)',
    '*a*',
    '`a`',
    '![a](b)',
    'mailto:',
    '&#0;',
    '!',
    '?',
    '/',
    '#',
    '1',
    'ß'
  ]
]
const html = [
  '<div>',
  '</div>',
  '<b>',
  '<a href="',
  '">',
  '<code>',
  '</code>',
  '<pre>',
  '</pre>',
  '<!--',
  '-->',
  '<?',
  '<'
]
const calls = [
  ...[
    '@js(expr="1");',
    '@js(expr="1");',
    '\n\n@js(expr="1");\n\n',
    '\n@js(expr="2");\n',
    '@toc();',
    '@lit(value="<p>a</p>");'
  ],
  ...[
    '@js(expr="md`*a*`");',
    '@js(expr="[1][0] || 2");',
    "@js(expr='0 \\|\\| 1');",
    '@lit(value="😀]: `*-->");',
    '@lit(value="@js();");'
  ],
  ...[
    '@js()\n```\nreturn 1\n```\n',
    '\n\n@lit()\n\n~~~html a\n@toc();\n~~~\n',
    '@js()\n',
    '@js(){\n  return 1\n}\n',
    '@lit(value="a\nb");'
  ],
  ...['@js(', '@js(expr="', '@js(expr="1")', '@wevae();', '\\@js();', '@js(a a);']
]

const piece = fc.oneof(
  ...[breaks, breaks, breaks, containers, blocks, inlines, inlines, html, calls, calls].map((it) =>
    fc.constantFrom(...it)
  )
)
const run = fc.array(piece, {maxLength: 14, size: 'max'}).map((pieces) => pieces.join(''))
const prefixes = fc.constantFrom(
  ['> ', '> '],
  ['- ', '  '],
  ['1. ', '   '],
  ['[^n]: ', '    '],
  ['> - ', '>   ']
)

/** Markdown of every kind, mixed with calls that are whole and broken, often within a container. */
export const randomDocument = fc.oneof(
  run,
  run,
  fc
    .tuple(run, prefixes, run)
    .map(
      ([inner, [first, rest], after]) => `${first}${inner.replaceAll('\n', `\n${rest}`)}\n${after}`
    )
)

const sure = fc.constantFrom(
  ...[
    'a',
    '# a',
    '- a',
    '1. a',
    '> a',
    '```\na\n```',
    '    a',
    '[r] [^n] [s]',
    '[s]: v',
    '<p>a</p>'
  ],
  ...['- a\n- b', '| a |\n|-|', '> [!NOTE]\n> *a*', '@if(test={1}):', '@else:', '@end;']
)
const features = fc.constantFrom(
  ...[':::a', '::: a', ':::a b *c*', ':::a[[r]]{.b}', '::::a', ':::', '::::', ': a', ':', '$$'],
  ...[
    '$a$',
    '$',
    '==a==',
    '==',
    '++',
    '~a~',
    '~~a~~',
    '^a^',
    '*[a]: b',
    '@[toc]()',
    'a@1.2',
    '*',
    '_'
  ]
)
const gap = fc.constantFrom('\n\n', '\n\n', '\n\n', '\n', '\n', '\r\n\r\n', '\n \n', ' ')
const joined = (part, maxLength) =>
  fc.array(fc.tuple(part, gap), {maxLength, size: 'max'}).map((parts) => parts.flat().join(''))
const shortRun = fc
  .array(fc.oneof(piece, piece, piece, features), {maxLength: 5})
  .map((it) => it.join(''))
const block = fc.oneof(sure, sure, features, shortRun, shortRun, randomDocument)

/** Several blocks, of which some need micromark and some do not, also as items or in a `:::` container. */
export const longDocument = joined(
  fc.oneof(
    block,
    block,
    block,
    joined(block, 2).map((it) => `:::a\n${it}\n:::`),
    block.map((it) => `- a\n- ${it.replaceAll('\n', '\n  ')}\n- b\n- c`),
    shortRun.map((it) => `1. a\n1. ${it}\n1. b\n1. c`),
    block.map((it) => `- a\n- b\n- c\n- ${it.replaceAll('\n', '\n  ')}`)
  ),
  4
)
