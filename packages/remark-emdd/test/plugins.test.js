import {definePlugin, html, md, text} from 'remark-emdd'
import {describe, expect, test, vi} from 'vitest'
import {fenced, htmlOf, messagesOf, toHtml, toMdast, treeOf} from './pipeline.js'

const note = definePlugin({
  name: 'note',
  transform: ({args, body}, doc) => html`<aside>${doc.parse(body ?? args.text)}</aside>`
})

function recorder(definition = {}) {
  const calls = []
  const plugin = definePlugin({
    name: 'x',
    ...definition,
    transform: (call) => void calls.push(call)
  })
  return {calls, plugins: [plugin]}
}

describe('a call', () => {
  test('has its name, arguments, body, language and node', () => {
    const {calls, plugins} = recorder()
    htmlOf(`a @x(b="1" c);\n\n${fenced('@x()', 'd', 'css')}`, {plugins})

    expect(calls).toMatchObject([
      {name: 'x', args: {b: '1', c: 'true'}, body: null, lang: null, inline: true},
      {args: {}, body: 'd', lang: 'css', inline: false, node: {position: {start: {line: 3}}}}
    ])
  })

  const parameters = {
    label: {type: 'string', required: true},
    count: {type: 'number', default: 0},
    open: {type: 'boolean'},
    kind: {type: ['tip', 'warning'], default: 'tip'}
  }

  test('has typed arguments and defaults', () => {
    const {calls, plugins} = recorder({parameters})
    htmlOf('@x(label=""); @x(label="a" count="-1.5" open kind="warning");', {plugins})

    expect(calls.map(({args}) => args)).toStrictEqual([
      {label: '', count: 0, kind: 'tip'},
      {label: 'a', count: -1.5, open: true, kind: 'warning'}
    ])
  })

  test.each([
    ['', 'needs an argument: add `label="…"`'],
    ['lable="a"', 'Did you mean `label`? It takes `label`, `count`, `open`, `kind`.'],
    ['label toString', 'has no argument `toString`'],
    ['label count=" "', 'must be a number'],
    ['label open="no"', 'must be one of `true`, `false`, not `no`'],
    ['label kind="x"', 'must be one of `tip`, `warning`']
  ])('with (%s) is refused', async (args, reason) => {
    const {calls, plugins} = recorder({parameters})
    expect(await messagesOf(`@x(${args});`, {plugins})).toMatchObject([
      {ruleId: 'invalid-argument', reason: expect.stringContaining(reason)}
    ])
    expect(calls).toEqual([])
  })

  test.each([
    ['string', '<i>'],
    ['markup', '&lt;i&gt;'],
    ['code', '@v;'],
    [undefined, '@v;']
  ])('in a template has a body of type %s filled as %s', (type, filled) => {
    const {calls, plugins} = recorder({body: type, parameters: {a: {type: type ?? 'code'}}})
    const templates = {t: {args: 'v', format: 'markdown', body: fenced('@x(a="@v;")', '@v;')}}
    htmlOf('@weave(name="t" v="<i>");', {plugins, templates})
    expect(calls).toMatchObject([{args: {a: filled}, body: filled}])
  })
})

