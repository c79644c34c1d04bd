// Loaded into a command, it makes the folder `build` act as a disk of macOS or Windows does.

import fs from 'node:fs'
import {syncBuiltinESMExports} from 'node:module'
import {basename, dirname, join, sep} from 'node:path'

const {existsSync, readdirSync, renameSync} = fs

/** The name under which a path is stored. */
function stored(path) {
  if (typeof path !== 'string' || !path.includes(`${sep}build${sep}`)) return path
  const folder = stored(dirname(path))
  const names = existsSync(folder) ? readdirSync(folder) : []
  const wanted = basename(path)
  return join(folder, names.find((it) => it.toLowerCase() === wanted.toLowerCase()) ?? wanted)
}

for (const name of [
  'existsSync',
  'lstatSync',
  'openSync',
  'readFileSync',
  'rmSync',
  'statSync',
  'writeFileSync'
]) {
  const original = fs[name]
  fs[name] = (path, ...rest) => original(stored(path), ...rest)
}

fs.renameSync = (from, to) =>
  renameSync(stored(from), stored(from) === stored(to) ? to : stored(to))
syncBuiltinESMExports()
