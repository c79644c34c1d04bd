// Node spends most of a short run finding and loading some 500 small modules, so the command is also
// built as a bundle. The library stays as it is.
import {readdirSync, readFileSync, writeFileSync} from 'node:fs'
import {join, posix, relative, sep} from 'node:path'
import {fileURLToPath} from 'node:url'
import {build} from 'esbuild'

const here = fileURLToPath(new URL('.', import.meta.url))
const outdir = join(here, 'dist/bundle')

/** What a module loads on demand must still be found from where that module really is. */
const keepOwnUrls = {
  name: 'keep-own-urls',
  setup({onLoad, onResolve}) {
    onResolve({filter: /[\\/]on-demand\.cjs$/}, ({path, resolveDir}) => ({
      path: relative(outdir, join(resolveDir, path)).replaceAll(sep, '/'),
      external: true
    }))

    onLoad({filter: /[\\/]dist[\\/].*\.js$/}, ({path}) => {
      const [folder, dist, ...within] = relative(join(here, '..'), path).split(sep)
      if (folder === '..' || dist !== 'dist') return undefined
      const url = `new URL('${posix.join('../../..', folder, dist, ...within)}', import.meta.url).href`
      return {contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', url)}
    })
  }
}

const {metafile} = await build({
  absWorkingDir: here,
  entryPoints: ['dist/cli/main.js'],
  outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  // Compiling is a third of a short run, and goes by the size. Names stay, for stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  platform: 'node',
  external: [
    'send',
    'string-width',
    'tinyglobby',
    'unist-util-inspect',
    'vscode-languageserver',
    'vscode-languageserver-textdocument'
  ],
  plugins: [keepOwnUrls],
  metafile: true,
  logLevel: 'warning'
})

const bundled = Object.keys(metafile.inputs).flatMap(
  (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []
)
const notices = [...new Set(bundled)].sort().flatMap((folder) =>
  readdirSync(join(here, folder))
    .filter((name) => /^licen[cs]e/i.test(name))
    .map(
      (name) =>
        `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(join(here, folder, name), 'utf8')}`
    )
)

writeFileSync(join(outdir, 'LICENSES.txt'), notices.join('\n\n'))
