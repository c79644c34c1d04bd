import {execFileSync} from 'node:child_process'
import {fileURLToPath} from 'node:url'
import safe from 'emdd/safe'
import {build} from 'esbuild'
import remarkParse from 'remark-parse'
import remarkStringify from 'remark-stringify'
import {unified} from 'unified'
import {describe, expect, test} from 'vitest'
import {everyFeature} from '../support/every-feature.js'

const cwd = fileURLToPath(new URL('../..', import.meta.url))
const node = (code) => execFileSync(process.execPath, ['-e', code], {cwd, encoding: 'utf8'}).trim()
const {source, expected} = everyFeature

test('require works, and in Node nothing but code has to wait', () => {
  const output = node(
    `console.log(String(require('emdd').renderSync(${JSON.stringify(source)}, {preset: 'full'})))`
  )
  expect(output).toMatch(expected)
  expect(node("console.log(require('emdd/remark').default.name)")).toBe('remarkEmdd')
})

// The inspector is told of every script that is loaded, however it was asked for.
const loaded = (document, options) =>
  node(`
    const session = new (require('node:inspector').Session)()
    session.connect()
    session.on('Debugger.scriptParsed', ({params}) => require('node:fs').writeSync(1, params.url + ' '))
    require('emdd').renderSync(${JSON.stringify(document)}, ${JSON.stringify(options)})
    session.post('Debugger.enable')`)

test('a feature is loaded only when it is on, and a grammar only when it is used', () => {
  const optional =
    /katex|shiki|smartypants|linkify|-directive|definition-list|sucrase|jiti|rehype-raw|jsx-runtime/

  expect(loaded('# $a$\n\n```js\nb\n```', {})).not.toMatch(optional)
  expect(loaded('a', {preset: 'full'})).not.toMatch(/shiki/)
  expect(loaded('```go\n```', {highlight: true}).match(/(?<=@shikijs\/langs\/dist\/)\w+/g)).toEqual(
    ['go']
  )
})

test.each([
  ['rehype-katex', '$a$', 'katex'],
  ['rehype-raw', '<b>a</b>', '<b>'],
  ['micromark-extension-directive', ':::a\n:::', 'class="a"'],
  ['shiki/langs/go.mjs', '~~~go\n~~~', 'shiki']
])('render waits for %s, which its host is still importing', (name, text, part) => {
  const code = `import('emdd').then(async ({render}) => {
    void import('${name}')
    for (let turn = 0; turn < 4; turn++) await new Promise(setImmediate)
    console.log(String(await render(${JSON.stringify(text)}, {preset: 'full', trust: 'none'})))
  })`
  expect(node(code)).toContain(part)
})

test.each([
  ['emdd', 'html'],
  ['emdd/parse', 'default'],
  ['emdd/remark', 'default'],
  ['emdd/safe', 'default']
])('%s is the same to `import`, `require` and the jiti 1 of Docusaurus', (name, key) => {
  // Without `requireCache: false`, Node would be handed jiti's copy.
  const code = `const load = require('jiti-1')(process.cwd() + '/a.js', {cache: false, requireCache: false})
    const loaded = [load('${name}'), require('${name}')]
    const found = require('url').pathToFileURL(require.resolve('${name}'))
    Promise.all([import('${name}'), import(found)]).then(([own, other]) => {
      const isSame = (it) => Object.keys(own).every((key) => it[key] === own[key])
      console.log(typeof own.${key}, [...loaded, other].map(isSame).join())
    })`
  expect(node(code)).toBe('function true,true,true')
})

async function forBrowser(name, options) {
  const stdin = {contents: `export {default} from '${name}'`, resolveDir: cwd}
  const settings = {
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    outdir: '/',
    write: false
  }
  return build({stdin, ...settings, metafile: true, logLevel: 'silent', ...options})
}

test('a bundle of emdd/remark has one QuickJS, and loads it and Sucrase late', async () => {
  const {outputs} = (await forBrowser('emdd/remark')).metafile
  const atOnce = new Set(Object.keys(outputs).filter((it) => it.endsWith('stdin.js')))
  for (const path of atOnce)
    for (const it of outputs[path].imports) if (it.kind === 'import-statement') atOnce.add(it.path)
  const inputsOf = (paths) => paths.flatMap((it) => Object.keys(outputs[it].inputs))
  expect(inputsOf([...atOnce]).filter((it) => /quickjs|sucrase/.test(it))).toEqual([])
  expect(
    inputsOf(Object.keys(outputs)).filter((it) => it.includes('emscripten-module'))
  ).toHaveLength(1)
})

describe('emdd/safe', () => {
  const logic =
    '@data(name="a")\n~~~csv\nb\n1\n2\n~~~\n\n@each(of={a}):\n- @print(value={item.b * 2});\n@end;'

  test('works where code cannot be made of a string', async () => {
    const {outputFiles, metafile} = await forBrowser('emdd/safe', {conditions: ['worker']})
    const [{text}] = outputFiles
    expect(outputFiles).toHaveLength(1)
    expect(text.match(/\b(?:Function|eval|import)\((?!\))|WebAssembly/)?.[0]).toBeUndefined()
    expect(
      Object.keys(metafile.inputs).filter((it) => /quickjs|sucrase|sandbox|runtime/.test(it))
    ).toEqual([])

    const script = `${text.replace(/export\{(.+) as default\};/, 'const safe = $1')}
      const [{unified}, ...[parse, write]] = await Promise.all(['unified', 'remark-parse', 'remark-stringify'].map((it) => import(it)))
      console.log(String(unified().use([parse.default, safe, write.default]).processSync(${JSON.stringify(logic)})))`
    const flags = ['--disallow-code-generation-from-strings', '--input-type=module']
    expect(String(execFileSync(process.execPath, flags, {cwd, input: script}))).toBe('* 2\n* 4\n\n')
  })

  test('refuses code and a higher trust, and sanitises results', async () => {
    const processor = (options) =>
      unified().use(remarkParse).use(safe, options).use(remarkStringify)
    await expect(processor().process('@js(expr="1");')).rejects.toMatchObject({
      ruleId: 'not-trusted'
    })
    expect(() => processor({trust: 'full'}).freeze()).toThrow('its trust cannot be `full`')
    expect(
      String(
        await processor().process('@lit()\n~~~\n<a href="javascript:b" onclick="c">d</a>\n~~~')
      )
    ).not.toMatch(/javascript|onclick/)
  })
})
