import {existsSync} from 'node:fs'
import {createRequire} from 'node:module'
import {join, resolve} from 'node:path'
import {pathToFileURL} from 'node:url'
import {isRecord} from 'remark-emdd/internal'
import type {Options} from '../options.js'

type Module = Record<string, unknown>

/** In JSON and in flags, the name of a module stands for the code that an option takes. */
export async function resolveModules(
  given: Record<string, unknown>,
  folder: string
): Promise<Options> {
  const options = {...given}

  async function defaultOf(specifier: string): Promise<unknown> {
    const {default: exported} = await importModule(specifier, folder)
    if (exported === undefined) throw new Error(`\`${specifier}\` has no default export.`)
    return exported
  }

  async function definitionsOf(
    specifier: string,
    noun: string,
    method: string
  ): Promise<unknown[]> {
    const exported = Object.values(await importModule(specifier, folder)).flat()
    const found = new Set(exported.filter((it) => isRecord(it) && method in it))
    if (found.size > 0) return [...found]
    throw new Error(
      `\`${specifier}\` exports no ${noun.toLowerCase()}. Write \`export default define${noun}({…})\`.`
    )
  }

  async function pluggableOf(item: unknown): Promise<unknown[]> {
    if (typeof item === 'string') return [await defaultOf(item)]
    const [first, ...parameters] = Array.isArray(item) ? item : []
    return [typeof first === 'string' ? [await defaultOf(first), ...parameters] : item]
  }

  const lists: Record<string, (item: unknown) => Promise<unknown[]> | unknown[]> = {
    plugins: (item) =>
      typeof item === 'string' ? definitionsOf(item, 'Plugin', 'transform') : [item],
    rules: (item) => (typeof item === 'string' ? definitionsOf(item, 'Rule', 'render') : [item]),
    remarkPlugins: pluggableOf,
    rehypePlugins: pluggableOf
  }

  for (const [name, load] of Object.entries(lists)) {
    const items = options[name]
    if (!Array.isArray(items)) continue
    const loaded: unknown[] = []
    for (const item of items) loaded.push(...(await load(item)))
    options[name] = loaded
  }

  for (const name of ['handlers', 'highlight', 'to', 'transformUrl']) {
    const value = options[name]
    // A plain word is a format's name, or a slip for one.
    const isName = name === 'to' && /^\w*$/.test(String(value))
    if (typeof value === 'string' && !isName) options[name] = await defaultOf(value)
  }

  return options
}

/** Import a file or a package, from `folder`. TypeScript works too. */
export async function importModule(specifier: string, folder: string): Promise<Module> {
  try {
    const url = await urlOf(specifier, folder)
    if (!/\.[cm]?ts$/.test(url)) return await import(url)
    const {createJiti}: typeof import('jiti') = createRequire(import.meta.url)('jiti')
    return {...(await createJiti(url, {fsCache: false, interopDefault: false}).import<Module>(url))}
  } catch (cause) {
    throw new Error(
      `Cannot load \`${specifier}\`: ${cause instanceof Error ? cause.message : String(cause)}`,
      {cause}
    )
  }
}

async function urlOf(specifier: string, folder: string): Promise<string> {
  const path = resolve(folder, specifier)
  if (existsSync(path) && /[./\\]/.test(specifier)) return pathToFileURL(path).href
  if (/^[./\\]/.test(specifier)) throw new Error('there is no such file.')
  const {resolve: resolveModule} = await import('import-meta-resolve')

  try {
    return resolveModule(specifier, pathToFileURL(join(folder, 'index.js')).href)
  } catch {
    throw new Error('there is no such file or package.')
  }
}
