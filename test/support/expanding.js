import fc from 'fast-check'
import {parseFragment, serialize} from 'parse5'
import {normalise} from './html.js'

/** What a page shows. A line end in prose is a space, and Markdown has no way to give a heading its id. */
export function pageOf(html) {
  // Written as Markdown, a value's line end in a cell is a line break.
  const text = String(html).replace(/<t[dh][ >].*?<\/t[dh]>/gs, (it) => it.replaceAll('<br>', ' '))
  const fragment = parseFragment(normalise(text.replaceAll('<!---->', '')))

  function visit(node) {
    if (/^h\d$/.test(node.nodeName)) node.attrs = node.attrs.filter(({name}) => name !== 'id')
    if (node.nodeName === '#text') node.value = node.value.replace(/\s+/g, ' ')
    if (node.nodeName !== 'pre') node.childNodes?.forEach(visit)
  }

  visit(fragment)
  return serialize(fragment)
}

/** For the pages that no Markdown gives, as that cannot always leave a `<p>` out. */
export const withoutParagraphs = (html) => pageOf(String(html).replace(/<\/?p>/g, ' '))

const signs = [
  ...'*_`[]()<>!#|\\&~$-+.:;@{}="\' '.split(''),
  ...[
    '',
    'a',
    '1',
    '1.',
    'é',
    '\n',
    '\n\n',
    '    ',
    '```',
    '---',
    '&amp;',
    '<b>',
    '</b>',
    '<!--',
    '[r]',
    '](x)'
  ],
  ...[
    '@key;',
    'key;',
    '@js(expr="6*7");',
    '@end;',
    'https://a.example/',
    'www.a.example ',
    ' ann@a.example ',
    '{{ secret }}',
    '{% raw %}',
    '<X>'
  ]
]

export const values = fc.array(fc.constantFrom(...signs), {maxLength: 4}).map((it) => it.join(''))

const inlinePlaces = [
  ...[
    '@a;',
    '@b;',
    'x',
    'x@a;',
    '@a;x',
    '@a;.',
    '@@a;;',
    '@a;@b;',
    '{@a;}',
    '[@a;]',
    '!@a;[x](y)',
    '&@a;',
    '<@a;>'
  ],
  ...[
    '*@a;*',
    '**@b;**x',
    '_@a;_',
    '~~@a;~~',
    '`@a;`',
    '`@b; x`',
    '*x*@a;',
    '\\@key;',
    '`\\@key;`'
  ],
  ...[
    '[@a;](/@b;)',
    '[x](/y "@a;")',
    '![@a;](y)',
    '<b title="@a;">@b;</b>',
    '@print(value={a});',
    '[r]'
  ]
]
const line = fc
  .array(fc.tuple(fc.constantFrom(...inlinePlaces), fc.constantFrom(' ', ' ', '')), {
    minLength: 1,
    maxLength: 3
  })
  .map((it) => it.flat().join('').trim())

const blockPlaces = [
  (it) => it,
  (it) => `${it}\n${it}`,
  (it) => `# ${it}`,
  (it) => `> ${it}\n> ${it}`,
  (it) => `- ${it}\n- x`,
  (it) => `| ${it} | x |\n| - | - |\n| x | ${it} |`,
  (it) => `x[^n]\n\n[^n]: ${it}`,
  () => '```\nx@a;\n@b;\n```',
  () => '<div title="@a;">\n@b;\n</div>'
]

/** Placeholders of `a` and `b` in all kinds of places. */
export const places = fc
  .array(fc.tuple(fc.constantFrom(...blockPlaces), line), {minLength: 1, maxLength: 2})
  .map((blocks) => `${blocks.map(([place, it]) => place(it)).join('\n\n')}\n\n[r]: /r\n`)

const leaves = [
  ...[
    'a',
    'b @v; c\nd',
    '# h',
    'h\n==',
    '***',
    '- a',
    '* a\n* b',
    '1. a',
    '- a\n\n  b',
    '> q',
    '    code',
    '```\nc @v;\n```'
  ],
  ...[
    '<div>\n@v;\n</div>',
    '[r]\n\n[r]: /u',
    '@let(v="w");',
    '@weave(name="t" a="@v;");',
    'x @weave(name="t" a="y"); z'
  ],
  '| a |\n| - |\n@each(of={[1, 2]}):\n| @item; |\n@end;\n'
]
const gap = fc.constantFrom('\n', '\n\n', '\n\n')
const prefixes = [
  ['> ', '> '],
  ['- ', '  '],
  ['1. ', '   ']
]

const {blocks} = fc.letrec((tie) => ({
  blocks: fc
    .array(fc.tuple(tie('block'), gap), {minLength: 1, maxLength: 3})
    .map((pairs) => pairs.flat().slice(0, -1).join('')),
  block: fc.oneof(
    {maxDepth: 3},
    {arbitrary: fc.constantFrom(...leaves), weight: 4},
    {arbitrary: tie('container'), weight: 3},
    fc
      .tuple(tie('blocks'), fc.constantFrom(...prefixes))
      .map(([text, [first, rest]]) =>
        (first + text.replaceAll('\n', `\n${rest}`)).replace(/ +$/gm, '')
      )
  ),
  container: fc
    .tuple(
      fc.constantFrom(
        '@if(test={true}):',
        '@if(test={false}):',
        '@each(of={[1, 2]}):',
        '@weave(name="quote"):'
      ),
      gap,
      tie('blocks'),
      fc.constantFrom('\n\n@end;', '\n\n@end;', '\n\n@else:\ne\n@end;')
    )
    .map((parts) => parts.join(''))
}))

/** Conditions, loops and templates among and around other blocks. */
export const logic = {
  documents: blocks,
  options: {
    variables: {v: 'value'},
    templates: {
      t: {args: 'a', format: 'markdown', body: '## @a;\n\n- one\n  two'},
      quote: {format: 'markdown', body: '> @children;'}
    }
  }
}
