import remarkEmdd from 'emdd/remark'
import fc from 'fast-check'
import remarkCjkFriendly from 'remark-cjk-friendly'
import remarkDefinitionList from 'remark-definition-list'
import remarkDirective from 'remark-directive'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkMath from 'remark-math'
import remarkMdx from 'remark-mdx'
import remarkWikiLink from 'remark-wiki-link'

const common = [
  ...[
    '\n',
    '\n',
    '\n',
    '\n\n',
    '\n\n',
    '\n\n',
    '\n\n',
    '\n\n',
    ' ',
    'a',
    'b c',
    '\n\nd\n\n',
    '> ',
    '- ',
    '1. ',
    '  ',
    '    ',
    '\t',
    '# ',
    '---',
    '\r\n'
  ],
  ...[
    '*',
    '**',
    '_',
    '~',
    '~~',
    '`',
    '[',
    ']',
    '](u)',
    '![',
    '[r]',
    '\n\n[r]: u\n',
    '[^n]',
    '\n\n[^n]: ',
    '\\',
    '&amp;',
    '- [x] ',
    '|',
    '| a |\n|-|\n'
  ],
  ...[
    '```\n',
    '\n```js\nb\n```\n',
    'www.a.com',
    'http://a.b:1/c',
    'a@b.c',
    '中',
    '。',
    '😀',
    '"',
    '(',
    ')'
  ]
]

const documentsOf = (own) =>
  fc
    .array(
      fc.oneof(
        {arbitrary: fc.constantFrom(...common), weight: 3},
        {arbitrary: fc.constantFrom(...own), weight: 2}
      ),
      {maxLength: 14, size: 'max'}
    )
    .map((it) => it.join(''))

const directives = [
  ':',
  ':a',
  '::a',
  ':::a\n',
  '\n:::\n',
  '\n::::b\n',
  '\n::::\n',
  '\n\n:::a[b]{c}\n',
  '::: a\n',
  '{a=b}',
  '[a]',
  '9:30',
  '\n\n:::a\nb\n:::\n\n',
  '<b>',
  '<div>\n'
]
const math = ['$', '$$', '$a$', '\n$$\n', '\n\n$$\na\n\nb\n$$\n\n']
const calls = [
  '@js(expr="a");',
  '\n@if(test={a}):\n',
  '\n@end;\n',
  '\n\n@if(test={a}):\nb\n@end;\n\n',
  '@a;'
]

// Most random MDX has an error, so its elements come whole.
const attributes = fc.constantFrom(
  '',
  '',
  ' b',
  ' b="c"',
  " b='c' d",
  ' b={1 + 2}',
  ' {...b}',
  '\n  b="c"\n',
  ' b={\n    [1]\n  }',
  ' b="&amp;"',
  ' b="c\n d"',
  ' b = "c"'
)
const {content} = fc.letrec((tie) => ({
  content: fc
    .array(
      fc.oneof(
        {maxDepth: 3},
        {arbitrary: fc.constantFrom(...common), weight: 6},
        {arbitrary: tie('own'), weight: 4}
      ),
      {maxLength: 6, size: 'max'}
    )
    .map((it) => it.join('')),
  own: fc.oneof(
    fc.constantFrom(
      '{a}',
      '\n\n{a /* b */}\n\n',
      '{\n  a\n}',
      '{}',
      '\n\nimport a from "b"\n\n',
      '\n\nexport const c = 1\n\n',
      '\n\nexport {a}\n\n',
      '\n\nimport {d, e} from "f"\n\n',
      'import ',
      '<',
      '< ',
      '>',
      '}',
      '{',
      '</a>',
      '<a>',
      '<!-- a -->',
      '<a@b.c>',
      '\n:::a\n',
      '\n:::\n',
      '$',
      '$$\n'
    ),
    attributes.map((it) => `<a${it} />`),
    fc
      .tuple(attributes, tie('content'))
      .map(([given, inner]) => `<A.b${given}>${inner.replaceAll('\n\n', ' ')}</A.b>`),
    ...['', '  ', '\t'].map((indent) =>
      fc
        .tuple(attributes, tie('content'), fc.constantFrom('\n', '\n\n'))
        .map(
          ([given, inner, gap]) =>
            `${gap}<A${given}>${(gap + inner).replace(/\n(?=.)/g, `\n${indent}`)}${gap}</A>${gap}`
        )
    )
  )
}))

/** Lists of plugins, each with random documents that are dense in their syntax. */
export const pipelines = {
  'directives and math': [
    [remarkGfm, remarkFrontmatter, remarkDirective, remarkMath],
    documentsOf([...directives, ...math])
  ],
  'other options': [
    [
      [remarkGfm, {singleTilde: false}],
      [remarkFrontmatter, ['yaml', 'toml']],
      [remarkMath, {singleDollarTextMath: false}]
    ],
    documentsOf([...math, '+++\n', '\n+++\n', '---\n', '~a~'])
  ],
  'directives and calls': [[remarkDirective, remarkEmdd], documentsOf([...directives, ...calls])],
  MDX: [[remarkMdx], content],
  'MDX with all others': [
    [remarkMdx, remarkGfm, remarkFrontmatter, remarkDirective, remarkMath],
    content
  ],
  'MDX and calls': [
    [remarkMdx, remarkGfm, remarkEmdd],
    fc.array(fc.oneof(content, fc.constantFrom(...calls)), {maxLength: 4}).map((it) => it.join(''))
  ],
  'wiki links': [[remarkGfm, remarkWikiLink], documentsOf(['[[a]]', '[[', ']]', '[[a:b]]'])],
  'definition lists': [
    [remarkGfm, remarkDefinitionList],
    documentsOf(['\n: a\n', '\n\n:   a\n\n', ':', '\n~ a'])
  ],
  'emphasis for CJK': [[remarkGfm, remarkCjkFriendly], documentsOf(['**。**', '中', '*中*', '_'])]
}
