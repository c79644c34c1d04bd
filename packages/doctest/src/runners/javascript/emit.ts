import {dirname} from 'node:path'
import {pathToFileURL} from 'node:url'
import {full} from 'acorn-walk'
import {readImport} from 'remark-emdd/internal/read-import'
import type {Document} from '../../api/runner.js'
import type {Example} from '../../examples/example.js'
import {Syntax} from '../../languages/javascript-syntax.js'
import {resolveImport} from './modules.js'
import {claimsOf} from './subjects.js'

const quote = JSON.stringify

/** One module, in which an example is a block within those whose variables it has. */
export function emit(examples: Example[], document: Document): {extension: string; text: string} {
  const chains: Example[][] = []
  const sessions: Example[] = []
  let last: Example[] | undefined

  for (const example of examples.filter(({options}) => !options.setup && !options.teardown)) {
    last =
      ((example.options.continuation ?? document.options.continuation) && last) ||
      (example.steps ? sessions : [])
    if (last.length === 0) chains.push(last)
    last.push(example)
  }

  const having = (option: 'setup' | 'teardown') => examples.filter((it) => it.options[option])
  const rest = [...chains, ...having('teardown').map((it) => [it])].map((chain) =>
    nested(chain, document)
  )
  return {
    extension: 'mjs',
    text: `${preamble(examples, document)}\n${nested(having('setup'), document, rest.join('\n'))}`
  }
}

function preamble(examples: Example[], {path, isModule, options}: Document): string {
  const {env, globals, fixtures, configurationFile = ''} = options
  const configured = `(await import(${quote(pathToFileURL(configurationFile))})).default.test`
  const isCode = /\.[cm]?[jt]s$/.test(configurationFile)
  const lines = [
    "import {createRequire as $createRequire} from 'node:module'",
    `const require = $createRequire(${quote(path)})`,
    `const [__filename, __dirname] = ${quote([path, dirname(path)])}`,
    'const module = {exports: {}}',
    'process.chdir(__dirname)',
    env && `Object.assign(process.env, ${quote(env)})`,
    globals && `Object.assign(globalThis, ${isCode ? `${configured}.globals` : quote(globals)})`,
    isModule && `Object.assign(globalThis, await import(${quote(pathToFileURL(path))}))`,
    examples.some((it) => it.options.fixtures.includes('tmpdir')) &&
      "globalThis.tmpdir = require('node:fs').mkdtempSync(require('node:os').tmpdir() + '/emdd-test-')",
    fixtures &&
      `for (const [name, it] of Object.entries(${configured}.fixtures))\n  globalThis[name] = await (typeof it === 'function' ? it() : it.setup?.())`
  ]
  return `${lines.filter(Boolean).join('\n')}\n`
}

function nested([example, ...rest]: Example[], document: Document, innermost = ''): string {
  if (!example) return innermost
  const {steps, code, line, options} = example
  const pieces = steps?.filter((it) => !it.expected.flags?.SKIP) ?? [{code, expected: undefined}]
  const bodies = pieces.map(({code, expected}) => {
    const body = plainCode(code, example, document)
    return /^(?:Uncaught|\w*Error\b)/m.test(expected?.text ?? '') ? guarded(body) : body
  })
  const block = bodies.reduceRight(
    (inner, body) => `{\n${body}\n${inner}}\n`,
    nested(rest, document, innermost)
  )
  const lead = options.skipif ? `if (!(${options.skipif})) ` : ''
  return `// Line ${line}\n${lead}${options.xfail ? `${guarded(block)}\n` : block}`
}

function guarded(code: string): string {
  return `try {\n${code}\n} catch (error) { console.error(String(error)) }`
}

function plainCode(code: string, example: Example, {path}: Document): string {
  const urlOf = (specifier: string) => {
    try {
      return quote(resolveImport(specifier, path))
    } catch {
      return quote(specifier)
    }
  }

  try {
    const syntax = new Syntax(code, example.lang, example.codeLine)
    const last = syntax.program.body.at(-1)
    syntax.dropExports()

    for (const {statement, catches, form} of example.steps ? [] : claimsOf(syntax, example)) {
      if (!statement || !catches) continue
      syntax.wrap(statement, 'try { ', ' } catch (error) { console.error(String(error)) }')
      if (form !== 'arrow' && statement.type === 'VariableDeclaration')
        syntax.replace(statement.start, statement.start + statement.kind.length, 'var')
    }

    if (example.steps && last?.type === 'ExpressionStatement' && !code.startsWith('console.')) {
      syntax.insert(last.expression.start, 'console.dir((')
      syntax.insert(last.expression.end, '))')
    }

    full(syntax.program, (node) => {
      if (node.type === 'ImportExpression' && node.source.type === 'Literal')
        syntax.replace(node.source.start, node.source.end, urlOf(String(node.source.value)))
      if (node.type === 'MetaProperty' && node.meta.name === 'import')
        syntax.replace(
          node.start,
          node.end,
          `({url: ${quote(pathToFileURL(path))}, dirname: __dirname})`
        )
      if (node.type !== 'ImportDeclaration') return
      const {specifier, attributes, bindings} = readImport(node)
      const call = `await import(${urlOf(specifier)}${Object.keys(attributes).length > 0 ? `, {with: ${quote(attributes)}}` : ''})`
      const declarations = bindings.map(
        ({local, imported}) => `${imported ? `{${quote(imported)}: ${local}}` : local} = ${call}`
      )
      syntax.replace(
        node.start,
        node.end,
        declarations.length > 0 ? `const ${declarations.join(', ')};` : `${call};`
      )
    })

    return String(syntax)
  } catch (error) {
    return `throw new SyntaxError(${quote(`In the example at line ${example.line}: ${error}`)})`
  }
}
