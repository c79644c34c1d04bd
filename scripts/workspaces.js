import {readdirSync, readFileSync} from 'node:fs'
import {join} from 'node:path'
import {fileURLToPath} from 'node:url'

export const repository = fileURLToPath(new URL('..', import.meta.url))

export const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))

export const workspaces = readdirSync(join(repository, 'packages'))
  .map((name) => join(repository, 'packages', name))
  .map((folder) => ({folder, manifest: manifestIn(folder)}))

/** The file that each name of a workspace stands for, such as `@emdd/core/internal`. */
export const entries = new Map(
  workspaces.flatMap(({folder, manifest: {name, exports = {}}}) =>
    Object.entries(exports).flatMap(([subpath, target]) =>
      target.default ? [[name + subpath.slice(1), join(folder, target.default)]] : []
    )
  )
)
