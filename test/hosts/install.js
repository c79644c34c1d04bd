// Copies the example projects, and installs them with emdd's tarball in place of the repository.
import {execFileSync} from 'node:child_process'
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync
} from 'node:fs'
import {tmpdir} from 'node:os'
import {basename, join} from 'node:path'
import {env, pack, repository} from '../install/npm.js'

export default function install({provide}) {
  const folder = mkdtempSync(join(tmpdir(), 'emdd-hosts-'))
  const emdd = `file:${pack(folder)}`
  const examples = join(repository, 'examples')
  const workspaces = readdirSync(examples).filter((it) =>
    existsSync(join(examples, it, 'package.json'))
  )
  const filter = (path) => !['node_modules', 'dist', '_site'].includes(basename(path))

  for (const name of workspaces) {
    const path = join(folder, name, 'package.json')
    cpSync(join(examples, name), join(folder, name), {recursive: true, filter})
    writeFileSync(path, readFileSync(path, 'utf8').replace('"file:../.."', JSON.stringify(emdd)))
  }

  const devDependencies = {'@types/react': '^19.0.0'}
  writeFileSync(join(folder, 'package.json'), JSON.stringify({workspaces, devDependencies}))
  execFileSync('npm', ['install', '--no-audit', '--no-fund'], {cwd: folder, env, stdio: 'pipe'})
  provide('folder', folder)
  return () => rmSync(folder, {recursive: true})
}
