import {join} from 'node:path'
import {createProcessor, render, renderInline, renderSync} from 'emdd'
import {findExamples, runExamples} from 'emdd/doctest'
import remarkEmdd from 'emdd/remark'
import {buildSite} from 'emdd/site'
import vitePlugin from 'emdd/vite'
import vitestPlugin from 'emdd/vitest'
import remarkParse from 'remark-parse'
import remarkStringify from 'remark-stringify'
import {unified} from 'unified'
import {describe, expect, test} from 'vitest'
import {cwd, emdd, write} from '../support/command.js'

const code = '@js(expr="typeof process");'
const gettersOf = (members) =>
  Object.fromEntries(Object.entries(members).map(([name, it]) => [name, {get: () => it}]))

const ways = {
  inherited: (members) => Object.create(Object.create(members)),
  'getters of a class': (members) => {
    class Options {}
    Object.defineProperties(Options.prototype, gettersOf(members))
    return new Options()
  },
  'not enumerable': (members) => Object.defineProperties({}, gettersOf(members)),
  'without a prototype': (members) => Object.assign(Object.create(null), members)
}

const byProxy = (members) => new Proxy({}, {get: (_, name) => members[name]})

const entryPoints = {
  render: (options) => render(code, options),
  renderInline: (options) => renderInline(code, options),
  renderSync: (options) => renderSync(code, options),
  createProcessor: (options) => createProcessor(options).process(code),
  'a saved tree': async (_, way) => {
    const call = {type: 'emddBlock', name: 'js', args: {expr: '1'}, value: null, lang: null}
    const tree = JSON.stringify({type: 'root', children: [call]})
    return render(tree, way({from: 'mdast', trust: 'none'}))
  },
  remarkEmdd: (options) =>
    unified().use(remarkParse).use(remarkEmdd, options).use(remarkStringify).process(code),
  buildSite(_, way) {
    write('pages/a.md', code)
    const src = way({directory: join(cwd, 'pages')})
    return buildSite(way({trust: 'none', src, output: way({directory: join(cwd, 'out')})}))
  },
  'the plugin for Vite'(options) {
    write('a.emdd', code)
    const error = ({message}) => Promise.reject({ruleId: /\[([\w-]+)\]$/.exec(message)[1]})
    return vitePlugin(options).load.call({addWatchFile() {}, error}, join(cwd, 'a.emdd'))
  }
}

describe.each([...Object.entries(ways), ['behind a proxy', byProxy]])('options %s', (_, way) => {
  test.each(Object.keys(entryPoints))('reach %s', async (name) => {
    // A processor for no options is kept, and must not be taken for this one.
    await render(code)
    const run = async () => entryPoints[name](way({trust: 'none'}), way)
    await expect(run()).rejects.toMatchObject({ruleId: 'not-trusted'})
  })

  test('reach the limits', async () => {
    await expect(render(code, {limits: way({maxCalls: 0})})).rejects.toThrow('limits.maxCalls')
  })

  test('reach the example runner', async () => {
    const examples = findExamples('```js\nwhile (true);\n```')
    const {value} = await runExamples(examples, way({lang: ['sh']})).next()
    expect(value).toBeUndefined()
    expect(() => vitestPlugin(way({timeout: -1}))).toThrow('`test.timeout` must be')
  })
})

describe.each(Object.entries(ways))('members %s', (_, way) => {
  test('reach templates, the scope, handlers and the schema', async () => {
    const options = {
      templates: way({a: way({body: '*b*', format: 'markdown'})}),
      scope: way({c: 'd'}),
      handlers: way({thematicBreak: () => 'e'})
    }
    expect(String(await render('@weave(name="a"); @js(expr="c");\n\n***', options))).toBe(
      '<p><em>b</em> d</p>\ne'
    )
    expect(String(await render('*a*', {trust: 'none', sanitize: way({tagNames: ['p']})}))).toBe(
      '<p>a</p>'
    )
  })

  test('are checked for typos', async () => {
    await expect(render(code, way({trsut: 'none'}))).rejects.toThrow('Did you mean `trust`?')
  })
})

test('a class may have members of its own, and its methods keep their `this`', async () => {
  class Options {
    #base = '/docs/'
    get isPublished() {
      return true
    }
    transformUrl(url) {
      return this.#base + url
    }
  }

  expect(String(await render('[a](b)', new Options()))).toBe('<p><a href="/docs/b">a</a></p>')
})

test.each([
  ['a Map', new Map([['trust', 'none']])],
  ['a Promise', Promise.resolve({trust: 'none'})],
  ['a string', 'none'],
  ['an array', [['trust', 'none']]]
])('%s is refused, as it holds no options', async (kind, options) => {
  await expect(render(code, options)).rejects.toThrow(`must be an object, not ${kind}`)
  await expect(render(code, {limits: options})).rejects.toThrow(`must be an object, not ${kind}`)
  expect(() => unified().use(remarkEmdd, options).freeze()).toThrow(`not ${kind}`)
})

test('a configuration may export an instance', () => {
  write('emdd.config.mjs', "export default new (class { get trust() { return 'none' } })()")
  write('a.md', code)
  expect(emdd(['render', 'a.md'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('not-trusted')
  })
})
