import {readFileSync} from 'node:fs'
import {setImmediate} from 'node:timers/promises'
import {type Task, wait} from '@emdd/util/tasks'
import {digestOf} from '../files/digests.js'
import type {SearchPart} from '../search/parts.js'
import {Shard} from '../search/shard.js'
import type {Cache} from './cache.js'
import type {FileStager} from './other-files.js'

interface Options {
  known: Cache['search'] | undefined
  /** While watching: whether an edit is waiting, for which an old index will do. */
  isHurried: (() => boolean) | undefined
}

/** In milliseconds. */
const betweenPauses = 10

/** Stage the parts of the index whose pages have changed. */
export function* updateSearch(
  parts: SearchPart[],
  stager: FileStager,
  {known, isHurried}: Options
): Task<{search: Cache['search']; isStale: boolean; indexed: number}> {
  const outcome = {search: new Map() as Cache['search'], isStale: false, indexed: 0}

  for (const part of parts) {
    const key = digestOf(JSON.stringify(part))
    const earlier = known?.get(part.output)
    const old = earlier && stager.isThere(part.output, earlier.digest) ? earlier : undefined
    const content = old?.key === key ? undefined : yield* indexOf(part, stager, old && isHurried)
    const file = content === undefined ? old : {key, digest: stager.write(part.output, content)}
    if (file) outcome.search.set(part.output, file)
    outcome.isStale ||= file?.key !== key
    if (file?.digest !== old?.digest) outcome.indexed++
  }

  return outcome
}

function* indexOf(
  {pages, count}: SearchPart,
  stager: FileStager,
  isHurried: Options['isHurried']
): Task<string | undefined> {
  if (isHurried?.()) return undefined
  const shard = new Shard()
  let pausedAt = performance.now()

  for (const {output, title} of pages) {
    shard.add(output, title, readFileSync(stager.pathOfPage(output), 'utf8'))
    if (!isHurried || performance.now() - pausedAt < betweenPauses) continue
    yield* wait(setImmediate())
    if (isHurried()) return undefined
    pausedAt = performance.now()
  }

  return shard.toScript(count)
}
