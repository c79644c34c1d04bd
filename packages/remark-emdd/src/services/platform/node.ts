import {readdirSync, readFileSync, realpathSync, statSync} from 'node:fs'
import {isAbsolute, relative, resolve, sep} from 'node:path'
import onDemand from './on-demand.cjs'
import type {Platform} from './platform.js'
import {withRequire} from './with-require.js'

export const platform: Platform = {
  loadCsv: () => withRequire(onDemand.csv),
  loadYaml: () => withRequire(onDemand.yaml),

  files: {
    resolve,
    relative: (from, to) => relative(from, to).replaceAll(sep, '/'),
    read: (path) => readFileSync(path),

    list(path) {
      try {
        return readdirSync(path)
      } catch {
        return []
      }
    },

    sizeOf(path) {
      const stats = statSync(path)
      if (stats.isFile() || stats.isDirectory()) return stats.size
      throw new Error('it is no ordinary file')
    },

    isInside(folder, path) {
      const way = relative(folder, path)
      return way.split(sep)[0] !== '..' && !isAbsolute(way)
    },

    realPath(path) {
      try {
        return realpathSync(path)
      } catch {
        return path
      }
    }
  }
}
