import {readFileSync} from 'node:fs'
import {setImmediate} from 'node:timers/promises'
import {type Task, wait} from '@emdd/util/tasks'
import {digestOf} from '../files/digests.js'
import {SearchIndex} from '../search/index.js'
import type {SearchedPages} from '../search/parts.js'
import type {Cache} from './cache.js'
import type {FileStager} from './other-files.js'

interface Options {
  known: Cache['search'] | undefined
  /** While watching: whether an edit is waiting, for which an old index will do. */
  isHurried: (() => boolean) | undefined
}

/** In milliseconds. */
const betweenPauses = 10

/** Stage the index of each language whose pages have changed. `indexed` counts the files that come or go. */
export function* updateSearch(
  languages: SearchedPages[],
  stager: FileStager,
  {known, isHurried}: Options
): Task<{search: Cache['search']; isStale: boolean; indexed: number}> {
  const outcome = {search: new Map() as Cache['search'], isStale: false, indexed: 0}

  for (const language of languages) {
    const key = digestOf(JSON.stringify(language))
    const earlier = known?.get(language.name)
    const isWhole = earlier && [...earlier.files].every((it) => stager.isThere(...it))
    const old = isWhole ? earlier : undefined
    const index = old?.key === key ? undefined : yield* indexOf(language, stager, old && isHurried)
    const files = new Map(index ? [] : old?.files)
    for (const [output, script] of index?.files(language.name) ?? [])
      files.set(output, stager.write(output, script))

    outcome.search.set(language.name, {key: index ? key : (old?.key ?? ''), files})
    outcome.isStale ||= !index && old?.key !== key
    for (const path of new Set([...files.keys(), ...(old?.files.keys() ?? [])]))
      if (files.get(path) !== old?.files.get(path)) outcome.indexed++
  }

  return outcome
}

function* indexOf(
  {pages}: SearchedPages,
  stager: FileStager,
  isHurried: Options['isHurried']
): Task<SearchIndex | undefined> {
  if (isHurried?.()) return undefined
  const index = new SearchIndex()
  let pausedAt = performance.now()

  for (const {output, title} of pages) {
    index.add(output, title, readFileSync(stager.pathOfPage(output), 'utf8'))
    if (!isHurried || performance.now() - pausedAt < betweenPauses) continue
    yield* wait(setImmediate())
    if (isHurried()) return undefined
    pausedAt = performance.now()
  }

  return index
}
