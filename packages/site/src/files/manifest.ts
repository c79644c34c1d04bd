import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import {namesForHosts} from './paths.js'

/** Lists what emdd wrote. A file is deleted only while it has a hash that is listed for it. */
export const manifestName = '.emdd-files'

const heading = 'emdd wrote these files, and deletes no others. Version 1.\n'

export type Entry = [path: string, digest: string]

/** Anyone can edit the list, so it counts only for the names that `mayWrite` allows. */
export function readManifest(output: string, mayWrite = isNameInSite): Entry[] {
  try {
    return readFileSync(join(output, manifestName), 'utf8')
      .split('\n')
      .flatMap((line): Entry[] => {
        const [, digest, path] = /^([\w-]+) (.+)$/.exec(line) ?? []
        return digest?.length === 27 && path ? [[path, digest]] : []
      })
      .filter(([path]) => path.split(/[/\\]/).every(mayWrite))
  } catch {
    return []
  }
}

function isNameInSite(name: string, index: number): boolean {
  return /^[^.]/.test(name) || (index === 0 && namesForHosts.includes(name))
}

export function formatManifest(entries: Entry[]): string {
  const lines = entries
    .toSorted(([a], [b]) => (a < b ? -1 : 1))
    .map(([path, digest]) => `${digest} ${path}\n`)
  return heading + [...new Set(lines)].join('')
}
