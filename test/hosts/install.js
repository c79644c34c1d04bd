// Copies the example projects, and installs them with emdd's tarball in place of the repository. The
// lock file here pins all else. `UPDATE_LOCK=1 npm run test:hosts` writes it anew.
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

const lockFile = join(repository, 'test/hosts/package-lock.json')

export default function install({provide}) {
  const folder = mkdtempSync(join(tmpdir(), 'emdd-hosts-'))
  const emdd = `file:../${basename(pack(folder))}`
  const examples = join(repository, 'examples')
  const workspaces = readdirSync(examples).filter((it) =>
    existsSync(join(examples, it, 'package.json'))
  )
  const filter = (path) =>
    ![
      'node_modules',
      'dist',
      '_site',
      'build',
      'out',
      '.next',
      '.docusaurus',
      '.astro',
      '.svelte-kit',
      'public'
    ].includes(basename(path))

  for (const name of workspaces) {
    const path = join(folder, name, 'package.json')
    cpSync(join(examples, name), join(folder, name), {recursive: true, filter})
    writeFileSync(path, readFileSync(path, 'utf8').replace('"file:../.."', JSON.stringify(emdd)))
  }

  const devDependencies = {'@types/react': '^19.0.0', 'vite-6': 'npm:vite@^6.0.0'}
  writeFileSync(
    join(folder, 'package.json'),
    JSON.stringify({name: 'hosts', workspaces, devDependencies})
  )
  if (!process.env.UPDATE_LOCK) cpSync(lockFile, join(folder, 'package-lock.json'))
  execFileSync('npm', ['install', '--no-audit', '--no-fund'], {cwd: folder, env, stdio: 'pipe'})
  if (process.env.UPDATE_LOCK) keepLock(join(folder, 'package-lock.json'))
  provide('folder', folder)
  return () => rmSync(folder, {recursive: true})
}

/** Without emdd itself, whose tarball changes with each commit. */
function keepLock(path) {
  const lock = JSON.parse(readFileSync(path, 'utf8'))
  const others = Object.entries(lock.packages).filter(([name]) => !name.includes('emdd'))
  writeFileSync(
    lockFile,
    `${JSON.stringify({...lock, packages: Object.fromEntries(others)}, undefined, 2)}\n`
  )
}
