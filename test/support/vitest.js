import {spawnSync} from 'node:child_process'
import {existsSync, symlinkSync} from 'node:fs'
import {join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {cwd} from './command.js'

const modules = fileURLToPath(new URL('../../node_modules', import.meta.url))

/** Run Vitest once in the test's folder, with a report in JSON. */
export function runVitest(...args) {
  const link = join(cwd, 'node_modules')
  if (!existsSync(link)) symlinkSync(modules, link)
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !name.startsWith('VITEST'))
  )
  const command = [join(modules, 'vitest/vitest.mjs'), ...args, '--run', '--reporter=json']
  return spawnSync(process.execPath, command, {cwd, env, encoding: 'utf8'})
}
