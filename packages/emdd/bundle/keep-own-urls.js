import {readFileSync} from 'node:fs'
import {join, posix, relative, sep} from 'node:path'
import {here, outdir} from './paths.js'

/** What a module loads on demand must still be found from where that module really is. */
export const keepOwnUrls = {
  name: 'keep-own-urls',
  setup({onLoad, onResolve}) {
    onResolve({filter: /[\\/](?:on-demand\.cjs|quickjs\.js)$/}, ({path, resolveDir}) => ({
      path: relative(outdir, join(resolveDir, path)).replaceAll(sep, '/'),
      external: true
    }))

    onLoad({filter: /[\\/]dist[\\/].*\.js$/}, ({path}) => {
      const [folder, dist, ...within] = relative(join(here, '..'), path).split(sep)
      if (folder === '..' || dist !== 'dist') return undefined
      const url = `new URL('${posix.join('../../..', folder, dist, ...within)}', bundleUrl).href`
      return {contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', url)}
    })
  }
}
