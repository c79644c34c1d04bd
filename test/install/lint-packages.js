// Packs each public package, and has publint and "Are the types wrong?" judge the tarball.
import {spawnSync} from 'node:child_process'
import {existsSync, mkdtempSync, readdirSync, readFileSync, rmSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join} from 'node:path'
import {publint} from 'publint'
import {formatMessage} from 'publint/utils'
import {pack, repository} from './npm.js'

// The root carries the workspaces, which npm links as packages. `check.js` shows that this works.
const ofCarriedWorkspaces = ['LOCAL_DEPENDENCY', 'NESTED_PACKAGE_JSON_FIELD_IGNORED']
const destination = mkdtempSync(join(tmpdir(), 'emdd-packages-'))
const workspaces = readdirSync(join(repository, 'packages')).map((it) => join('packages', it))

for (const folder of ['.', ...workspaces].map((it) => join(repository, it))) {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  if (manifest.private) continue
  const tarball = pack(destination, folder)
  const faults = existsSync(join(folder, 'README.md')) ? [] : ['It has no README.']

  const {messages, pkg} = await publint({
    pack: {tarball: Uint8Array.from(readFileSync(tarball)).buffer}
  })
  const isExpected = ({code}) => manifest.workspaces && ofCarriedWorkspaces.includes(code)
  faults.push(
    ...messages.filter((it) => !isExpected(it)).map((it) => `${it.code}: ${formatMessage(it, pkg)}`)
  )

  const attw = join(repository, 'node_modules/.bin/attw')
  const {status, stdout, stderr} = spawnSync(attw, ['--profile=esm-only', tarball], {
    encoding: 'utf8'
  })
  if (status !== 0) faults.push(stdout + stderr)

  console.log([`${faults.length > 0 ? 'FAIL' : 'ok'} ${manifest.name}`, ...faults].join('\n'))
  if (faults.length > 0) process.exitCode = 1
}

rmSync(destination, {recursive: true})
