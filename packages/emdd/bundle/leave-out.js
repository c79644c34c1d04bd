import {join, relative, sep} from 'node:path'
import {outdir} from './paths.js'

const libraries =
  /^(?:send|string-width|tinyglobby|vscode-languageserver|import-meta-resolve|shiki|@shikijs|rehype-katex|(?:mdast-util|micromark-extension)-math)\b/
const ownFiles = /\/(?:features\/(?:math|shiki)\.js|quickjs\.js|on-demand\.cjs)$/
/** Any site needs some of these, and each would load hundreds of modules that the bundle holds. */
const features = /[\\/]core[\\/]dist[\\/]modules$/

/** What is large and loaded on demand stays where it is installed. */
export const leaveOut = {
  name: 'leave-out',
  setup({onResolve}) {
    onResolve({filter: libraries}, () => ({external: true}))

    onResolve({filter: ownFiles}, ({path, resolveDir}) => {
      if (path.endsWith('.cjs') && features.test(resolveDir)) return undefined
      return {path: relative(outdir, join(resolveDir, path)).replaceAll(sep, '/'), external: true}
    })
  }
}