describe('phases', () => {
  function ordered() {
    const order = []
    const plugins = ['pre', 'content', 'post'].map((phase) =>
      definePlugin({
        name: phase,
        phase,
        transform({args}, doc) {
          order.push(phase + args.n)
          return args.then && doc.parse(args.then)
        }
      })
    )
    return {order, plugins}
  }

  test('run one after another, each in document order, in raw HTML too', () => {
    const {order, plugins} = ordered()
    const source = `@post(n="1"); @content(n="1"); @pre(n="1");

<p>@post(n="2"); @content(n="2"); @pre(n="2");</p>

> @pre(n="3" then="@content(n='3');");

@content(n="4" then="@post(n='3'); @content(n='6'); @pre(n='4' then=\\"@content(n='5');\\");");`

    expect(htmlOf(source, {plugins})).not.toContain('@')
    expect(order.join(' ')).toBe(
      'pre1 pre2 pre3 content1 content2 content3 content4 pre4 content6 content5 post1 post2 post3'
    )
  })

  test('a post plugin sees the results before it', () => {
    const heading = definePlugin({name: 'h', phase: 'post', transform: () => md`# A`})
    expect(htmlOf('@h();\n\n@toc();', {plugins: [heading]})).toContain('<a href="#a">A</a>')
  })

  test('a plugin may change the tree around it', () => {
    const shift = definePlugin({
      name: 'shift',
      transform(_, {tree}) {
        tree.children.shift()
        return 'x'
      }
    })
    expect(htmlOf('a\n\n@shift();\n\n@js(expr="1");', {plugins: [shift]})).toBe('x\n1')
  })

  test('the run waits for a promise, and keeps the order', async () => {
    const slow = definePlugin({
      name: 'slow',
      async transform(_, {context}) {
        await new Promise((done) => setTimeout(done, 1))
        context.a = 1
        return text('b')
      }
    })
    const file = await toHtml({plugins: [slow]}).process('@slow(); @js(expr="context.a");')
    expect(String(file)).toBe('<p>b 1</p>')
  })
})

describe('doc.parse', () => {
  const plugins = [note]

  test('gives Markdown with its calls resolved, footnotes and all', () => {
    const output = htmlOf(`${fenced('@note()', '*@js(expr="1");*[^n]')}[^n]: Foot`, {plugins})
    expect(output).toMatch(/^<aside>\s*<p><em>1<\/em><sup>.*<\/p>\s*<\/aside>/)
    expect(output).toContain('<p>Foot')
  })

  test('waits for nested calls by itself', async () => {
    const file = await toHtml({plugins}).process('@note(text="a @js(expr=\'await 1\');");')
    expect(String(file)).toMatch(/<p>a 1<\/p>/)
  })

  test('points messages into the real file', async () => {
    const source = '> @note()\n> ```\n> a\n>\n> b @js(expr="c"); @js(\n> ```'
    expect(await messagesOf(source, {plugins})).toMatchObject([
      {ruleId: 'malformed-call', line: 5, column: 20},
      {ruleId: 'js-error', line: 5, column: 15}
    ])
  })

  test('does so for a part of the body too, and otherwise points at the call', async () => {
    const parts = definePlugin({
      name: 'parts',
      transform: ({body}, doc) => [doc.parse(body.split('---\n')[1]), doc.parse('\n\n@toc(a);')]
    })
    expect(
      await messagesOf(`\n${fenced('@parts()', 'a\n---\nb @toc(b);')}`, {plugins: [parts]})
    ).toMatchObject([
      {line: 6, column: 3},
      {line: 2, column: 1}
    ])
  })

  test.each([fenced('@note()', '*@v;*'), '@note(text="*@v;*");'])(
    "keeps a template's values text in %j",
    (body) => {
      const templates = {t: {args: ['v'], format: 'markdown', body}}
      const output = htmlOf(`@weave(name="t" v="<b> _a_ @js(expr='1');");`, {plugins, templates})
      expect(output).toContain("<p><em>&#x3C;b> _a_ @js(expr='1');</em></p>")
    }
  )
})

