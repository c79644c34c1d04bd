import {renderSync} from '@emdd/core'
import {definePlugin} from 'remark-emdd'
import {describe, expect, test} from 'vitest'

const htmlOf = (source, options) => String(renderSync(source, options)).replaceAll('\n', '')
const full = (source, options) => htmlOf(source, {preset: 'full', ...options})

// Each name, a source, and what it gives when only that is added to the preset `zero`.
const switchable = [
  ['attention', '*a*', '<p><em>a</em></p>'],
  ['emphasis', '**a**', '<p><strong>a</strong></p>'],
  ['autolink', '<ab:c>', '<p><a href="ab:c">ab:c</a></p>'],
  ['blockQuote', '> a', '<blockquote><p>a</p></blockquote>'],
  ['characterEscape', '\\*', '<p>*</p>'],
  ['characterReference', '&copy;', '<p>©</p>'],
  ['codeFenced', '```\na\n```', '<pre><code>a</code></pre>'],
  ['codeIndented', '    a', '<pre><code>a</code></pre>'],
  ['codeText', '`a`', '<p><code>a</code></p>'],
  ['definition', '[a]: b', ''],
  ['hardBreakEscape', 'a\\\nb', '<p>a<br>b</p>'],
  ['hardBreakTrailing', 'a  \nb', '<p>a<br>b</p>'],
  ['headingAtx', '# a', '<h1>a</h1>'],
  ['setextUnderline', 'a\n=', '<h1>a</h1>'],
  ['heading', '# a\nb\n-', '<h1>a</h1><h2>b</h2>'],
  ['htmlFlow', '<hr>', '<hr>'],
  ['htmlText', 'a <br>', '<p>a <br></p>'],
  ['html', '<hr>\n\na <br>', '<hr><p>a <br></p>'],
  ['image', '![a](b)', '<p><img src="b" alt="a"></p>'],
  ['labelStartImage', '![a](b)', '<p><img src="b" alt="a"></p>'],
  ['link', '[a](b)', '<p><a href="b">a</a></p>'],
  ['labelStartLink', '[a](b)', '<p><a href="b">a</a></p>'],
  ['list', '- a', '<ul><li>a</li></ul>'],
  ['thematicBreak', '***', '<hr>'],
  ['autolinkLiteral', 'www.a.com', '<p><a href="http://www.a.com">www.a.com</a></p>'],
  ['footnote', 'a[^b]\n\n[^b]: c', expect.stringContaining('<section data-footnotes')],
  ['frontmatter', '---\na: b\n---\nc', '<p>c</p>'],
  ['strikethrough', '~a~ ~~b~~', '<p><del>a</del> <del>b</del></p>'],
  ['table', '| a |\n| - |', '<table><thead><tr><th>a</th></tr></thead></table>'],
  ['abbreviation', '*[A]: b\nA', '<p><abbr title="b">A</abbr></p>'],
  ['break', 'a@break();b', '<p>a<br>b</p>'],
  ['breaks', 'a\nb', '<p>a<br>b</p>'],
  ['container', ':::a\nb\n:::', '<div class="a"><p>b</p></div>'],
  ['definitionList', 'a\n: b', '<dl><dt>a</dt><dd>b</dd></dl>'],
  ['insert', '++a++', '<p><ins>a</ins></p>'],
  ['linkify', 'a.com', '<p><a href="http://a.com">a.com</a></p>'],
  ['mark', '==a==', '<p><mark>a</mark></p>'],
  ['math', '$a$', expect.stringContaining('<span class="katex">')],
  ['shortCall', 'a @[js](return 1)', '<p>a 1</p>'],
  ['subscript', '~a~', '<p><sub>a</sub></p>'],
  ['superscript', '^a^', '<p><sup>a</sup></p>'],
  ['typographer', '"a"', '<p>“a”</p>']
]

describe('enable and disable', () => {
  test.each(switchable)('%s', (name, source, output) => {
    expect(htmlOf(source, {preset: 'zero', enable: [name]})).toEqual(output)
    expect(htmlOf(source, {preset: 'zero'})).not.toEqual(output)
    expect(full(source, {enable: [name], disable: [name]})).not.toEqual(output)
  })

  test.each([
    ['taskList', '- [x] a', 'type="checkbox"'],
    ['alert', '> [!NOTE]\n> a', 'markdown-alert'],
    ['headingIds', '# a', 'id="a"'],
    ['highlight', '```js\na\n```', 'shiki']
  ])('%s', (name, source, part) => {
    expect(htmlOf(source, {preset: 'commonmark', enable: [name]})).toContain(part)
    expect(htmlOf(source, {preset: 'commonmark'})).not.toContain(part)
    expect(full(source)).toContain(part)
    expect(full(source, {disable: [name]})).not.toContain(part)
  })

  test('an unknown name is an error that lists the valid ones', () => {
    expect(() => htmlOf('', {disable: ['tables']})).toThrow(
      /Did you mean `table`.*mark.*codeFenced/s
    )
  })

  test('zero has paragraphs, text and every form of call', () => {
    const source =
      '# *a* \\@js(); \\* @js(expr="1");\n\n@js()\n```\nreturn "<hr>"\n```\n\n@lit(){\nb\n}'
    expect(htmlOf(source, {preset: 'zero'})).toBe('<p># *a* @js(); \\* 1</p><hr>b')
  })
})

