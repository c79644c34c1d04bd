import {existsSync, mkdirSync, readFileSync, writeFileSync} from 'node:fs'
import {dirname, join} from 'node:path'
import {deserialize, serialize} from 'node:v8'
import {replaceFile} from '@emdd/core/internal/node'
import type {Site} from '../config/site.js'
import {type Digests, digestOf, type Stamps} from '../files/digests.js'
import type {Summaries} from '../pages/list-pages.js'
import type {Rendering} from '../pages/page.js'
import type {Renamed} from '../pages/plan.js'
import type {SharedParts} from '../pages/shared-parts.js'
import {trackModules} from '../sources/modules.js'

/** Raise it whenever the shape of `Cache`, or the HTML that a page gives, changes. */
const version = 8

export interface Cache {
  /** The hash of all that every page depends on. */
  key: string
  stamps: Stamps
  /** Any page may link to one that has an `outputFile`. */
  renamed: Renamed
  summaries: Summaries
  pages: Map<string, CachedPage>
  /** For each index of the search, the hash of what it was made from, and those of its files. */
  search: Map<string, {key: string; files: Map<string, string>}>
}

export interface CachedPage extends Rendering {
  /** The state of each thing that it was made from. */
  inputs: Map<string, string>
  /** The text that each of its references was given. */
  texts: string[]
  /** The hash of what the theme put around it. */
  frame?: string | undefined
}

export function keyOf(site: Site, {preamble, postamble}: SharedParts, digests: Digests): string {
  const {configuration, request, source} = site
  const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8')
  const modules = [...trackModules(site.modules, digests)]
  const settings = [
    {...configuration, jobs: undefined},
    request.options,
    site.hasBaseFolder,
    site.compat?.generator.name,
    site.compat?.static,
    site.compat?.includes,
    site.brand,
    site.inputs,
    site.options.enable,
    site.locales.map((it) => it.folder)
  ]
  const seen = new WeakSet<object>()

  // Messages name files from the working folder.
  return digestOf(
    JSON.stringify(
      [version, manifest, process.cwd(), source, settings, preamble, postamble, modules],
      (_, value) => {
        if (['function', 'bigint'].includes(typeof value) || value instanceof RegExp)
          return String(value)
        if (typeof value !== 'object' || value === null) return value
        if (seen.has(value)) return 'again'
        seen.add(value)
        return value instanceof Map || value instanceof Set ? [...value] : value
      }
    )
  )
}

/** A cache that is damaged, or was made for anything else, is as good as none. */
export function readCache(site: Site, key: string): Cache | undefined {
  // It lies in the source folder, where a stranger could have put one.
  if (!site.isTrusted) return undefined

  try {
    const bytes = readFileSync(pathOf(site))
    const body = bytes.subarray(bytes.indexOf('\n') + 1)
    const isSound = bytes.toString('utf8', 0, bytes.length - body.length) === headOf(key, body)
    return isSound ? deserialize(body) : undefined
  } catch {
    return undefined
  }
}

export function writeCache(site: Site, cache: Cache): void {
  if (!site.isTrusted) return
  const path = pathOf(site)
  const ignore = join(dirname(path), '.gitignore')

  try {
    const body = serialize(cache)
    mkdirSync(dirname(path), {recursive: true})
    if (!existsSync(ignore)) writeFileSync(ignore, '*\n')
    replaceFile(path, Buffer.concat([Buffer.from(headOf(cache.key, body)), body]))
  } catch {
    // The source folder may be read-only. The next build is then slower, and no less right.
  }
}

function headOf(key: string, body: Uint8Array): string {
  return `emdd ${version} ${key} ${digestOf(body)}\n`
}

function pathOf({source, output}: Site): string {
  return join(source, '.emdd-cache', digestOf(output))
}
