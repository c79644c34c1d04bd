import {join} from 'node:path'
import {describe, expect, test} from 'vitest'
import {cwd, emdd, read} from '../support/command.js'
import {
  buildWithTheme as build,
  failureOf,
  fenced,
  listing,
  summaryOf,
  writeAll
} from '../support/site.js'

const contentOf = (path = 'index.html') =>
  read(`build/${path}`)
    .split(/<!--\/?content-->/)[1]
    .replace(/<a class="emdd-permalink".*?<\/a>|<input[^>]*>/g, '')
    .replace(/>\n+|\n+(?=<)/g, (it) => it.trim())
const warnings = async (configuration) =>
  summaryOf((await build({highlight: false, ...configuration})).messages)
const template = (name, args, body) =>
  fenced(`template(name="${name}" args="${args}")`, body, 'html')

/** The HTML of one page, which must give no warning. */
async function one(compat, text, files = {}, name = 'index.md') {
  writeAll({[name]: text, ...files})
  expect(await warnings({compat})).toEqual([])
  return contentOf()
}

describe('MkDocs', () => {
  const project = {
    'mkdocs.yml': `site_name: !ENV [NAME, Kiln]
site_url: https://example.com/kiln/
repo_url: https://github.com/a/kiln
edit_uri: edit/main/pages/
docs_dir: pages
theme: {name: material, logo: logo.svg}
markdown_extensions:
  - def_list
  - pymdownx.emoji:
      emoji_index: !!python/name:material.extensions.emoji.twemoji
plugins:
  - search
  - macros
  - redirects: {redirect_maps: {old.md: g/b.md}}
nav:
  - Zed: z.md
  - Group: [g/index.md, Bee: g/b.md]
`,
    'pages/index.md':
      '# Home :tada:\n\n## Größe: a - b\n\n## Twice\n\n## Twice\n\n[a](z.md#z) <a href="g/b/">b</a>',
    'pages/z.md': '# Z\n\n<img src="../logo.svg" alt="">',
    'pages/g/index.md': '# G',
    'pages/g/b.md': '# B',
    'pages/logo.svg': '<svg/>'
  }

  test('its file chooses it and configures the site, and old addresses and anchors stay', () => {
    writeAll(project)
    const {stderr} = emdd(['site'])
    expect(stderr).toMatch(
      /plugins are not used: `macros`.*1 warning\. Read as MkDocs, because of mkdocs\.yml\n$/s
    )
    const page = read('build/g/b.html')
    expect(page).toMatch(
      /<title>B · Kiln<.*src="..\/logo.svg".*>Zed<.*g\/index.html">Group<.*>Bee</s
    )
    expect(page).toContain('https://github.com/a/kiln/edit/main/pages/g/b.md')
    expect(contentOf().match(/(?<=id=")[^"]*/g)).toEqual([
      'home',
      'home-',
      'groe-a-b',
      'größe-a---b',
      'twice',
      'twice_1',
      'twice-1'
    ])
    expect(contentOf('z.html')).toContain('src="logo.svg"')
    for (const path of ['old/index.html', 'g/b/index.html', 'pages/g/b.html'])
      expect(read(`build/${path}`)).toMatch(/url=[./g]*b\.html/)
  })

  test("emdd's keys win, and `compat: false` reads nothing of it", async () => {
    writeAll(project)
    await build({
      title: 'Own',
      src: {directory: join(cwd, 'pages')},
      output: {directory: '../build'}
    })
    expect(read('build/z.html')).toMatch(/<title>Z · Own<.*>Zed</s)
    await build({compat: false})
    expect(read('build/pages/z.html')).not.toContain('Zed')
  })

  test('a fault in its file is given with its line', async () => {
    writeAll({'mkdocs.yml': 'site_name: a\nnav: [\n  b: c: d', 'docs/index.md': ''})
    expect(await failureOf(build())).toMatch(/mkdocs\.yml.*line 3/)
  })

  test.each([
    [
      '!!! note\n\n    a\n\nb',
      '<div class="callout note"><p class="title">Note</p><p>a</p></div><p>b</p>'
    ],
    [
      '!!! bug "A *b*"\n    c',
      '<div class="callout danger"><p class="title">A <em>b</em></p><p>c</p></div>'
    ],
    ['!!! tip ""\n    a', '<div class="callout tip"><p>a</p></div>'],
    [
      '???+ faq\n    a',
      '<details class="callout details emdd-success" open><summary>Faq</summary><p>a</p></details>'
    ],
    ['1. a\n\n    !!! note\n\n        b\n\n    c', '<p>b</p></div><p>c</p></li>'],
    [
      '=== "A"\n\n    ```\n    a\n    ```\n\n=== "B"\n    !!! tip\n        b',
      '<label>A</label><div class="emdd-tab"><pre><code>a</code></pre></div><label>B</label>'
    ],
    [
      '/// warning | T\na\n///',
      '<div class="callout warning"><p class="title">T</p><p>a</p></div>'
    ],
    ['/// tab | A\na\n///\n/// tab | B\nb\n///', '<p>a</p></div><label>B</label>'],
    [
      '@let(v="x");\n\n=== "@v;"\n    !!! note "@v;"\n        @if(test={v}):\n        @v;\n        @end;',
      /<label>x<.*title">x<\/p><p>x</
    ],
    ['a\n===\n\n!!!', '<h1 id="a">a</h1><p>!!!</p>'],
    [
      '[a](#){ .md-button target="_blank" onclick="b" } c',
      '<a href="#" target="_blank" class="md-button">a</a> c'
    ],
    ['## A {: #b .c }\n\nd\n{: .e }', '<h2 id="b" class="c">A</h2><p class="e">d</p>'],
    ['`a`{b} and {c=d}', '</code>{b} and {c=d}'],
    [
      '++ctrl+alt+delete++ C++ or C++',
      '<kbd>Ctrl</kbd>+<kbd>Alt</kbd>+<kbd>Del</kbd></span> C++ or C++'
    ],
    [
      '<div class="a" markdown>\n*b*\n<div>c</div>\n</div>',
      '<div class="a"><p><em>b</em></p><div>c</div></div>'
    ],
    ['``` { .py title="a.py" hl_lines="2" }\na\nb\n```', /<figcaption>a.py<.*"line highlighted">/s],
    ['```\n!!! note\n    a\n```', '<code>!!! note\n    a</code>']
  ])('%j', async (text, html) => expect(await one('mkdocs', text)).toMatch(html))

  test('snippets take whole files, lines and sections, also in a fence', async () => {
    const files = {
      'a.txt': 'one\n# --8<-- [start:s]\ntwo\n# --8<-- [end:s]\nthree\n',
      '_b.md': '@print(value={1 + 1});'
    }
    const text =
      '- ```\n  --8<-- "a.txt:s"\n  --8<-- "a.txt:5"\n  ;--8<-- "x"\n  ```\n\n--8<--\n_b.md\n;skipped\n--8<--'
    expect(await one('mkdocs', text, files)).toMatch(
      /<code>two\nthree\n--8&#x3C;-- "x"<\/code>.*<p>2<\/p>/s
    )
  })

  test('`emdd test` finds the fences in notes and tabs', () => {
    writeAll({
      'a.md': '!!! note\n\n    === "A"\n\n        ```js\n        1 + 1 // => 3\n        ```\n'
    })
    expect(emdd(['test', 'a.md'])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('a.md:6')
    })
  })
})