describe('full', () => {
  test.each([
    [
      'H~2~O ~~a~~ x^-1^ 2^(n)^',
      '<p>H<sub>2</sub>O <del>a</del> x<sup>-1</sup> 2<sup>(n)</sup></p>'
    ],
    ['~a b~ and ^c d^', '<p>~a b~ and ^c d^</p>'],
    ['C++ and C++, a == b == c, ===d===', '<p>C++ and C++, a == b == c, ===d===</p>'],
    ['==a *b ++c++*\nd==', '<p><mark>a <em>b <ins>c</ins></em>d</mark></p>'],
    ['*e ==f* g==', '<p><em>e ==f</em> g==</p>'],
    [
      '**==a==** [==b==](c) \\==d== `==e==`',
      '<p><strong><mark>a</mark></strong> <a href="c"><mark>b</mark></a> ==d== <code>==e==</code></p>'
    ],
    ['9:30 a:b :c[d]\n::e', '<p>9:30 a:b :c[d]::e</p>'],
    [
      '::: tip Be *kind* \na\n:::\n:: b\n::: c- d',
      '<div class="tip"><p class="title">Be <em>kind</em></p><p>a</p></div><p>:: b::: c- d</p>'
    ],
    [
      '$5. Use `$a`\n\n$5, [b](/$c)\n\n$@js(expr="5"); **$a**\n\n$HOME/$USER',
      '<p>$5. Use <code>$a</code></p><p>$5, <a href="/$c">b</a></p><p>$5 <strong>$a</strong></p><p>$HOME/$USER</p>'
    ],
    [
      '> \\[!NOTE]\n\n> @js(expr="text(\'[!TIP]\')");\n> a',
      '<blockquote><p>[!NOTE]</p></blockquote><blockquote><p>[!TIP]a</p></blockquote>'
    ],
    [
      '@toc();\n\n# "a"',
      '<ul class="toc"><li class="h1-toc"><a href="#a">“a”</a></li></ul><h1 id="a">“a”</h1>'
    ],
    ['::: warning\na\n:::', '<div class="warning"><p>a</p></div>'],
    [
      '::::a[*T*]{#b .c onclick=d}\n:::e\nf\n:::\n::::',
      '<div class="a c" id="b"><p class="title"><em>T</em></p><div class="e"><p>f</p></div></div>'
    ],
    ['It costs $5 and $10, or $ 1 $.', '<p>It costs $5 and $10, or $ 1 $.</p>'],
    [
      'a\n: b\n: c\n\nd\n\n: e',
      '<dl><dt>a</dt><dd>b</dd><dd>c</dd><dt>d</dt><dd><p>e</p></dd></dl>'
    ],
    [
      'C++ HTML5 `HTML` *HTML*\n\n*[HTML]: a &amp; "b"\n*[C++]: c',
      '<p><abbr title="c">C++</abbr> HTML5 <code>HTML</code> <em><abbr title="a &#x26; &#x22;b&#x22;">HTML</abbr></em></p>'
    ],
    [
      '> [!warning]\n> *a*',
      '<div class="markdown-alert markdown-alert-warning"><p class="markdown-alert-title">Warning</p><p><em>a</em></p></div>'
    ],
    [
      '> [!TIP]\n> - a',
      '<div class="markdown-alert markdown-alert-tip"><p class="markdown-alert-title">Tip</p><ul><li>a</li></ul></div>'
    ],
    [
      '> [!NOTE] a\n\n> [!NOTE]*a*\n\n> [!OTHER]',
      '<blockquote><p>[!NOTE] a</p></blockquote><blockquote><p>[!NOTE]<em>a</em></p></blockquote><blockquote><p>[!OTHER]</p></blockquote>'
    ],
    [
      '# A -- b\n\n# A -- b\n\n@lit(value="<h2>C</h2>");',
      '<h1 id="a--b">A – b</h1><h1 id="a--b-1">A – b</h1><h2 id="c">C</h2>'
    ]
  ])('%j', (source, output) => {
    expect(full(source)).toBe(output)
  })

  test('math is typeset, inline, as a block and in a fence', () => {
    const output = full('$a^2$\n\n$$\nb\n$$\n\n```math\nc\n```')
    expect(output.match(/class="katex(-display)?"/g)).toHaveLength(5)
    expect(output).toContain('<msup><mi>a</mi><mn>2</mn></msup>')
  })

  test('bad math is a warning at its line', () => {
    expect(renderSync('\n$\\nope$', {preset: 'full'}).messages).toMatchObject([
      {ruleId: 'invalid-math', line: 2, reason: expect.stringContaining('\\nope')}
    ])
  })

  test("a page shows each formula once, with KaTeX's stylesheet or without", () => {
    const hiding = '.katex-html{display:none}'
    expect(full('$a$', {to: 'html5'})).toContain(hiding)
    expect(full('@docArgs(links="katex.css");\n\n$a$', {to: 'html5'})).not.toContain(hiding)
    expect(full('a', {to: 'html5'})).not.toContain(hiding)
  })

  test('code is highlighted by its language or an alias, and left plain in an unknown one', () => {
    expect(full('```py\nimport a # <\n```')).toMatch(
      /^<pre class="shiki .*<code class="language-py"><span class="line"><span style="color:#D73A49.*>import<.*&#x3C;/
    )
    expect(full('```nope\na\n```')).toBe('<pre><code class="language-nope">a</code></pre>')
  })
})

