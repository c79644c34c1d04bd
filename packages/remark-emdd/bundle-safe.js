// `safe` is for browsers, where size counts. It is built again as one file, in which the parsers in `slim/`
// take the place of the largest libraries.
import {readdirSync, readFileSync} from 'node:fs'
import {join, resolve} from 'node:path'
import {build} from 'esbuild'
import {trim} from './trim-safe.js'

const replacements = [
  [/^github-slugger$/, 'slug.ts'],
  [/^parse5$/, 'html.ts'],
  [/^entities\/decode$|\/html-trial\.js$/, 'unused.ts'],
  [/\/yaml-(?:body|file)\.js$/, 'yaml.ts'],
  [/\/shallow-parser\.js$/, 'expression.ts'],
  [/\/variable-name\.js$/, 'names.ts'],
  [/\/files\/(?:read|as-markdown)\.js$/, 'files.ts'],
  [/\/split-rows\.js$/, 'split-rows.ts'],
  [/\/lib\/unicode$/, 'json5-letters.cts']
]
const inlined = [
  'htmlparser2',
  'js-yaml',
  'json5',
  'mdast-util-to-markdown',
  'mdast-util-to-string'
]
const slim = {
  name: 'slim',
  setup({onResolve}) {
    for (const [filter, name] of replacements)
      onResolve({filter}, () => ({path: resolve('slim', name)}))
    // The host's own copies of the other libraries serve.
    onResolve({filter: /^[@\w]/}, ({path, kind}) => {
      const isOwn =
        kind === 'entry-point' ||
        /emdd|^dom|^entities/.test(path) ||
        inlined.some((it) => path.startsWith(it))
      return isOwn ? undefined : {external: true, sideEffects: false}
    })
  }
}

const licences = inlined.map((name) => {
  const entry = import.meta.resolve(name)
  const root = new URL(`${entry.slice(0, entry.lastIndexOf(`/${name}/`))}/${name}/`)
  const file = readdirSync(root).find((it) => /^licen[cs]e/i.test(it))
  return `${name}\n\n${readFileSync(new URL(file, root), 'utf8')}`
})

await build({
  entryPoints: [join('dist', 'safe.js')],
  outfile: 'dist/safe.js',
  allowOverwrite: true,
  bundle: true,
  format: 'esm',
  platform: 'neutral',
  mainFields: ['main'],
  plugins: [slim, trim],
  banner: {js: `/* This file holds these libraries.\n\n${licences.join('\n')}*/`},
  logLevel: 'error'
})
