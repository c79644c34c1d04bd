import {render, renderInline, renderSync} from '@emdd/core'
import {defineRule, html, md} from 'remark-emdd'
import {describe, expect, test} from 'vitest'

const htmlOf = (source, options) => String(renderSync(source, options))

describe('html: false', () => {
  const options = {html: false, templates: {t: {body: '<hr>'}}}

  test("shows the author's HTML as text, and empties script URLs", () => {
    expect(
      htmlOf(
        '<script>a</script> [b](javascript:c) ![d][e] <vbscript:f>\n\n[e]: data:text/html,g',
        options
      )
    ).toBe(
      '<p>&#x3C;script>a&#x3C;/script> <a href="">b</a> <img src="" alt="d"> <a href="">vbscript:f</a></p>'
    )
  })

  test('does so in Markdown templates too', () => {
    const source = '@template(name="m" format="markdown")\n```\n<b>a</b>\n```\n\n@weave(name="m");'
    expect(htmlOf(source, options)).toBe('<p>&#x3C;b>a&#x3C;/b></p>')
  })

  test('stops no code, and leaves the HTML of results', () => {
    expect(
      htmlOf('a @js(expr="\'<b>b</b>\'"); @js(expr="md`<i>c</i>`");\n\n@weave(name="t");', options)
    ).toBe('<p>a <b>b</b> <i>c</i></p>\n<hr>')
  })
})

test.each([
  [
    {xhtmlOut: true},
    '![a](b)  \n@lit(value="<wbr>");\n***',
    '<p><img src="b" alt="a" /><br />\n<wbr /></p>\n<hr />'
  ],
  [{breaks: true}, 'a\nb `c\nd`', '<p>a<br>\nb <code>c d</code></p>'],
  [
    {linkify: true},
    'a.com/b, `c.com` [d.com](e) <a href=f>g.com</a>',
    '<p><a href="http://a.com/b">a.com/b</a>, <code>c.com</code> <a href="e">d.com</a> <a href=f>g.com</a></p>'
  ],
  [
    {linkify: true, preset: 'commonmark'},
    'https://a.com',
    '<p><a href="https://a.com">https://a.com</a></p>'
  ],
  [{linkify: false}, 'https://a.com', '<p>https://a.com</p>'],
  [{}, 'a.com', '<p>a.com</p>'],
  [{langPrefix: 'lang-'}, '```js a\nb\n```', '<pre><code class="lang-js">b\n</code></pre>'],
  [
    {langPrefix: ''},
    '```js\n```\n@lit(value="<pre><code class=language-a></code></pre>");',
    '<pre><code class="js"></code></pre>\n<pre><code class="language-a"></code></pre>'
  ],
  [
    {linkTarget: '_blank'},
    '[a](b) [c](#d) @lit(value="<a href=e rel=me></a>");',
    '<p><a href="b" target="_blank" rel="noopener">a</a> <a href="#d">c</a> <a href="e" rel="me noopener" target="_blank"></a></p>'
  ],
  [
    {typographer: true},
    "\"a *b*\" 'c' it's -- d --- e... (c) (TM) (r) +-",
    '<p>“a <em>b</em>” ‘c’ it’s – d — e… © ™ ® ±</p>'
  ],
  [
    {typographer: true},
    '`"a"` <code>"b" (c)</code> <https://a.com/b--c> "@js(expr="1");"',
    '<p><code>"a"</code> <code>"b" (c)</code> <a href="https://a.com/b--c">https://a.com/b--c</a> “1”</p>'
  ],
  [
    {typographer: true, quotes: '„“‚‘'},
    "\"a\" 'b' it's the boys' c",
    '<p>„a“ ‚b‘ it’s the boys’ c</p>'
  ],
  [
    {typographer: true, quotes: ['«\u00a0', '\u00a0»', '‹', '›']},
    '"a" *"b"*',
    '<p>«\u00a0a\u00a0» <em>«\u00a0b\u00a0»</em></p>'
  ],
  [
    {typographer: true, linkify: true},
    '<kbd>--a</kbd> @js(expr="md`-- a.com ${\'-- (c) b.com\'}`");',
    '<p><kbd>--a</kbd> – <a href="http://a.com">a.com</a> -- (c) b.com</p>'
  ],
  [
    {transformUrl: (url) => `/${url}`},
    '<img srcset="a 1x, b 2x">\n\n@lit(value="<img srcset=\'c, d 2x\'>");',
    '<img srcset="/a 1x, /b 2x">\n<img srcset="/c, /d 2x">'
  ],
  [{typographer: false, preset: 'full'}, '"a"', '<p>"a"</p>'],
  [
    {headingIds: true},
    '# a\n# a\n<h2>b</h2>',
    '<h1 id="a">a</h1>\n<h1 id="a-1">a</h1>\n<h2 id="b">b</h2>'
  ]
])('%j: %j', (options, source, output) => {
  expect(htmlOf(source, options)).toBe(output)
})

