import {execFileSync} from 'node:child_process'
import {mkdtempSync, rmSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join} from 'node:path'
import {env, pack} from './npm.js'

const dependencies = {pnpm: '10.34.10', yarn: '1.22.22', '@yarnpkg/cli-dist': '4.18.1'}

export default function setup({provide}) {
  const folder = mkdtempSync(join(tmpdir(), 'emdd-managers-'))
  writeFileSync(join(folder, 'package.json'), JSON.stringify({dependencies}))
  execFileSync('npm', ['install', '--ignore-scripts', '--no-bin-links'], {
    cwd: folder,
    env,
    stdio: 'pipe'
  })
  provide('managers', join(folder, 'node_modules'))
  provide('tarball', pack(folder))
  return () => rmSync(folder, {recursive: true})
}