describe('calls work in', () => {
  const inline = '@js(expr="html`<b>${1 + 1}</b>x`");'
  const block = '@js()\n```\nreturn md`## ${1 + 1}`\n```'
  const indented = (text, prefix) => text.replaceAll('\n', `\n${prefix}`)

  test.each([
    [`==${inline}==`, '<mark><b>2</b>x</mark>'],
    [`++${inline}++`, '<ins><b>2</b>x</ins>'],
    [`a~${inline}~b`, '<sub><b>2</b>x</sub>'],
    [`a^${inline}^b`, '<sup><b>2</b>x</sup>'],
    [`a ${inline}\n: b ${inline}`, '<dt>a <b>2</b>x</dt><dd>b <b>2</b>x</dd>'],
    [`a\n: ${indented(block, '  ')}`, '<dd><h2 id="2">2</h2></dd>'],
    ['a\n: @js(){\n    return 2\n  }', '<dd>2</dd>'],
    [`:::a[${inline}]\n${block}\n:::`, '<p class="title"><b>2</b>x</p><h2 id="2">2</h2></div>'],
    [
      ':::a\n@js(){\n  return 2\n}\n\n- @js(expr="3");\n:::',
      '<div class="a">2<ul><li>3</li></ul></div>'
    ],
    [
      `> [!NOTE]\n> a ${inline}\n> ${indented(block, '> ')}`,
      '<p>a <b>2</b>x</p><h2 id="2">2</h2></div>'
    ],
    ['> [!NOTE]\n> @js(expr="2");', 'Note</p><p>2</p></div>'],
    ['*[A]: b\n\n@js(expr="md`==A==`");', '<mark><abbr title="b">A</abbr></mark>']
  ])('%j', (source, part) => {
    expect(full(source)).toContain(part)
  })

  test.each([':::a\n\nb @js(\n:::', 'a\n\nb @js(\n: c', 'a\n: b\n: c @js(', '\n\n==@js(=='])(
    '%j, as far as a warning at line 3',
    (source) => {
      expect(renderSync(source, {preset: 'full'}).messages).toMatchObject([
        {ruleId: 'malformed-call', line: 3}
      ])
    }
  )

  test('a block cannot stand in a mark', () => {
    expect(() => full('==@toc();==')).toThrow('block-level')
  })
})

describe('the short call', () => {
  const plugins = [
    definePlugin({
      name: 'video',
      parameters: {id: {type: 'string'}, size: {type: 'number'}},
      transform: ({args}) => `id ${args.id}`
    }),
    definePlugin({name: 'any', transform: ({args}) => `value ${args.value}`})
  ]

  test.each([
    [
      '@[TOC]()\n\n# a',
      '<ul class="toc"><li class="h1-toc"><a href="#a">a</a></li></ul><h1 id="a">a</h1>'
    ],
    ['a@[break][]b', '<p>a<br>b</p>'],
    ['@[Video](a(b)\\)) @[video][[c]] @[any](d)', '<p>id a(b)) id [c] value d</p>'],
    ['@[js](return "<hr>")', '<hr>'],
    ['a\n@[js](return 1)\nb', '<p>a1b</p>'],
    ['@template(name="t")\n```\nT\n```\n\n@[weave](t)', 'T'],
    [
      '@[other](a) \\@[video](a) `@[video](a)`',
      '<p>@<a href="a">other</a> @<a href="a">video</a> <code>@[video](a)</code></p>'
    ],
    [
      'a <code>@[break][]</code> ![@[break][]](b)',
      '<p>a <code>@[break][]</code> <img src="b" alt="@[break][]"></p>'
    ],
    ['a @js(expr="\'@[break][]\'");', '<p>a @[break][]</p>']
  ])('%j', (source, output) => {
    expect(full(source, {plugins})).toBe(output)
  })

  test('a value for a plugin that takes none is an error', () => {
    expect(() => full('@[break](a)')).toThrow('takes no arguments')
  })
})
