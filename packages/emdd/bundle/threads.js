import {writeFileSync} from 'node:fs'
import {join} from 'node:path'
import {here, outdir} from './paths.js'

/** The modules of `@emdd/site` that render in a thread, where the bundle starts as much faster. */
const threads = {
  'render-worker': '../site/dist/build/render-worker.js',
  'watch-worker': '../site/dist/preview/watch-worker.js'
}

const branches = Object.entries(threads).map(
  ([name, path]) => `if (thread === '${name}') require('${path}'); else`
)

/** The launcher says which thread it is in, if any. */
export const entry = {
  contents: `${branches.join('\n')} require('./dist/cli/main.js')`,
  resolveDir: here
}

export function startThreadsFromBundle(code) {
  return Object.keys(threads).reduce(
    (text, name) => text.replace(`'./${name}.js', import.meta.url`, `'./${name}.js', bundleUrl`),
    code
  )
}

export function writeThreadLaunchers() {
  for (const name of Object.keys(threads))
    writeFileSync(join(outdir, `${name}.js`), `import '../cli/launch.js?${name}'\n`)
}
