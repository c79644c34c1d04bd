// Packs each public package, and has publint and "Are the types wrong?" judge the tarball.
import {execFileSync, spawnSync} from 'node:child_process'
import {mkdtempSync, readFileSync, rmSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join} from 'node:path'
import {publint} from 'publint'
import {formatMessage} from 'publint/utils'
import {repository} from './npm.js'

// `emdd` carries the other packages as folders, and three more names for npm to link.
const ofCarriedFolders = ['LOCAL_DEPENDENCY', 'NESTED_PACKAGE_JSON_FIELD_IGNORED']
const destination = mkdtempSync(join(tmpdir(), 'emdd-packages-'))
const printed = (command, ...args) => execFileSync(command, args, {encoding: 'utf8'}).trim()

for (const tarball of printed(
  process.execPath,
  join(repository, 'scripts/pack.js'),
  destination
).split('\n')) {
  const manifest = JSON.parse(printed('tar', '-xzOf', tarball, 'package/package.json'))
  const faults = printed('tar', '-tzf', tarball).includes('package/README.md')
    ? []
    : ['It has no README.']

  const {messages, pkg} = await publint({
    pack: {tarball: Uint8Array.from(readFileSync(tarball)).buffer}
  })
  const isExpected = ({code}) => manifest.name === 'emdd' && ofCarriedFolders.includes(code)
  faults.push(
    ...messages.filter((it) => !isExpected(it)).map((it) => `${it.code}: ${formatMessage(it, pkg)}`)
  )

  const attw = join(repository, 'node_modules/.bin/attw')
  const {status, stdout, stderr} = spawnSync(attw, [tarball, '--profile=esm-only'], {
    encoding: 'utf8'
  })
  if (status !== 0) faults.push(stdout + stderr)

  console.log([`${faults.length > 0 ? 'FAIL' : 'ok'} ${manifest.name}`, ...faults].join('\n'))
  if (faults.length > 0) process.exitCode = 1
}

rmSync(destination, {recursive: true})