describe('messages', () => {
  test('doc.warn reports at the call', async () => {
    const plugins = [definePlugin({name: 'x', transform: (_, doc) => doc.warn('Old')})]
    expect(await messagesOf('\na @x();', {plugins})).toMatchObject([
      {reason: 'Old', ruleId: 'plugin-warning', source: 'emdd', fatal: false, line: 2, column: 3}
    ])
  })

  test('a throw and a rejection are each a plugin-error with their cause', async () => {
    const cause = new RangeError('No')
    const plugins = [
      definePlugin({
        name: 'x',
        transform() {
          throw cause
        }
      }),
      definePlugin({name: 'y', transform: () => Promise.reject(cause)})
    ]
    const messages = await messagesOf('@y();\n\n@x();', {plugins})
    expect(messages.map(({ruleId, line}) => [ruleId, line])).toEqual([
      ['plugin-error', 1],
      ['plugin-error', 3]
    ])
    for (const message of messages) expect(message.cause).toBe(cause)
  })

  test('file.fail is reported once', async () => {
    expect(await messagesOf('@js(value="file.fail(\'No\')");')).toMatchObject([{reason: 'No'}])
  })

  test('a js-error has its column and its cause', async () => {
    const [message] = await messagesOf('- @js()\n  ```\n  const a = 1; missing()\n  ```')
    expect(message).toMatchObject({line: 3, column: 16, cause: expect.any(ReferenceError)})
  })

  test('a js-error from `eval` is at the call of `eval`', async () => {
    const [message] = await messagesOf('@js()\n```\nconst a = 1\nlet b = eval("missing")\n```')
    expect(message).toMatchObject({ruleId: 'js-error', line: 4, column: 9})
  })

  test.each([
    ['a @js(expr=“1”);', '`“` is a curly quote'],
    ['a @js(expr="1"\u00a0format="text");', 'no-break space (U+00A0)'],
    ['a @js(expr=1);', 'put the value of `expr` in quotes'],
    ['a @js(expr="1);', 'a quote is left open'],
    ['a @js(expr="1"', '`)` is missing'],
    ['a @js(expr="a"b");', '`b` follows the value of `expr`'],
    ['a @js(expr="1")', 'end it with `;`'],
    ['- a\n@js()\n```\n```', 'a blank line after any raw HTML, list or quote'],
    ['![@js();](a)', 'format="markdown"'],
    ['@Toc();', 'Did you mean `@toc`?'],
    ['@inclde()\n```\n```', 'Did you mean `@include`?']
  ])('%j says how to mend it', async (source, advice) => {
    expect(await messagesOf(source)).toMatchObject([{reason: expect.stringContaining(advice)}])
  })

  test('nesting works to a depth of 100', async () => {
    const body = '@js(expr="args.n > 1 ? null : 1");@weave(name="t" argsSource="next");'
    const run = (n) => {
      let left = n
      const context = {next: () => (left-- > 0 ? {n: left + 1} : [])}
      return messagesOf('@weave(name="t" argsSource="next");', {context, templates: {t: {body}}})
    }
    expect(await run(100)).toEqual([])
    expect(await run(101)).toMatchObject([{ruleId: 'too-deep'}])
  })
})

