import {readFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {join} from 'node:path'
import {here} from './paths.js'

/**
 * Sätteri's forty modules would take a quarter of a short run to load. The addon is still found from
 * where Sätteri is installed, and if that is another version, so are its modules.
 */
export const holdSatteri = {
  name: 'hold-satteri',
  setup({onLoad, onResolve}) {
    const folder = folderOfSatteri()
    if (!folder) return
    const {version} = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
    const entry = "createRequire(new URL('../../../core/', bundleUrl)).resolve('satteri')"

    onLoad({filter: /core[\\/]dist[\\/]modules[\\/]addon\.js$/}, () => ({
      contents: `import {createRequire} from 'node:module'
        import {requireApart} from './apart.js'
        export function requireAddon(name) {
          const {version} = createRequire(${entry})('../package.json')
          return version === '${version}' ? require('held-satteri') : requireApart(name)
        }`
    }))

    onResolve({filter: /^held-satteri$/}, ({path}) => ({path, namespace: 'held'}))
    onLoad({filter: /./, namespace: 'held'}, () => ({
      contents: "export {markdownToMdast} from './dist/compile.js'",
      resolveDir: folder
    }))

    onLoad({filter: /[\\/]satteri[\\/]index\.js$/}, ({path}) => {
      const url = `new URL('../index.js', urlOfPath(${entry})).href`
      return {
        contents: `import {pathToFileURL as urlOfPath} from 'node:url'
          ${readFileSync(path, 'utf8').replaceAll('import.meta.url', url)}`
      }
    })
  }
}

/** It is optional. */
function folderOfSatteri() {
  try {
    return join(createRequire(join(here, '../core/')).resolve('satteri'), '../..')
  } catch {
    return undefined
  }
}
