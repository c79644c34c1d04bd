import {lstatSync, readdirSync} from 'node:fs'
import {join, posix} from 'node:path'
import {codeOf, explainSystemError} from '@emdd/core/internal/node'
import type {Site} from '../config/site.js'
import {type Digests, missing} from '../files/digests.js'
import {type Entry, formatManifest, manifestName, readManifest} from '../files/manifest.js'
import {foldersOf, labelOf, wayTo} from '../files/paths.js'
import type {Finding} from '../sources/findings.js'
import {Changes} from './changes.js'
import type {Staging} from './staging.js'

export interface Outcome {
  /** How many files were written or deleted. */
  changed: number
  findings: Finding[]
  /** `partly` is for a failure that could not be taken back. */
  written: 'all' | 'nothing' | 'partly'
}

const mostNamed = 20

/** Make the output folder hold these files. Each that differs from what is there has been staged. */
export function publish(
  files: Map<string, string>,
  {output, request}: Site,
  staging: Staging,
  digests: Digests
): Outcome {
  const earlier = readManifest(output)
  const isThere = ([path, digest]: Entry) => digests.of(join(output, path)) === digest
  // A first build need not look for each of its files.
  const isFirst = staging.isAlone()
  const fresh = [...files].filter((entry) => isFirst || !isThere(entry))
  const stale = earlier.filter(
    (entry) => !files.has(entry[0]) && isThere(entry) && isPlainFile(output, entry[0])
  )
  const folders = new Set(fresh.flatMap(([path]) => foldersOf(path)))
  const obstacles = isFirst
    ? []
    : findObstacles(fresh, folders, new Set(stale.map(([path]) => path)), output)
  const findings = isFirst ? [] : findForeign(fresh, earlier, output, digests)
  if (obstacles.length > 0) return {changed: 0, findings: obstacles, written: 'nothing'}
  if (request.strict && findings.length > 0) return {changed: 0, findings, written: 'nothing'}
  const changed = fresh.length + stale.length
  const isListed =
    earlier.length === files.size && earlier.every(([path, digest]) => files.get(path) === digest)
  if (changed === 0 && isListed) return {changed, findings, written: 'all'}

  const changes = new Changes(output, staging)
  const kept = new Map(
    (stale.length > 0 ? [...files].filter(isThere) : []).map(([path]) => [path.toLowerCase(), path])
  )

  function list(entries: Entry[]): void {
    staging.write(manifestName, formatManifest(entries))
    changes.put(manifestName)
  }

  try {
    // If the build is killed from here on, the next one still knows every file that either wrote.
    list([...earlier, ...fresh])

    for (const [path] of stale) {
      const twin = kept.get(path.toLowerCase())
      if (twin && staging.ignoresCase()) changes.rename(path, twin)
      else changes.remove(path)
    }

    const moved = new Set([...folders].filter((it) => changes.putFolder(it)))

    for (const [path, digest] of fresh) {
      if (!moved.has(posix.dirname(path))) changes.put(path, isFirst)
      digests.record(join(output, path), digest)
    }

    list([...files])
  } catch (error) {
    const written = changes.undo() ? 'nothing' : 'partly'
    return {changed: 0, findings: [unwritable(error, output)], written}
  }

  return {changed, findings, written: 'all'}
}

/** Anything but the system's refusal is thrown again. */
export function unwritable(error: unknown, output: string): Finding {
  if (!/^E[A-Z]+$/.test(codeOf(error))) throw error
  const reason = `Cannot write the site: ${explainSystemError(error)}.`
  return {file: labelOf(output), fatal: true, ruleId: 'unwritable-output', reason}
}

/** The files to be replaced that are not as emdd left them. */
function findForeign(
  fresh: Entry[],
  earlier: Entry[],
  output: string,
  digests: Digests
): Finding[] {
  const own = new Set(earlier.map(([path, digest]) => [path.toLowerCase(), digest].join()))
  const foreign = fresh.filter(([path]) => {
    const digest = digests.of(join(output, path))
    if (digest !== missing) return !own.has([path.toLowerCase(), digest].join())
    return kindOf(output, path)?.isDirectory() === false
  })

  return foreign.slice(0, mostNamed).map(([path], index) => {
    const more = index === mostNamed - 1 ? foreign.length - mostNamed : 0
    const reason = `emdd did not write this file, or it was changed since, and the site's own replaces it.${more > 0 ? ` So it is with ${more} more.` : ''} Keep such files among the sources.`
    return {file: labelOf(join(output, path)), fatal: false, ruleId: 'replaced-file', reason}
  })
}

/** What is in the way of a new file, and is not emdd's to delete. */
function findObstacles(
  fresh: Entry[],
  folders: Set<string>,
  stale: Set<string>,
  output: string
): Finding[] {
  const holdsOnlyStale = (folder: string) => {
    const entries = readdirSync(join(output, folder), {recursive: true, withFileTypes: true})
    const files = entries.filter((it) => !it.isDirectory())
    return (
      files.length > 0 &&
      files.every((it) => stale.has(wayTo(output, join(it.parentPath, it.name))))
    )
  }

  // A symbolic link is no folder here, as writing through it would leave the output folder.
  return [
    ...[...folders]
      .filter((path) => kindOf(output, path)?.isDirectory() === false && !stale.has(path))
      .map((path) => [path, 'folder']),
    ...fresh
      .filter(([path]) => kindOf(output, path)?.isDirectory() && !holdsOnlyStale(path))
      .map(([path]) => [path, 'file'])
  ].map(([path = '', kind]) => ({
    file: labelOf(join(output, path)),
    fatal: true,
    ruleId: 'output-conflict',
    reason: `The site needs a ${kind} here, and this is not one. emdd did not write it, so move it yourself.`
  }))
}

function isPlainFile(output: string, path: string): boolean {
  return (
    foldersOf(path).every((it) => kindOf(output, it)?.isDirectory()) &&
    Boolean(kindOf(output, path)?.isFile())
  )
}

function kindOf(output: string, path: string) {
  try {
    return lstatSync(join(output, path), {throwIfNoEntry: false})
  } catch {
    return undefined
  }
}
