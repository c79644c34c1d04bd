import {readFileSync} from 'node:fs'
import {join, posix, relative, sep} from 'node:path'
import {here} from './paths.js'
import {startThreadsFromBundle} from './threads.js'

/** What a module finds beside itself must still be found from where that module really is. */
export const keepOwnUrls = {
  name: 'keep-own-urls',
  setup({onLoad}) {
    onLoad({filter: /[\\/]dist[\\/].*\.js$/}, ({path}) => {
      const [folder, dist, ...within] = relative(join(here, '..'), path).split(sep)
      if (folder === '..' || dist !== 'dist') return undefined
      const url = `new URL('${posix.join('../../..', folder, dist, ...within)}', bundleUrl).href`
      const code = startThreadsFromBundle(readFileSync(path, 'utf8'))
      return {contents: code.replaceAll('import.meta.url', url)}
    })
  }
}
