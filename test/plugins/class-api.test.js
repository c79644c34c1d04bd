import * as emdd from 'emdd'
import {expect, test, vi} from 'vitest'

const {
  ContentTransformerPlugin,
  DocumentArgumentsTransformer,
  DocumentTransformerPlugin,
  EMDX,
  HtmlDocumentTransformer,
  HtmlTocPostProcessor,
  JSTransformer,
  LiteralTransformer,
  Parser,
  Plugin,
  TemplatePreProcessor,
  Tokeniser,
  Transpiler,
  WeaveProcessor,
  WeaveTemplatePlugin
} = emdd

const parse = (source, names) => new Parser(new Tokeniser(source, names).tokenise()).parse()
const template = '@template(name="t" args="a")\n```\n<p>@a;</p>\n```\n\n'

test('a program for emdd 0.10 gives what render gives', () => {
  const source = `@docArgs(title="T");\n\n# A\n\n@toc();\n\n${template}@js(name="d" defer value="return {a: '<'}");

@weave(name="t" argsSource="d");\n\nb @js(expr="1"); @lit(value="<br>");\n\n<p>@js(expr="2");</p>`
  const weave = new WeaveTemplatePlugin()
  const transpiler = new Transpiler(
    [
      new JSTransformer(),
      new LiteralTransformer(),
      new DocumentArgumentsTransformer(),
      weave,
      new TemplatePreProcessor(weave)
    ],
    [new HtmlTocPostProcessor()]
  )
  const blocks = parse(source, ['js', 'lit', 'template', 'weave', 'toc'])

  expect(transpiler.transpile(blocks)).toContain('<p>&#x3C;</p>\n<p>b 1 <br></p>\n<p>2</p>')
  expect(transpiler.transpile(blocks)).toBe(String(emdd.renderSync(source)))
  expect(transpiler.transpile(blocks, new HtmlDocumentTransformer())).toBe(
    String(emdd.renderSync(source, {to: 'html5'}))
  )
})

test('a name that is not listed stays text, and docArgs and docType are always on', () => {
  class Arguments extends DocumentTransformerPlugin {
    transform(content, args) {
      return JSON.stringify(args) + content
    }
  }

  const blocks = parse('@docArgs(a="1");\n\n@docType(b="2");\n\n@js(); <i title="@js();">', [])
  expect(new Transpiler([new JSTransformer()]).transpile(blocks, new Arguments())).toBe(
    '{"a":"1","b":"2"}<p>@js(); <i title="@js();"></p>'
  )
})

test('a listed name with no plugin is an error at its line', () => {
  expect(() => new Transpiler([]).transpile(parse('\n@js();', ['js']))).toThrow(
    expect.objectContaining({line: 2, reason: expect.stringContaining('no plugin named `js`')})
  )
})

test('a plugin of your own gets a block, and may run first', () => {
  const seen = []

  class Own extends ContentTransformerPlugin {
    transform(block) {
      seen.push(block)
      return `<b>${this.name} ${this.parameters}</b>`
    }
  }

  class Early extends Own {
    phase = 'pre'
  }

  const blocks = parse('@a(x="1")\n```\nbody\n```\n\n@b(value="v");', ['a', 'b'])
  expect(new Transpiler([new Own('a', ['x']), new Early('b', [])]).transpile(blocks)).toBe(
    '<b>a x</b>\n<b>b </b>'
  )
  expect(seen).toEqual([
    {identifier: 'b', parameters: [{name: 'value', value: 'v'}], value: {value: 'v'}},
    {identifier: 'a', parameters: [{name: 'x', value: '1'}], value: {value: 'body'}}
  ])
})

test('a built-in may be extended', () => {
  class Twice extends LiteralTransformer {
    transform(block) {
      return [super.transform(block), super.transform(block)]
    }
  }

  expect(new EMDX([new Twice()]).transpile('@lit(value="a");')).toBe('aa')
})

test('instances keep their context and their templates across documents', () => {
  const context = {n: 1}
  const weave = new WeaveTemplatePlugin(context)
  const js = new JSTransformer(context)
  const run = (source, plugins) =>
    new Transpiler(plugins).transpile(parse(source, ['js', 'template', 'weave']))

  run(`${template}@js(value="context.d = {a: ++context.n}");`, [
    js,
    new TemplatePreProcessor(weave)
  ])
  expect(run('@weave(name="t" argsSource="d");', [weave, new JSTransformer()])).toBe('<p>2</p>')
  expect(run('@js(expr="context.n");', [js])).toBe('2')
  expect(run('@js(expr="context.n ?? 0");', [new JSTransformer()])).toBe('0')
  expect(() => run('@weave(name="t");', [new WeaveTemplatePlugin()])).toThrow('No template')
})

test('a preamble and a postamble wrap the body', () => {
  const page = new HtmlDocumentTransformer('<h1>Site</h1><main>', '</main>')
  expect(page.transform('<h2>A</h2>', {links: ['a.css']})).toMatch(
    /<title>A<\/title>.*href="a.css".*<body>\n<h1>Site<\/h1><main><h2>A<\/h2><\/main>\n<\/body>/s
  )
})

test("a program for emdd 0.10's forerunner runs", () => {
  class Shout extends Plugin {
    constructor() {
      super('shout', [])
    }

    parseAtBlock(block) {
      return block.value.value.toUpperCase()
    }
  }

  const emdx = new EMDX([new emdd.JSPlugin(), new WeaveProcessor(), new Shout()])
  const source = `@docType(){\n  "title": "T"\n}\n\n@shout(){\n  a\n}\n\n${template}@weave(name="t" a="b");`
  expect(emdx.transpile(source, null, new emdd.HtmlDocTypePlugin())).toMatch(
    /<title>T<.*<body>\nA\n<p>b<\/p>/s
  )
  expect(emdx.transpile('@weave(name="t" a="c");')).toBe('<p>c</p>')
})

test.each([
  ['JSPlugin', JSTransformer],
  ['JSProcessor', JSTransformer],
  ['HtmlDocTypePlugin', HtmlDocumentTransformer],
  ['HtmlDocumentProcessor', HtmlDocumentTransformer],
  ['DocTypePlugin', DocumentTransformerPlugin],
  ['DocumentTransformationPlugin', DocumentTransformerPlugin]
])('%s is another name', (name, original) => {
  expect(emdd).toHaveProperty([name], original)
})

test('work that has to wait fails with a message that names render', () => {
  expect(() => new EMDX([new JSTransformer()]).transpile('@js(expr="await 1");')).toThrow(
    'Use `render`'
  )
})

test('warnings go to the console', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  new EMDX([new JSTransformer()]).transpile('a\n\nb @js(')
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/3:3.*malformed-call/))
  warn.mockRestore()
})