describe('highlight', () => {
  const source = '```js\n<a\n```'

  test.each([
    [
      (code, lang) => `<i>${lang} ${code.length}</i>`,
      '<pre><code class="language-js"><i>js 3</i></code></pre>'
    ],
    [(code) => html`<pre class="own">${code}</pre>`, '<pre class="own">&lt;a\n</pre>'],
    [() => '', '<pre><code class="language-js">&#x3C;a\n</code></pre>']
  ])('takes what a function gives', (highlight, output) => {
    expect(htmlOf(source, {highlight})).toBe(output)
  })

  test('waits for one in render, and names render otherwise', async () => {
    const highlight = async () => 'b'
    expect(String(await render(source, {highlight}))).toContain('>b</code>')
    expect(() => htmlOf(source, {highlight})).toThrow('Use `render`')
  })

  test('true goes with langPrefix', () => {
    expect(htmlOf(source, {highlight: true, langPrefix: 'x-'})).toMatch(
      /shiki.*<code class="x-js"><span/
    )
  })
})

test('transformUrl sees each URL once: in Markdown, raw HTML and results', () => {
  const seen = []
  const transformUrl = (url, node) => {
    seen.push(`${node.type} ${url}`)
    return url === 'keep' ? undefined : `/${url}&`
  }
  const source = `[a](a) ![b](b) [c] [d](keep) <a href=e>e</a> @js(expr="'<a href=f>*f*</a>'");

@lit(value="<p><img src='g?a&amp;b'></p>");

[c]: c`

  expect(
    htmlOf(source, {transformUrl})
      .match(/(?<=(href|src)=")[^"]*/g)
      .join(' ')
      .replace(/&(#x26|amp);/g, '&')
  ).toBe('/a& /b& /c& keep /e& /f& /g?a&b&')
  expect(seen.join()).toBe('link a,image b,link keep,html e,html f,html g?a&b,definition c')
})

describe('handlers', () => {
  test('have the default at hand', () => {
    const handlers = {
      table: (_state, _node, _parent, renderDefault) => ({
        type: 'element',
        tagName: 'div',
        properties: {},
        children: [renderDefault()]
      }),
      heading: (_state, node, _parent, renderDefault) =>
        renderDefault({...node, depth: node.depth + 1}),
      mark: (_state, _node, _parent, renderDefault) => ({...renderDefault(), tagName: 'u'}),
      image: (_state, node) => html`<video src="${node.url}"></video>`,
      thematicBreak: () => undefined
    }
    expect(htmlOf('# ==a== ![](b)\n***\n| c |\n| - |', {handlers, enable: ['mark']})).toMatch(
      /^<h2><u>a<\/u> <video src="b"><\/video><\/h2>\n<div><table>.*<\/table><\/div>$/s
    )
  })

  test('may put the default into html, and reach table cells', () => {
    const handlers = {
      tableCell: (_state, _node, _parent, renderDefault) => html`<th>${'<'}</th>${renderDefault()}`
    }
    expect(htmlOf('| *a* |\n| -: |', {handlers})).toContain(
      '<th>&lt;</th><th align="right"><em>a</em></th>'
    )
  })

  test('cannot wait, and nor can transformUrl', () => {
    expect(() => htmlOf('a', {handlers: {text: async () => ''}})).toThrow('`text` gave a promise')
    expect(() => htmlOf('[a](b)', {transformUrl: async () => ''})).toThrow('`transformUrl` must')
  })

  test("are not given a result's HTML as a paragraph", () => {
    expect(htmlOf('a\n\n@lit(value="<hr>");', {handlers: {paragraph: () => 'P'}})).toBe('P\n<hr>')
  })
})

describe('renderInline', () => {
  test.each([
    ['*a* @js(expr="\'**b**\'");', '<em>a</em> <strong>b</strong>'],
    ['@js(expr="\'*a*\'");', '<em>a</em>'],
    ['# a\n> b\n- c\n***\n\n    d', '# a\n> b\n- c\n***\n\nd'],
    ['---\na: b\n---\n| c |\n| - |', '---\na: b\n---\n| c |\n| - |'],
    ['<div>*a*</div>', '<div><em>a</em></div>'],
    ['@js(expr="md`# a`");', '<h1>a</h1>'],
    ['', '']
  ])('%j', async (source, output) => {
    expect(String(await renderInline(source))).toBe(output)
  })
})

test("rehypePlugins see raw HTML and results as elements, and a code block's meta", () => {
  const seen = []
  const collect = (node) => {
    if (node.type !== 'text') seen.push([node.tagName ?? node.type, node.data?.meta].join(''))
    node.children?.forEach(collect)
  }
  const source =
    '<div>\n\n@lit(value="<section>");\n\n```a :b\n```\n\n@lit(value="</section>");\n\n</div>'
  htmlOf(source, {rehypePlugins: [() => collect]})
  expect(seen.join(' ')).toBe('root div section pre code:b')
})

describe('rules', () => {
  const smile = defineRule({name: 'smile', match: /:smile:/, render: () => '😀'})
  const ticket = defineRule({
    name: 'ticket',
    match: /#(\d+)/,
    render: ([all, n]) => html`<a href="/t/${n}">${all}</a>`
  })
  const aside = defineRule({
    name: 'aside',
    block: true,
    match: /!!! (\w+)\n([\s\S]+?)/,
    render: ([, kind, rest], {parse}) => html`<aside class="${kind}">${parse(rest)}</aside>`
  })
  const rules = [smile, ticket, aside]

  test.each([
    ['# :smile::smile: *#1*', '<h1>😀😀 <em><a href="/t/1">#1</a></em></h1>'],
    [
      '`#1` <code>#1</code> <i title="#1"> <ab:#1>\n\n    #1',
      '<p><code>#1</code> <code>#1</code> <i title="#1"> <a href="ab:#1">ab:#1</a></p><pre><code>#1</code></pre>'
    ],
    ['[:smile: #1](a)', '<p><a href="a">😀 #1</a></p>'],
    [
      '> !!! tip\n> *a* #2\n> @js(expr="3");',
      '<blockquote><aside class="tip"><p><em>a</em> <a href="/t/2">#2</a>3</p></aside></blockquote>'
    ],
    ['a !!! tip\nb', '<p>a !!! tipb</p>'],
    [
      '@js(expr="md`:smile: ${\':smile:\'} #${1}`"); @js(expr="\':smile:\'");',
      '<p>😀 :smile: #1 :smile:</p>'
    ]
  ])('%j', (source, output) => {
    expect(htmlOf(source, {rules}).replaceAll('\n', '')).toBe(output)
  })

  test('may give a promise, a node, or Markdown with their own match in it', async () => {
    const own = [
      defineRule({name: 'a', match: /a/g, render: async () => md`*a*`}),
      defineRule({name: 'b', match: /b*/y, render: () => ({type: 'break'})})
    ]
    expect(String(await render('a-b-', {rules: own}))).toBe('<p><em>a</em>-<br>\n-</p>')
  })

  test('fail at their match, and so do the calls in them', async () => {
    const bad = defineRule({name: 'bad', match: /!x/, render: () => ({})})
    const error = await render('a\nb !x\n\n!!! tip\nc @toc(d);', {rules: [aside, bad]}).catch(
      (it) => it
    )
    expect(error.messages).toMatchObject([
      {line: 2, column: 3, reason: expect.stringContaining('The rule `bad` gave an object')},
      {line: 5, column: 3, ruleId: 'invalid-argument'}
    ])
  })

  test('are checked', () => {
    expect(() => defineRule({name: 'a', match: 'b', render() {}})).toThrow('regular expression')
    expect(() => htmlOf('', {rules: [{name: 'a', match: /b/}]})).toThrow('`render` function')
  })
})

test.each([
  [{html: 'no'}, 'must be a boolean'],
  [{quotes: 'abc'}, 'four quotes'],
  [{handlers: {a: 1}}, 'an object of functions'],
  [{to: {}}, 'a format of your own'],
  [{enable: 'mark'}, 'must be an array'],
  [{preset: 'full', plugins: 1}, 'must be an array']
])('%j is refused', (options, reason) => {
  expect(() => htmlOf('', options)).toThrow(reason)
})
