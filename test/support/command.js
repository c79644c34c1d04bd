import {spawnSync} from 'node:child_process'
import {mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {dirname, join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {beforeEach} from 'vitest'

export const bin = fileURLToPath(new URL('../../packages/emdd/bin/emdd.js', import.meta.url))

/** A new folder for each test. */
export let cwd

beforeEach(({onTestFinished}) => {
  const folder = mkdtempSync(join(tmpdir(), 'emdd-'))
  cwd = folder
  // These run last to first, so a command that the test starts has stopped writing by then.
  onTestFinished(() => rmSync(folder, {recursive: true}))
})

export function write(path, content) {
  mkdirSync(dirname(join(cwd, path)), {recursive: true})
  writeFileSync(join(cwd, path), content)
}

export const read = (path, encoding = 'utf8') => readFileSync(join(cwd, path), encoding)

export function emdd(args, input = '', env = {}) {
  const options = {cwd, input, encoding: 'utf8', env: {...process.env, ...env}}
  const {status, stdout, stderr} = spawnSync(process.execPath, [bin, ...args], options)
  return {status, stdout, stderr}
}

export const success = (stdout) => ({status: 0, stdout, stderr: ''})
