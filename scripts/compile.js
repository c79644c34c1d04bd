// Compiles the package in the working folder. `emdd` carries all packages as plain folders, which no
// package manager links, so they import each other by relative paths.
import {execFileSync} from 'node:child_process'
import {rmSync} from 'node:fs'
import {dirname, join, relative, sep} from 'node:path'
import {fileURLToPath} from 'node:url'
import {mapSpecifiers} from './specifiers.js'
import {entries, manifestIn} from './workspaces.js'

const typescript = fileURLToPath(new URL('.', import.meta.resolve('typescript/package.json')))

rmSync('dist', {recursive: true, force: true})

try {
  execFileSync(process.execPath, [join(typescript, manifestIn(typescript).bin.tsc)], {
    stdio: 'inherit'
  })
} catch {
  process.exit(1)
}

mapSpecifiers('dist', (name, path) => {
  const entry = entries.get(name)
  return entry && relative(dirname(path), entry).replaceAll(sep, '/')
})