describe('options', () => {
  test('a plugin replaces the built-in of its name', () => {
    expect(htmlOf('@js();', {plugins: [definePlugin({name: 'js', transform: () => 'a'})]})).toBe(
      'a'
    )
  })

  test('builtins keeps the named ones, and the rest are text', () => {
    expect(htmlOf('a @js(expr="1"); @lit(value="b");', {builtins: ['lit']})).toBe(
      '<p>a @js(expr="1"); b</p>'
    )
  })

  test('context is new for each document, unless one is given', () => {
    const source = '@js(expr="context.n = (context.n ?? 0) + 1");'
    const twice = (processor) => [1, 2].map(() => String(processor.processSync(source)))
    expect(twice(toHtml())).toEqual(['1', '1'])
    expect(twice(toHtml({context: {}}))).toEqual(['1', '2'])
  })

  test("a document's template overrides the caller's, for that document only", () => {
    const processor = toHtml({templates: {t: {body: 'a'}}})
    const own = fenced('@template(name="t")', 'b')
    expect(String(processor.processSync(`${own}@weave(name="t");`))).toBe('b')
    expect(String(processor.processSync('@weave(name="t");'))).toBe('a')
  })

  test('scope adds names to js', () => {
    expect(htmlOf('@js(expr="site.name");', {scope: {site: {name: 'a'}}})).toBe('a')
  })

  test('resolve: false runs nothing, and still reports', () => {
    const processor = toMdast({resolve: false})
    const source = '@js(value="throw 1");\n\n<p>@js(expr="1");</p>\n\n@toc(a); @js('
    const tree = processor.parse(source)

    processor.run(structuredClone(tree), source, (error, result, file) => {
      expect(error).toBeUndefined()
      expect(result).toEqual(tree)
      expect(file.messages.map(({ruleId}) => ruleId)).toEqual([
        'malformed-call',
        'invalid-argument'
      ])
    })
    expect.assertions(3)
  })

  test.each([
    [{trusted: false}, 'Unknown option `trusted`'],
    [{plugin: []}, 'Did you mean `plugins`?'],
    [{plugins: {}}, 'must be an array, not an object'],
    [{plugins: [() => {}]}, 'Expected a plugin'],
    [{plugins: [{name: 'a b', transform() {}}]}, "A plugin's name"],
    [{plugins: [{name: 'a'}]}, 'needs a `transform`'],
    [{plugins: [{name: 'a', phase: 'late', transform() {}}]}, 'pre, content, post'],
    [{plugins: [{name: 'a', parameters: {b: {type: 'int'}}, transform() {}}]}, 'parameter `b`'],
    [{builtins: ['nope']}, '`nope` is no built-in'],
    [{templates: {t: 1}}, 'The template `t`'],
    [{scope: {'a, b': 1}}, 'no variable name']
  ])('%j is refused', (options, reason) => {
    expect(() => toHtml(options).freeze()).toThrow(reason)
  })
})

describe('document arguments', () => {
  test('front matter sets them, and docArgs wins', () => {
    const file = toHtml().processSync('---\na: 1\nb: 1\n---\n@docArgs(b="2");')
    expect(file.data.docArgs).toEqual({a: 1, b: '2'})
  })

  test('front matter that is only prose gets a warning', async () => {
    expect(await messagesOf('---\nNotice\n---')).toMatchObject([
      {ruleId: 'unused-front-matter', fatal: false}
    ])
  })

  test('bad front matter is reported at its line', async () => {
    expect(await messagesOf('---\na: 1\nb: c: d\n---')).toMatchObject([
      {ruleId: 'invalid-data', line: 3}
    ])
  })

  test.each([
    ['"__proto__": {a: 1}', ''],
    ['__proto__: {a: 1}', 'yaml']
  ])('%s changes no prototype', (body, lang) => {
    const {docArgs} = toHtml().processSync(fenced('@docArgs()', body, lang)).data
    expect(Object.getPrototypeOf(docArgs)).toBe(Object.prototype)
    expect(docArgs.a).toBeUndefined()
  })
})

test('a Markdown template is parsed once, however often it is woven', () => {
  const processor = toHtml({
    templates: {t: {args: 'a b', format: 'markdown', body: '[@a;](@b;) @a;'}}
  }).freeze()
  const parser = vi.spyOn(processor, 'parser')
  const output = processor.processSync(
    '@weave(name="t" a="1" b="2"); @weave(name="t" a="3" b="4");'
  )
  expect(String(output)).toBe('<p><a href="2">1</a> 1 <a href="4">3</a> 3</p>')
  expect(parser).toHaveBeenCalledTimes(2)
})

test('an html result is a string of HTML too', () => {
  expect(`${html`<p title="${'"'}">${['<', html`<br>`]}</p>`}`).toBe(
    '<p title="&quot;">&lt;<br></p>'
  )
})

test('a returned node is not changed', () => {
  const node = Object.freeze({type: 'emphasis', children: [{type: 'html', value: '<br>'}]})
  const tree = treeOf(toMdast({context: {node}}), '@js(expr="context.node");')
  expect(tree.children[0].children[0].type).toBe('emphasis')
  expect(node.children).toEqual([{type: 'html', value: '<br>'}])
})
