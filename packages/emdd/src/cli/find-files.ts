import {statSync} from 'node:fs'
import {join, normalize} from 'node:path'
import {glob, isDynamicPattern} from 'tinyglobby'
import {CommandError} from './errors.js'

const documents = '**/*.{md,emdd,markdown}'
const ignore = ['**/node_modules/**']

/** The files that these files, folders and globs stand for, each once. */
export async function findFiles(command: string, paths: string[]): Promise<string[]> {
  if (paths.length === 0) {
    throw new CommandError(`Name files, folders or globs, as in \`emdd ${command} docs\`.`)
  }

  const found: string[][] = []

  for (const path of paths) {
    const files = await expand(path)
    if (files.length === 0) throw new CommandError(`There are no documents in \`${path}\`.`)
    found.push(files.sort())
  }

  return [...new Set(found.flat().map((path) => normalize(path)))]
}

async function expand(path: string): Promise<string[]> {
  const kind = kindOf(path)

  if (kind === 'folder') {
    // A link could lead anywhere, and `fmt` writes to what is found.
    const options = {cwd: path, ignore, caseSensitiveMatch: false, followSymbolicLinks: false}
    return (await glob(documents, options)).map((name) => join(path, name))
  }

  const isGlob = !kind && isDynamicPattern(path)
  return isGlob
    ? glob(path, {ignore, expandDirectories: false, followSymbolicLinks: false})
    : [path]
}

function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file'
  } catch {
    return undefined
  }
}
