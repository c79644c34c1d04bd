import {readFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {join} from 'node:path'
import Ajv from 'ajv'
import {EMDDSiteGenerator, EmddSiteGenerator, loadSiteConfiguration} from 'emdd'
import {describe, expect, test} from 'vitest'
import {cwd, emdd, read} from '../support/command.js'
import {
  build,
  failureOf,
  fenced,
  listing,
  snapshot,
  summaryOf,
  themeFiles,
  writeAll
} from '../support/site.js'

const classic = {
  output: {type: 'html5', directory: './public'},
  src: {
    entrypoint: './home.emdd',
    copyFilesOfType: ['css', 'png'],
    templates: ['./templates'],
    preamble: './preamble.html',
    postamble: './postamble.html'
  },
  contentPlugins: ['js', 'lit', 'docArgs', 'weave'],
  preProcessors: ['template'],
  postProcessors: ['toc']
}

describe("emdd 0.10's configuration", () => {
  const files = {
    'config.json': classic,
    'home.emdd': '# Home\n\n@weave(name="card" n="1");\n\n@include(src="./x");\n\n[A](sub/a.md#a)',
    'sub/a.md': '# A\n\n[Home](../home.emdd)',
    'templates/card.emdd': fenced('template(name="card" args="n")', '<b>@n;</b>'),
    'preamble.html': '<div class="page">',
    'postamble.html': '</div>',
    'style.css': 'a{}',
    'sub/b.PNG': 'png',
    'notes.txt': '',
    '_part.md': '',
    '.hidden.md': '',
    'node_modules/a.css': '',
    'templates/t.css': ''
  }

  test('works from the command line and from the class, alike', () => {
    writeAll(files)
    const {status, stdout, stderr} = emdd(['site', '--config=./config.json', '--out', '.other'])
    expect({status, stdout}).toEqual({status: 0, stdout: ''})
    expect(stderr).toMatch(
      /^home.emdd:5:1 warning: `include` is in none.*\[unknown-plugin\]\n(?: +\d? \|.*\n){4}\nBuilt 2 pages \(2 rendered\) and 2 other files into .other in .*, 1 warning\n$/
    )

    expect(EmddSiteGenerator).toBe(EMDDSiteGenerator)
    new EMDDSiteGenerator().generateFromConfig(loadSiteConfiguration(join(cwd, 'config.json')))
    expect(listing('public')).toEqual(['index.html', 'style.css', 'sub/a.html', 'sub/b.PNG'])
    expect(snapshot('public')).toEqual(snapshot('.other'))
    expect(read('public/index.html')).toContain(
      '</head>\n<body>\n<div class="page"><h1 id="home">Home</h1>\n<b>1</b>\n<p>@include(src="./x");</p>\n<p><a href="sub/a.html#a">A</a></p></div>\n</body>'
    )
    expect(read('public/sub/a.html')).toContain('<a href="../index.html">')
  })

  test('is pointed to if a build without it fails', () => {
    writeAll(files)
    expect(emdd(['site']).stderr).toContain('`config.json` was not read')
  })

  test('the class loads plugin modules, and names buildSite where a page has to wait', () => {
    writeAll({
      'c.json': {output: {type: 'html'}, contentPlugins: ['./p.mjs', 'js']},
      'p.mjs': "export default {name: 'hi', transform: () => 'Hi'}",
      'index.md': '@hi();'
    })
    const generate = () =>
      new EMDDSiteGenerator().generateFromConfig(loadSiteConfiguration(join(cwd, 'c.json')))
    generate()
    expect(read('build/index.html')).toBe('Hi\n')
    writeAll({'index.md': '@js(expr="await 1");'})
    expect(generate).toThrow('Use `buildSite`')
  })

  test('is valid by the schema, which has every key that is taken', async () => {
    const schema = JSON.parse(
      readFileSync(createRequire(import.meta.url).resolve('emdd/schema.json'))
    )
    const validate = new Ajv().compile(schema)
    expect([classic, {src: {entry: ''}}, {preset: 'x'}].map((it) => validate(it))).toEqual([
      true,
      false,
      false
    ])
    const listed = /The keys are: (.*)\./.exec(await failureOf(build({zzz: 1})))[1].split(', ')
    expect(new Set([...listed, '$schema'])).toEqual(new Set(Object.keys(schema.properties)))
  })

  test('serves render and check too', () => {
    writeAll({...files, 'emdd.config.json': {...classic, breaks: true}})
    expect(emdd(['render'], 'a\nb').stdout).toBe('<p>a<br>\nb</p>\n')
    writeAll({'home.emdd': '@weave(name="card" n="1");\n\n@ref();'})
    const {stdout} = emdd(['check', 'home.emdd', '--format=json'])
    expect(JSON.parse(stdout).map((it) => `${it.line} ${it.ruleId}`)).toEqual([
      '3 invalid-argument'
    ])
  })
})

test.each([
  [{src: {entrypiont: 'a'}}, 'line 3: Unknown key `src.entrypiont`. Did you mean `entrypoint`?'],
  [{entrypoint: 'a'}, 'Did you mean `src.entrypoint`?'],
  [{src: {templates: './t'}}, '`src.templates` must be a list, not `./t`. Write `["./t"]`.'],
  [{output: {type: 'htm5'}}, 'Did you mean `html5`?'],
  [{contentPlugins: ['waeve']}, 'Did you mean `weave`?'],
  [{presett: 'gfm'}, 'Did you mean `preset`?'],
  [{breaks: 1}, 'The option `breaks` cannot be a number'],
  [{src: {preamble: 'x.html'}}, '`src.preamble` names `x.html`, which does not exist.'],
  [{url: 'example.com'}, '`url` must be a whole URL']
])('%j is refused', (configuration, reason) => {
  writeAll({'c.json': configuration, 'index.md': ''})
  expect(emdd(['site', '--config', 'c.json'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(reason)
  })
})

test('with no configuration, what pages refer to is copied, and what that refers to', () => {
  writeAll({
    'docs/index.md': '---\nlinks: [s.css]\n---\n![](a%20b.png) <img srcset="c.png 2x"> [x](.env)',
    'docs/s.css': '@import "t.css"; a{background: url(img/d.png?1)}',
    ...Object.fromEntries(
      ['a b.png', 'c.png', 't.css', 'img/d.png', 'unused.png', '.env'].map((it) => [
        `docs/${it}`,
        ''
      ])
    )
  })
  expect(emdd(['site', 'docs']).stderr).toContain(
    'docs/index.md:4:40 warning: `.env` leads nowhere'
  )
  expect(listing('docs/build')).toEqual(
    [...themeFiles, 'a b.png', 'c.png', 'img/d.png', 'index.html', 's.css', 't.css'].sort()
  )
})

test('ignored files and drafts are left out, and a draft does not run', async () => {
  const draft = '@js(expr="oops");'
  writeAll({
    'index.md': '',
    'a.md': `---\ndraft: true\n---\n${draft}`,
    'b.md': `# B\n\n${draft}\n\n@docArgs(draft);`,
    'old/c.md': '',
    'sub/d.wip.md': '',
    'sub/E.MD': ''
  })
  await build({src: {ignore: ['./old/', '*.wip.md']}})
  expect(listing()).toEqual(['index.html', 'sub/E.html'])
})

describe('the index', () => {
  test('is asked for', async () => {
    writeAll({'a.md': ''})
    expect(summaryOf((await build()).messages)).toEqual([':0 missing-index'])
    expect(await failureOf(build({src: {entrypoint: ''}}))).toEqual([':0 missing-index'])
    expect(await failureOf(build({src: {entrypoint: 'x.md'}}))).toEqual([':0 missing-index'])
    writeAll({'index.html': 'own'})
    expect((await build({src: {entrypoint: '', copyFilesOfType: []}})).messages).toEqual([])
    expect(read('build/index.html')).toBe('own')
    expect(summaryOf((await build({src: {entrypoint: 'x.md'}})).messages)).toEqual([
      ':0 missing-index'
    ])
  })

  test('keeps its links when it comes from a folder', async () => {
    writeAll({
      'sub/home.md': '[b](b.md) ![](i.png) [c](../c.md) [self](home.md#top)',
      'sub/b.md': '',
      'c.md': '',
      'sub/i.png': ''
    })
    expect((await build({src: {entrypoint: 'sub\\home.md'}})).messages).toEqual([])
    expect(read('build/index.html').match(/(?<=(?:href|src)=")[^"]*/g)).toEqual([
      'sub/b.html',
      'sub/i.png',
      'c.html',
      'index.html#top'
    ])
  })
})

test('the lists give a phase to modules, and leave out the built-ins that they do not name', async () => {
  writeAll({
    'index.md': `@last(); @js(expr="context.n = (context.n ?? 0) + 1"); @first(); @lit(value="x"); @weave(name="t");\n\n${fenced('template(name="t")', 'T')}`,
    'first.mjs': "export default {name: 'first', transform(_, doc) { doc.context.n = 5 }}",
    'last.ts': "export const last = {name: 'last', transform: (_: unknown, doc) => doc.context.n}"
  })
  const {messages} = await build({
    preProcessors: ['./first.mjs'],
    contentPlugins: ['js', 'weave'],
    postProcessors: ['./last.ts']
  })
  expect(read('build/index.html')).toBe('<p>6 6  @lit(value="x"); T</p>\n')
  expect(summaryOf(messages)).toEqual(['index.md:1 unknown-plugin'])
  expect(messages[0].reason).toContain("`lit` is in none of the site's plugin lists")
})

test('each page has its own context', async () => {
  const page = '@js(expr="context.list.push(1)");'
  writeAll({'index.md': page, 'a.md': page})
  await build({context: {list: []}})
  expect([read('build/index.html'), read('build/a.html')]).toEqual(['1\n', '1\n'])
})

describe('layouts', () => {
  const templates = {
    't/all.emdd':
      fenced(
        'template(name="post" args="content title by?")',
        '<h6>@title; @by;</h6>@toc(exclude="h6");<main>@content;</main>'
      ) +
      fenced(
        'template(name="whole" args="content")',
        '<!doctype html>\n<html><body class="a">\n\n@content;<a href="/index.md">@js(expr="context.x");</a></body></html>'
      ) +
      fenced('template(name="empty")', 'nothing')
  }
  const configuration = {output: {}, layout: 'post', src: {templates: ['t']}}

  test('are chosen by the page or the site, and filled with content and arguments', async () => {
    writeAll({
      ...templates,
      'index.md': '---\nby: <me>\n---\n# A & B\n\n```\n@js(expr="1");\n\n\nx\n```',
      'whole.md': '---\nlayout: whole\n---\n@js(value="context.x = 7");\n\nHi',
      'none.md': '---\nlayout: false\n---\nHi',
      'own.md': `@docArgs(layout="mine");\n\nHi\n\n${fenced('template(name="mine" args="content" format="markdown")', '> @content;')}`
    })
    expect((await build(configuration)).messages).toEqual([])
    expect(read('build/index.html')).toMatch(
      /<body>\n<h6[^>]*>A &amp; B &lt;me&gt;<\/h6><ul class="toc"><li class="h1-toc"><a href="#a--b">.*<main><h1 id="a--b">.*\n<pre><code>@js\(expr="1"\);\n\n\nx\n/
    )
    expect(read('build/whole.html')).toBe(
      '<!doctype html>\n<html><body class="a">\n\n<p>Hi</p><a href="/index.html">7</a></body></html>\n'
    )
    expect(read('build/none.html')).toContain('<body>\n<p>Hi</p>\n</body>')
    expect(read('build/own.html')).toContain('<blockquote>\n<p>Hi</p>\n</blockquote>')
    expect(listing()).not.toContain('emdd-theme.css')
  })

  test('report their faults at the right place, once', async () => {
    const use = (name) => `\n@docArgs(layout="${name}");`
    writeAll({
      ...templates,
      't/bad.md': `\n\n${fenced('template(name="bad" args="content")', '@content;\n@js(expr="oops");')}`,
      'index.md': use('psot'),
      'a.md': use('empty'),
      'b.md': use('bad'),
      'c.md': use('bad')
    })
    expect(await failureOf(build(configuration))).toEqual([
      'a.md:2 invalid-argument',
      't/bad.md:6 js-error',
      'index.md:2 unknown-template'
    ])
  })
})

test('site.pages serves indexes and feeds, under url and base', async () => {
  writeAll({
    'index.md':
      '@js(expr="site.pages.map((it) => html`<a href=\'${it.url}\'>${it.title} ${it.docArgs.n}</a>`)");\n\n[a](/posts/a%20b.md)',
    'posts/a b.md': '---\nn: 1\n---\n# First *post*\n\ntext',
    'posts/draft.md': '---\ndraft: true\n---',
    'feed.emdd': `---\noutputFile: feed.xml\n---\n${fenced('js()', 'return html`<?xml version="1.0"?>\n<rss>${site.pages.map((it) => html`<link>${site.origin + it.url}</link><pubDate/>`)}</rss>`')}`
  })
  expect((await build({url: 'https://example.com', base: 'docs'})).messages).toEqual([])
  expect(read('build/index.html')).toBe(
    '<a href="/docs/">index </a><a href="/docs/posts/a%20b.html">First post 1</a>\n<p><a href="/docs/posts/a%20b.html">a</a></p>\n'
  )
  const urls = ['https://example.com/docs/', 'https://example.com/docs/posts/a%20b.html']
  expect(read('build/sitemap.xml').match(/(?<=<loc>)[^<]*/g)).toEqual(urls)
  expect(read('build/feed.xml')).toBe(
    `<?xml version="1.0"?>\n<rss>${urls.map((it) => `<link>${it}</link><pubDate/>`).join('')}</rss>\n`
  )
})

test('a link to a missing page, anchor or image is a warning at its line', async () => {
  writeAll({
    'index.md': [
      '[ok](sub/) [ok](sub/%C3%A9%20%23.md?x#a-1) [ok](#) [ok](https://example.com/a.md) `[code](no.md)`[^1]',
      '[page](no.md)',
      '[anchor](sub/index.md#titel)',
      '![image](no.png)',
      '<div>\n<a href="raw.md">a</a></div>',
      '[again](no.md) [out](../x.md)',
      '@include(src="./_part.md");',
      '[^1]: [note](notes.txt)'
    ].join('\n\n'),
    '_part.md': '\n\n\n[in a part](part.md)',
    'notes.txt': '',
    'sub/index.md': '# Title',
    'sub/é #.md': '# A\n\n# A'
  })
  const {messages} = await build({src: {copyFilesOfType: []}})
  expect(summaryOf(messages).sort()).toEqual(
    ['_part.md:4', ...[10, 12, 12, 16, 3, 5, 7].map((it) => `index.md:${it}`)].map(
      (it) => `${it} broken-link`
    )
  )
  expect(messages.join()).toMatch(/no id `titel`. Did you mean `title`\?.*Add `"txt"` to/)
  expect(read('build/index.html')).toContain('"sub/%C3%A9%20%23.html?x#a-1"')
  expect(read('build/index.html')).toContain('"https://example.com/a.md"')
})

test('a name is an anchor only on a link', async () => {
  writeAll({
    'index.md': '[a](#a)\n\n[b](#b)\n\n[c](#viewport)\n\n<A NAME=a></A> <input name="b">'
  })
  const {messages} = await build({output: {type: 'html5'}})
  expect(read('build/index.html')).toContain('<meta name="viewport"')
  expect(summaryOf(messages)).toEqual(['index.md:3 broken-link', 'index.md:5 broken-link'])
})

test.each([2 ** 20 - 1, 2 ** 20, 2 ** 20 + 1])(
  'a page of %i bytes is read to its end',
  async (size) => {
    const page = (end) => `\n\n${end}`.padStart(size, 'word\n')
    writeAll({'index.md': page('one'), 'draft.md': page('@docArgs(draft="true");')})
    await build()
    expect(listing()).toEqual(['index.html'])
    writeAll({'index.md': page('two')})
    await build()
    expect(read('build/index.html')).toMatch(/<p>two<\/p>\n?$/)
  }
)

test('ref takes its text from a page, a heading or an equation', async () => {
  writeAll({
    'index.md':
      '# Home\n\n@ref(to="a.md"); @ref(to="a.md#x--42"); @ref(to="a.md#two");\n@ref(to="a.md#no");',
    'a.md': `# A\n\n## *x* < @js(expr="6 * 7");\n\n@ref(to="index.md#home"); @ref(to="#one");\n\n${fenced('math(label="one")', 'a')}${fenced('math(label="two")', 'b^2')}`
  })
  expect(summaryOf((await build()).messages)).toEqual(['index.md:4 broken-link'])
  expect(read('build/index.html')).toContain(
    '<a href="a.html">A</a> <a href="a.html#x--42">x &lt; 42</a> <a href="a.html#two">(2)</a>\n<a href="a.html#no">a.md#no</a>'
  )
  expect(read('build/a.html')).toMatch(
    /"index.html#home">Home<.*"#one">\(1\)<.*id="two".*<msup>.*\(2\)/s
  )

  writeAll({
    'a.md': `${fenced('math(label="x")', 'a')}${fenced('math(label="x")', 'a')}${fenced('math()', '\\nope')}`
  })
  expect(await failureOf(build())).toEqual(['a.md:5 invalid-argument', 'a.md:11 invalid-data'])
})

test('init writes a site that builds with no warning, and replaces nothing', () => {
  expect(emdd(['init', 'my site']).status).toBe(0)
  expect(emdd(['site', 'my site', '--strict']).status).toBe(0)
  expect(read('my site/build/guide/computing.html')).toContain('28.27')
  expect(read('my site/build/guide/computing.html')).toContain('>42</td>')
  expect(read('my site/build/index.html')).toContain('This site by Ann')
  writeAll({'my site/index.md': 'mine'})
  expect(emdd(['init', 'my site'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('would replace')
  })
  expect(read('my site/index.md')).toBe('mine')
})

test('a source folder that was once the output folder stays a source, without what was written there', async () => {
  writeAll({'index.md': '![](a.png)', 'a.png': 'a', 'docs/a.md': 'A'})
  await build({output: {type: 'html', directory: 'docs'}})
  await build({src: {copyFilesOfType: ['png']}})
  expect(listing()).toEqual(['a.png', 'docs/a.html', 'index.html'])
})

test('the page for a missing address has URLs that work at any address', async () => {
  writeAll({'index.md': 'A', 'a.png': 'a', '404.md': '[a](index.md) ![](a.png) [b](#top)'})
  await build({base: '/in/'})
  expect(snapshot('build')['404.html']).toBe(
    '<p><a href="/in/index.html">a</a> <img src="/in/a.png" alt=""> <a href="#top">b</a></p>\n'
  )
})

test('a broken link in an included file is placed there, though prose names the target too', async () => {
  writeAll({
    'index.md': '@include(src="sub/_a.md");\n\nSee gone.md.',
    'sub/_a.md': 'a\n\n[b](../gone.md)'
  })
  expect(summaryOf((await build()).messages)).toEqual(['sub/_a.md:3 broken-link'])
})

test('typos in `navigation`, `theme` and `draft` are named', async () => {
  writeAll({'index.md': 'A', 'guide/start.md': 'B'})
  const {messages} = await build({navigation: ['guide/', 'guide/strat.md', './index.md']})
  expect(messages.map(String)).toEqual([expect.stringContaining('Did you mean `guide/start.md`?')])
  expect(await failureOf(build({theme: 'false'}))).toContain('not the string `false`')
  writeAll({'secret.md': '---\ndraft: yes\n---'})
  expect(await failureOf(build())).toEqual(['secret.md:0 invalid-data'])
})

test('URLs in styles are followed as links are', async () => {
  const kept = `<!-- <style>a{b:url(/no.png)}</style> -->\n<script>"<style>url(/no.png)"</script>`
  writeAll({
    'index.md': `<p style="a:url(&quot;/a.png&quot;);b:url(#id)">\n\n<style>\n/* url(no.png) */ a{b:url( /b%281%29.png );c:url('gone.png')}\n</style>\n\n${kept}\n\n[c](c.html)`,
    'c.html': '<style>a{b:url(d.png)}</style><p style="a:url(e.png)">',
    ...Object.fromEntries(['a', 'b(1)', 'd', 'e', 'no'].map((it) => [`${it}.png`, '']))
  })
  const {messages} = await build({base: '/x/'})
  expect(summaryOf(messages)).toEqual(['index.md:4 broken-link'])
  expect(listing()).toEqual(['a.png', 'b(1).png', 'c.html', 'd.png', 'e.png', 'index.html'])
  for (const part of ['url(&quot;/x/a.png&quot;);b:url(#id)', 'url( /x/b%281%29.png )', kept])
    expect(read('build/index.html')).toContain(part)
})

test('a link follows its page to an outputFile, and back', async () => {
  const link = async (feed) => {
    writeAll({'sub/feed.md': feed})
    expect((await build()).messages).toEqual([])
    return /href="(.*?)"/.exec(read('build/index.html'))[1]
  }
  writeAll({'index.md': '[a](sub/feed.md)'})
  expect([await link('a'), await link('---\noutputFile: all.xml\n---'), await link('a')]).toEqual([
    'sub/feed.html',
    'sub/all.xml',
    'sub/feed.html'
  ])
})

test('a path to a source starts with `base` only if no folder has that name', async () => {
  writeAll({'index.md': '[a](/docs/x.md) [b](/docs/x.html)', 'x.md': ''})
  const urls = async () => {
    await build({base: '/docs/'})
    return read('build/index.html').match(/(?<=href=")[^"]*/g)
  }
  expect(await urls()).toEqual(['/docs/x.html', '/docs/x.html'])
  writeAll({'docs/x.md': ''})
  expect(await urls()).toEqual(['/docs/docs/x.html', '/docs/x.html'])
})

test('a link to a draft says that it is one', async () => {
  writeAll({'index.md': '[a](a.md)', 'a.md': '---\ndraft: true\n---'})
  expect((await build()).messages[0].reason).toContain('`a.md` is not published. It is a draft')
})

test('a module that cannot be parsed is named', () => {
  writeAll({'index.md': fenced('js()', "import './a.mjs'"), 'a.mjs': 'let let'})
  expect(emdd(['site']).stderr).toMatch(/^index.md:3:1 error: .*SyntaxError.* in `.\/a.mjs`/)
})

test('a style element is followed to the end if it is open, and not within an attribute', async () => {
  const kept = '<p title="<style>url(/no.png)</style>">'
  writeAll({'index.md': `${kept}\n\n<STYLE media="a">a{b:url(/a.png)}`, 'a.png': ''})
  expect((await build({base: '/x/'})).messages).toEqual([])
  expect(read('build/index.html')).toBe(`${kept}\n<STYLE media="a">a{b:url(/x/a.png)}\n`)
})