describe('VitePress', () => {
  const files = {
    '_p.md':
      '---\na: b\n---\none\n\n<!-- #region r -->\ntwo\n<!-- #endregion r -->\n\n## Part\n\nthree\n\n## Next',
    's.js': 'a\n// #region r\n  b\n// #endregion r\n'
  }

  test.each([
    ['<!--@include: ./_p.md-->', /^<p>one<\/p>/],
    ['<!--@include: @/_p.md#r-->', /^<p>two<\/p>$/],
    ['<!--@include: ./_p.md#part-->', /^<p>three<\/p>$/],
    [
      'x <!-- @include: ./_p.md{4,4} --> y `<!--@include: ./none.md-->`',
      /^<p>x one y <code>&#x3C;!--@/
    ],
    ['<<< @/s.js#r{1 ts} [T]', /<figcaption>T<.*language-ts.*highlighted"><span>b</s],
    ['::: code-group\n<<< ./s.js\n:::', '<label>s.js</label>'],
    [
      '[[toc]]\n\n## a.b <Badge type="danger" text="<new>" />',
      /href="#a-b".*<h2 id="a-b">a.b <span class="emdd-badge emdd-danger">&#x3C;new></
    ],
    [
      '---\nt: {u: [<b>]}\n---\n{{ $frontmatter.t.u[0] }} `{{ $frontmatter.t }}`',
      '<p>&#x3C;b> <code>{{ $frontmatter.t }}'
    ],
    ['[a](#){target="_self"} :tada: 9:30:15', '<a href="#" target="_self">a</a> 🎉 9:30:15']
  ])('%j', async (text, html) => expect(await one('vitepress', text, files)).toMatch(html))

  test('a template is a component, and an unknown one keeps its children with one warning', async () => {
    writeAll({
      '.vitepress/config.js': 'throw new Error("never run")',
      'index.md':
        '---\nn: 2\n---\n<Box name="a" :size="$frontmatter.n * 2">\n\n**b**\n\n</Box>\n\nc <my-tag>*d* @docArgs.n;</my-tag> <Odd>e</Odd> <Odd/>',
      't/a.md':
        template('Box', 'name size', '<section title="@name;@size;">@children;</section>') +
        template('MyTag', '', '<mark>@children;</mark>')
    })
    const {messages} = await build({src: {templates: ['t']}})
    expect(messages.map((it) => `${it.line} ${it.reason}`)).toEqual([
      expect.stringMatching(/^10 .* 2 unknown `<Odd>`/)
    ])
    expect(contentOf()).toMatch(
      /<section title="a4"><p><strong>b<\/strong><\/p><\/section><p>c <mark><em>d<\/em> 2<\/mark> <Odd>e/
    )
  })

  test('a home page that is all a component lists the pages', async () => {
    writeAll({'index.md': '---\nlayout: home\n---\n<Home />', 'a.md': '# A'})
    expect(await warnings({compat: 'vitepress'})).toEqual(['index.md:4 unread-syntax'])
    expect(read('build/index.html')).toMatch(/emdd-features.*"a.html">A</s)
  })
})

describe('mdBook', () => {
  test('its file, its helpers and their escape are read, and a rebuild follows an include', async () => {
    writeAll({
      'book.toml': '[book]\ntitle = "Kiln"\n[output.html.redirect]\n"/old/a.html" = "../a.html"',
      'src/SUMMARY.md': '[Introduction](a.md)',
      'src/a.md':
        '{{#title Own}}\n# Introduction\n\n```rust\n{{#rustdoc_include ../x.rs:m}}\n{{#include ../x.rs:1}}\n{{#include ../x.rs:5:}}\n\\{{#include y}}\n```',
      'x.rs': 'one\n// ANCHOR: m\ntwo\n// ANCHOR_END: m\nthree\n'
    })
    expect(await warnings()).toEqual([])
    expect(contentOf()).toContain('two\none\nthree\n{{#include y}}</code>')
    expect(read('build/a.html')).toContain('<title>Own · Kiln<')
    expect(read('build/old/a.html')).toContain('url=../a.html')
    writeAll({'x.rs': 'new\n// ANCHOR: m\n'})
    await build({highlight: false})
    expect(contentOf()).toContain('new')
  })

  test('an include keeps to the root and the trust, and a message names the line that it is about', async () => {
    writeAll({
      'secret.txt': 'secret',
      'b/index.md': '{{#include _a.md}}\n[x](gone.md)\n\n{{#include ../secret.txt}}',
      'b/_a.md': 'a\n\n[y](lost.md)\n{{#include _a.md}}'
    })
    const configuration = {
      compat: 'mdbook',
      src: {directory: join(cwd, 'b')},
      output: {directory: '../build'}
    }
    expect(await warnings(configuration)).toEqual([
      'b/_a.md:4 include-cycle',
      'b/index.md:4 include-outside-root',
      'b/_a.md:3 broken-link',
      'b/index.md:2 broken-link'
    ])
    expect(await warnings({...configuration, trust: 'none'})).toContain('b/index.md:1 not-trusted')
    expect(contentOf()).not.toContain('secret')
  })
})

describe('Starlight', () => {
  const imports = "import {Tabs, TabItem, Aside as Note} from '@astrojs/starlight/components'\n\n"

  test.each([
    [
      '<Tabs>\n  <TabItem label="A">a</TabItem>\n  <TabItem label="B">\n    b\n  </TabItem>\n</Tabs>',
      '<label>A</label><div class="emdd-tab"><p>a</p></div><label>B</label>'
    ],
    [
      '<Note type="caution" title={"T" + 1}>a</Note>',
      '<div class="callout caution"><p class="title">T1</p><p>a</p></div>'
    ],
    ['@let(v="x");\n\n<Tabs><TabItem label="@v;">@v;</TabItem></Tabs>', /<label>x<.*<p>x</],
    ['<Steps>\n\n1. a\n\n</Steps>', '<div class="emdd-steps"><ol>'],
    [
      '<CardGrid>\n<Card title="<T>">a</Card>\n<LinkCard title="L" href="#top" description="d" />\n</CardGrid>',
      /&#x3C;T>.*<a href="#top">L<\/a><\/p><p>d</
    ],
    [
      'a <LinkButton href="javascript:b">c</LinkButton> <Badge text="d" />',
      /<a href="" class="emdd-button emdd-main">c<.*emdd-badge.*>d</
    ],
    ['<FileTree>\n- a\n  - b\n</FileTree>', '<div class="emdd-files"><ul><li>a<ul>'],
    [
      '<details className="a" style={{marginTop: 2}}>\n<summary>*S*</summary>\n\nb\n</details>',
      '<details class="a" style="margin-top:2px"><summary><em>S</em></summary><p>b</p></details>'
    ],
    [
      'export const n = 2\n\n{/* c */}\n\na {n * 2} {frontmatter.x ?? "<b>"}',
      '<p>a 4 &#x3C;b></p>'
    ],
    [
      '@each(of={[1, 2]} as="n"):\n\n<Card title={`n${n}`}>@n;</Card>\n\n@end;',
      /n1<\/p><p>1<.*n2<\/p><p>2</
    ],
    ['```js "[a]" ins={2} title="t"\na\nb\n```', /<figcaption>t<.*"line diff add"/s]
  ])('%j', async (text, html) =>
    expect(await one('starlight', imports + text, {}, 'index.mdx')).toMatch(html)
  )

  test("a project's folders, its front matter and its languages are read, and no code is run", async () => {
    const docs = 'src/content/docs'
    writeAll({
      'astro.config.mjs': "import starlight from '@astrojs/starlight'",
      'public/a.txt': '',
      'src/assets/h.png': '',
      [`${docs}/index.mdx`]:
        '---\nhero: {title: Hi, tagline: a<br>b, image: {file: ../../assets/h.png}}\n---\n{process.exit(1)}\n\n[a](/g/a/) ![](~/assets/h.png)',
      [`${docs}/g/a.md`]: '---\ntitle: A\nsidebar: {label: Ay, order: 2}\n---\n[b](../b/)',
      [`${docs}/g/b.mdx`]: '---\ntitle: B\nsidebar: {order: 1}\n---',
      [`${docs}/g/c.md`]: '---\nsidebar: {hidden: true}\n---',
      [`${docs}/de/index.md`]: '',
      [`${docs}/de/g/a.md`]: ''
    })
    expect(await warnings()).toEqual([`${docs}/index.mdx:4 unread-syntax`])
    expect(listing()).toEqual(
      expect.arrayContaining(['a.txt', 'emdd-assets/src/assets/h.png', 'g/a/index.html'])
    )
    expect(contentOf()).toMatch(/>a b<.*src="emdd-assets\/src\/assets\/h.png"/s)
    expect(read('build/g/a.html')).toMatch(/>B<\/a><\/li>\n<li><a [^>]*>Ay<\/a><\/li><\/ul>/)
    expect(read('build/de/g/a.html')).toContain('<html lang="de">')
  })

  test('a page that is no MDX is an error at its line', async () => {
    writeAll({'index.mdx': 'a\n\n<b c=>'})
    expect(await failureOf(build({compat: 'starlight'}))).toEqual(['index.mdx:3 invalid-mdx'])
  })
})

describe('Docusaurus', () => {
  const files = {
    '_p.mdx': 'Hi {props.name}, {props.children}<!-- c -->',
    'a.js': 'raw()',
    'i.png': ''
  }

  test.each([
    [
      '<Tabs defaultValue="b" values={[{value: "a", label: "Ay"}, {value: "b", label: "Bee"}]}>\n<TabItem value="a">a</TabItem>\n<TabItem value="b">b</TabItem>\n</Tabs>',
      /<label>Ay<.*<label>Bee<\/label><div class="emdd-tab" data-chosen/
    ],
    [
      '<Admonition type="tip" title="T">\n\na\n\n</Admonition>',
      '<div class="callout tip"><p class="title">T</p>'
    ],
    ['<Details summary="S">a</Details>', '<summary>S</summary><p>a</p>'],
    [
      '<CodeBlock language="js" title="t">{`a\n<b>`}</CodeBlock>',
      'language-js">a\n&#x3C;b></code>'
    ],
    [
      "import Text from '!!raw-loader!./a.js'\n\n<CodeBlock>{Text}</CodeBlock>",
      '<code>raw()</code>'
    ],
    ['import P from \'./_p.mdx\'\n\n<P name="<Ann>">*b*</P>', /Hi &#x3C;Ann>, .*<em>b<\/em>/],
    [
      "[a](pathname:///i.png) <img src={require('./i.png').default} />",
      '<a href="/i.png">a</a> <img src="./i.png">'
    ],
    ['<TOCInline toc={toc} />\n\n## A {#b}\n\n<!--\n{c\n-->', /href="#b">A<.*<h2 id="b">A<\/h2>$/],
    ['```mdx-code-block\n<Admonition>a</Admonition>\n```', 'callout note'],
    [':::note[T]\n\n1 < 2 <https://example.com>\n\n:::', '<p>1 &#x3C; 2 <a href']
  ])('%j', async (text, html) => expect(await one('docusaurus', text, files)).toMatch(html))
})

test('with no `compat`, a warning names the value that reads the syntax', async () => {
  writeAll({'index.md': '=== "A"\n\n    a'})
  expect((await build()).messages[0].reason).toContain('"compat": "mkdocs"')
})

describe('less common forms', () => {
  const mkdocs = (extensions) => ({
    'mkdocs.yml': `site_name: A\nmarkdown_extensions: ${extensions}\n`
  })

  test('MkDocs copies every file, and says which pages it would have had', async () => {
    writeAll({
      ...mkdocs('[]'),
      'docs/index.md': 'Title: A: b\n\nText',
      'docs/CNAME': 'a.example',
      'docs/_v.md': ''
    })
    expect(await warnings()).toEqual(['docs/_v.md:1 unread-syntax'])
    expect(read('build/CNAME')).toBe('a.example')
    expect(read('build/index.html')).toContain('<title>A: b')
    expect(contentOf()).not.toContain('Title:')
  })

  test.each([
    ['| a | b |\n| - | - |\n| `x | y` | kept |', '<td><code>x | y</code></td><td>kept</td>'],
    ['\\(b_1\\) `\\(c\\)`', /<math.*<\/math>.*<code>\\\(c\\\)<\/code>/s],
    ['\\[ x^2 \\]', 'display="block"'],
    ['\\[\nx^2\n\\]', 'display="block"'],
    ['<details markdown>\n<summary>S</summary>\n**b**\n</details>', '<strong>b</strong>'],
    [
      '<div markdown>\n    <div class="b" markdown>\n*c*\n    </div>\n</div>',
      '<div class="b"><p><em>c</em></p></div></div>'
    ],
    ['^^new^^ (c) a --> b', '<ins>new</ins> © a → b'],
    ['[a](my file.md)', 'href="my%20file.html"'],
    ['## A b\n\n## A b', /id="a_b".*id="a_b_1"/],
    ['![a](a.png#only-dark)', 'class="emdd-dark"']
  ])('MkDocs: %j', async (text, expected) => {
    const extensions =
      '[pymdownx.arithmatex, pymdownx.caret, pymdownx.smartsymbols, {toc: {separator: _}}]'
    const files = {...mkdocs(extensions), 'docs/my file.md': '# B', 'docs/a.png': ''}
    expect(await one('mkdocs', `# A\n\n${text}`, files, 'docs/index.md')).toMatch(expected)
  })

  test('a folder of pages that is not there gets a warning', async () => {
    writeAll({'book.toml': '[book]\nsrc = "pages"', 'src/index.md': '# A'})
    expect((await build()).messages[0].reason).toContain('There is no folder `pages`')
  })

  test('mdBook hides lines of any language, and reads MathJax', async () => {
    const toml =
      '[output.html]\nmathjax-support = true\n[output.html.code.hidelines]\npython = "~"\n'
    const text =
      '```python\n~hid\nshown\n```\n\n~a\n\n```text,hidelines=!!!\n!!!hid\n```\n\n\\\\( x \\\\)'
    const html = await one('mdbook', text, {'book.toml': toml}, 'src/index.md')
    expect(html).toMatch(/shown.*~a.*<math/s)
    expect(html).not.toMatch(/hid\b/)
  })

  test("Docusaurus: math, escaped ids, and each plugin's addresses", async () => {
    writeAll({
      'docusaurus.config.js': '',
      'package.json': '{"dependencies": {"remark-math": "6"}}',
      'static/.nojekyll': '',
      'src/pages/about.md': '# About',
      'blog/2021-08-26-hi/index.md': '---\nslug: welcome\n---\n',
      'blog/2021-08-27-more.md': '# More',
      'docs/01-guide/guide.md': '# Guide',
      'docs/a.mdx':
        '## Three \\{#three}\n\n$$\n\\frac{a+}{2x}\n$$\n\n[a](/about) [b](/blog/welcome) [c](/blog/2021/08/27/more) [d](/docs/guide) [e](/01-guide/guide.md)'
    })
    expect(await warnings()).toEqual([])
    expect(contentOf('docs/a.html')).toMatch(/<h2 id="three">Three<\/h2>.*<mfrac>/s)
    expect(read('build/.nojekyll')).toBe('')
  })

  test('Starlight tells added lines from removed ones, and warns of what it leaves', async () => {
    writeAll({
      'index.mdx':
        '[up](#_top)\n\n```js ins={1} del={2} {3}\na\nb\nc\n```\n\n<Fragment set:html="<b>a</b>" />',
      'a.mdoc': ''
    })
    expect(await warnings({compat: 'starlight'})).toEqual([
      'a.mdoc:1 unread-syntax',
      'index.mdx:9 unread-syntax'
    ])
    expect(contentOf()).toMatch(/line diff add.*line diff remove.*line highlighted/s)
  })

  test("VitePress: `srcDir`, and a warning for Vue's code", async () => {
    writeAll({
      '.vitepress/config.mts': "export default {\n  srcDir: 'src'\n}",
      'src/index.md':
        '# A\n\n{{ 1 + 1 }} `{{ a }}`\n\n<div v-if="false">b</div>\n\n::: v-pre\n{{ c }}\n:::\n\n<span v-pre>{{ d }}</span>'
    })
    expect((await build()).messages.map((it) => it.reason)).toEqual([
      expect.stringContaining('2 expressions of JavaScript')
    ])
    expect(contentOf()).toContain('{{ 1 + 1 }}')
  })
})
