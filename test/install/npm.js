import {execFileSync} from 'node:child_process'
import {join} from 'node:path'
import {fileURLToPath} from 'node:url'

export const repository = fileURLToPath(new URL('../..', import.meta.url))

/** What `npm run` and Vitest set would make another project a part of this one. */
export const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(?:npm_config_local_prefix|npm_package_|NODE_ENV|VITEST)/.test(name)
  )
)

/** Pack a package as it is built, and give the tarball's path. */
export function pack(destination, cwd = repository) {
  const args = ['pack', '--silent', '--ignore-scripts', '--pack-destination', destination]
  return join(
    destination,
    execFileSync('npm', args, {cwd, env, encoding: 'utf8'}).trim().split('\n').at(-1)
  )
}
