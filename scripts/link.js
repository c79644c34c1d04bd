// `link.js ENTRY…` joins the compiled modules of the package in the working folder, as Node takes longer
// to find and load hundreds of them than to run them. Bundlers keep the modules, to drop those that are
// not used. Each entry is left as a re-export of `#entries/`, and the manifest chooses between the two.
import {mkdirSync, renameSync, writeFileSync} from 'node:fs'
import {dirname, relative, resolve, sep} from 'node:path'
import {build} from 'esbuild'
import {mapSpecifiers} from './specifiers.js'

const [dist, linked, unlinked] = ['dist', 'dist/linked', 'dist/unlinked'].map((it) => resolve(it))
const entries = process.argv
  .slice(2)
  .map((it) => ({in: resolve(dist, `${it}.js`), out: it.replaceAll('/', '-')}))
const wayTo = (path, from) => relative(from, path).replaceAll(sep, '/')

const keepApart = {
  name: 'keep-apart',
  setup({onResolve}) {
    onResolve({filter: /^[@\w]/}, ({kind}) =>
      kind === 'entry-point' ? undefined : {external: true}
    )

    // Other packages, and the files in which `require` has to be the real one.
    onResolve({filter: /^\./}, ({path, resolveDir}) => {
      const target = resolve(resolveDir, path)
      const isOwn = target.startsWith(dist + sep) && !target.endsWith('.cjs')
      return isOwn ? undefined : {path: wayTo(target, linked), external: true}
    })
  }
}

const {metafile} = await build({
  entryPoints: entries,
  outdir: linked,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  charset: 'utf8',
  plugins: [keepApart],
  metafile: true,
  logLevel: 'warning'
})

mkdirSync(unlinked)

for (const {in: path, out: name} of entries) {
  const {exports} = metafile.outputs[`dist/linked/${name}.js`]
  renameSync(path, resolve(unlinked, `${name}.js`))
  writeFileSync(path, `export {${exports.join(', ')}} from '#entries/${name}'\n`)
}

mapSpecifiers(unlinked, (specifier, path) => {
  const origin = entries.find(({out}) => path === resolve(unlinked, `${out}.js`)).in
  return specifier.startsWith('.')
    ? wayTo(resolve(dirname(origin), specifier), unlinked)
    : undefined
})
