// An esbuild plugin that takes out what a bundler cannot tell to be unused.
import {readFileSync} from 'node:fs'
import {parse} from 'acorn'
import {codes, constants, types} from 'micromark-util-symbol'

const symbols = {codes, constants, types}

/** Of these indexes, only the listed parts are used. */
const indexes = [
  [/json5.lib.index\.js$/, "exports.parse = require('./parse')"],
  [
    /mdast-util-to-markdown.lib.handle.index\.js$/,
    "import {heading} from './heading.js'; import {root} from './root.js'; export const handle = {heading, root}"
  ]
]

/** js-yaml builds every schema, and its writer's patterns, as it loads. None of that has an effect. */
function withPureVariables(code) {
  const values = parse(code, {ecmaVersion: 'latest', sourceType: 'module'})
    .body.flatMap(({declarations = []}) => declarations.flatMap(({init}) => init ?? []))
    .filter(({type}) => !/Literal$|Function|Class/.test(type) || type === 'TemplateLiteral')
  return values.reduceRight(
    (text, {start, end}) =>
      `${text.slice(0, start)}/* @__PURE__ */ (() => (${text.slice(start, end)}))()${text.slice(end)}`,
    code
  )
}

/** As micromark's own production build does. */
function withValuesOfSymbols(code) {
  if (!code.includes("'micromark-util-symbol'")) return code
  return code.replace(/(?<![\w.])(codes|constants|types)\.(\w+)/g, (written, table, name) =>
    Object.hasOwn(symbols[table], name) ? JSON.stringify(symbols[table][name]) : written
  )
}

/** TypeScript writes an enum as an object that names each member twice, and that no minifier folds. */
function withValuesOfEnums(code) {
  const definition = /^var (\w+);\n\(function \(\1\) \{\n([\s\S]*?)^\}\)\(.*\n/gm
  const values = new Map()
  const rest = code.replace(definition, (_, name, members) => {
    for (const [, key, value] of members.matchAll(/\["(\w+)"\] = (\d+)\]/g))
      values.set(`${name}.${key}`, value)
    return ''
  })
  return rest.replace(/\b\w+\.\w+\b/g, (written) => values.get(written) ?? written)
}

const changes = [
  [/js-yaml\.mjs$/, withPureVariables],
  [/htmlparser2.dist.(?:Parser|Tokenizer)\.js$/, withValuesOfEnums],
  [/(?:emdd|limits).dist.*\.js$/, withValuesOfSymbols]
]

export const trim = {
  name: 'trim',
  setup({onLoad}) {
    for (const [filter, contents] of indexes) onLoad({filter}, () => ({contents}))
    for (const [filter, change] of changes)
      onLoad({filter}, ({path}) => ({contents: change(readFileSync(path, 'utf8'))}))
  }
}
