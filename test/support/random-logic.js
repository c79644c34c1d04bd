import fc from 'fast-check'

export const logicNames = {
  names: ['if', 'each', 'else', 'slot', 'let', 'print', 'weave'],
  onlyContainers: ['if', 'each', 'else', 'slot']
}

const openers = [
  '@if(test={a > 1}):',
  '@each(of={[1, "}"]} as="b"):',
  '@slot():',
  '@weave(name="a"): ',
  '@if(test={[\n1]}):',
  '@each(\n  of={[1\n\n- 2]}\n):'
]
const elses = ['@else:', '@else(test={a || b}):']
const leaves = [
  ...[
    'a',
    'b @user.name; c',
    'v@pkg.version;',
    '@version;',
    '@tags.0;@a.b?;',
    '*@a_b.c;*',
    '[a](/@b.c;)'
  ],
  ...[
    '# a',
    'a\n---',
    '***',
    '- a',
    '1. a',
    '2. a',
    '> a',
    '[r]: u',
    '<div>',
    '<!-- a -->',
    '    a'
  ],
  ...[
    '```\n@end;\n```',
    '| a | b |\n| - | - |',
    '| @a.b; | c |',
    '| @print(value={a \\|\\| b}); |'
  ],
  ...[
    '@let(a={{b: 1}});',
    '@let(\n  a={{\nb: 1}}\n  c="d"\n);',
    '@let(a={1})\n```\nb\n```',
    `a @print(value={\`*\${a}*\`}); b`
  ],
  ...[
    '@if(user)',
    '@if(a);',
    'a @if(b):',
    '\\@end;',
    '\\@else:',
    '\\@if(a):',
    '\\@if(a="*b*"):',
    'a @end;'
  ]
]
const prefixes = [
  ['> ', '> '],
  ['- ', '  '],
  ['1. ', '   ']
]

const gap = fc.constantFrom('\n', '\n', '\n\n')
const joined = (item, maxLength) =>
  fc
    .array(fc.tuple(item, gap), {minLength: 1, maxLength})
    .map((pairs) => pairs.flat().slice(0, -1).join(''))
const within = (content, kinds) =>
  fc
    .tuple(content, fc.constantFrom(...kinds))
    .map(([text, [first, rest]]) =>
      (first + text.replaceAll('\n', `\n${rest}`)).replace(/ +$/gm, '')
    )

const {blocks} = fc.letrec((tie) => ({
  blocks: joined(tie('block'), 3),
  block: fc.oneof(
    {maxDepth: 3},
    {arbitrary: fc.constantFrom(...leaves), weight: 4},
    {arbitrary: tie('container'), weight: 3},
    within(tie('blocks'), prefixes)
  ),
  container: fc
    .tuple(
      fc.constantFrom(...openers),
      gap,
      tie('blocks'),
      gap,
      fc.oneof(
        fc.constant(''),
        fc.constant(''),
        fc.tuple(fc.constantFrom(...elses), gap, tie('blocks'), gap)
      ),
      fc.constant('@end;')
    )
    .map((parts) => parts.flat().join(''))
}))

/** Containers that are mostly whole, among and around other blocks. */
export const nestedLogic = blocks

const margin = fc.constantFrom(
  '',
  '',
  '',
  '',
  '',
  '',
  ' ',
  '  ',
  '    ',
  '\t',
  '> ',
  '>',
  '- ',
  '2. ',
  '> - ',
  '[^n]: '
)
const line = fc.oneof(
  ...[openers, [...elses, '@end;', '@end; '], ['@end;', '', '@if(a={'], leaves, leaves].map((it) =>
    fc.constantFrom(...it)
  )
)

/** The same lines in any order, with any prefixes. */
export const looseLogic = fc
  .tuple(
    fc.array(fc.tuple(margin, line), {maxLength: 7, size: 'max'}),
    fc.constantFrom('\n', '\n', '\r\n')
  )
  .map(([lines, ending]) =>
    lines
      .map((it) => it.join(''))
      .join('\n')
      .replaceAll('\n', ending)
  )
