// `npm run pack [-- FOLDER]` writes a tarball that can be published for each public package.
import {execSync} from 'node:child_process'
import {cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {dirname, join, resolve} from 'node:path'
import {mapSpecifiers} from './specifiers.js'
import {entries, manifestIn, repository, workspaces} from './workspaces.js'

const destination = resolve(
  process.env.INIT_CWD ?? '.',
  process.argv[2] ?? join(repository, 'tarballs')
)
const staging = mkdtempSync(join(tmpdir(), 'emdd-pack-'))
const names = new Map(Array.from(entries, ([name, path]) => [path, name]))
const npmPack = (flags, cwd) =>
  JSON.parse(
    execSync(`npm pack --json --ignore-scripts ${flags}`, {
      cwd,
      encoding: 'utf8',
      maxBuffer: 2 ** 26
    })
  )

/** A copy of the files that npm would pack, without what serves only this repository. */
function stage(folder, files, copy) {
  for (const {path} of files) cpSync(join(folder, path), join(copy, path))
  const {
    private: _,
    scripts,
    devDependencies,
    workspaces,
    packageManager,
    ...manifest
  } = manifestIn(folder)
  writeFileSync(join(copy, 'package.json'), `${JSON.stringify(manifest, undefined, 2)}\n`)
}

try {
  const alone = workspaces.filter(({manifest}) => !manifest.private)
  const folders = [repository, ...alone.map(({folder}) => folder)]
  const listed = npmPack(`--dry-run ${folders.map((it) => JSON.stringify(it)).join(' ')}`, staging)

  for (const [index, folder] of folders.entries()) {
    const copy = join(staging, String(index))
    stage(folder, listed[index].files, copy)
    if (folder === repository) continue
    // Alone, a package finds the others by their names again.
    mapSpecifiers(copy, (it, path) => {
      const target = it.startsWith('.')
        ? resolve(dirname(folder + path.slice(copy.length)), it)
        : ''
      return target.startsWith(join(folder, 'dist')) ? undefined : names.get(target)
    })
  }

  mkdirSync(destination, {recursive: true})

  for (const {filename} of npmPack(folders.map((_, index) => `./${index}`).join(' '), staging)) {
    cpSync(join(staging, filename), join(destination, filename))
    console.log(join(destination, filename))
  }
} finally {
  rmSync(staging, {recursive: true})
}
