import {existsSync} from 'node:fs'
import {createRequire} from 'node:module'
import {join} from 'node:path'
import {isRecord} from '@emdd/util/values'
import {labelOf} from '../../files/paths.js'
import {readSource} from '../../sources/read.js'

export type Members = Record<string, unknown>

/** For a library that few sites need. */
export const load = createRequire(import.meta.url)

export function firstIn(folder: string, names: string[]): string | undefined {
  return names.map((it) => join(folder, it)).find((it) => existsSync(it))
}

export function modulesNamed(stem: string): string[] {
  return ['js', 'mjs', 'cjs', 'ts', 'mts'].map((it) => `${stem}.${it}`)
}

/** A generator's configuration. `parse` throws an error that says where the fault is. */
export function readMembers(path: string, parse: (text: string) => unknown): Members {
  const file = readSource(path)
  const failure = file.messages.find((it) => it.fatal)

  try {
    if (failure) throw failure
    return membersOf(parse(String(file)))
  } catch (cause) {
    const reason = `Cannot read \`${labelOf(path)}\`: ${Object(cause).message}`
    throw new Error(
      `${reason.trimEnd()}\nMend it, or set \`"compat": false\` to build without it.`,
      {cause}
    )
  }
}

export function membersOf(value: unknown): Members {
  return isRecord(value) ? value : {}
}

export function stringOf(value: unknown): string | undefined {
  return (['string', 'number'].includes(typeof value) && String(value)) || undefined
}

export function stringsOf(value: unknown): string[] {
  return [value].flat().flatMap((it) => stringOf(it) ?? [])
}

export function webUrlOf(value: unknown): string | undefined {
  return typeof value === 'string' && /^https?:\/\//.test(value) && URL.canParse(value)
    ? value
    : undefined
}

/** A link to a project's repository, named for its host. */
export function linkToRepository(url: string, label?: string): {label: string; link: string} {
  const {hostname} = new URL(url)
  const known = ['GitHub', 'GitLab', 'Bitbucket', 'Codeberg'].find((it) =>
    hostname.startsWith(it.toLowerCase())
  )
  return {label: label ?? known ?? hostname, link: url}
}

/** A configuration that is code is not run, but the packages that it needs tell what it switches on. */
export function dependsOn(project: string, name: string): boolean {
  const file = firstIn(project, ['package.json', '../package.json'])
  const {dependencies, devDependencies} = file ? readMembers(file, JSON.parse) : ({} as Members)
  return name in {...membersOf(dependencies), ...membersOf(devDependencies)}
}

export const underscored = {
  pattern: /(?:^|\/)_[^/]*\.md$/,
  reason: 'A name that starts with `_` makes no page. Rename it, or list it in `src.ignore`.'
}
