import {createRequire} from 'node:module'
import {basename, dirname} from 'node:path'
import {fileURLToPath} from 'node:url'
import {createProcessor, type Options} from '@emdd/core'
import {
  importAnew,
  importModule,
  type Loader,
  partKeys,
  readConfiguration,
  resolveModules,
  resolveRoot,
  urlOfModule
} from '@emdd/core/internal/node'
import type {SiteOutline} from '@emdd/site/internal'
import {runTask} from '@emdd/util/tasks'

export interface Configuration {
  options: Options
  site?: SiteOutline | undefined
  /** The files that it was made of. */
  files: string[]
  /** The modules that were not loaded, for lack of trust. */
  leftOut: string[]
  /** With a fault, the options are the defaults. */
  fault?: string
}

const isDocument = (name: unknown) => /\.(?:emdd|md)$/i.test(String(name))
const listsOfModules = ['plugins', 'rules', 'remarkPlugins', 'rehypePlugins']
const namesOfModules = ['functions', 'handlers', 'highlight', 'slugify', 'to', 'transformUrl']
const listsOfSite = ['contentPlugins', 'preProcessors', 'postProcessors']

export async function loadConfiguration(
  path: string | undefined,
  isTrusted: boolean
): Promise<Configuration> {
  const result: Configuration = {options: {}, files: path ? [path] : [], leftOut: []}
  if (!path) return result
  if (!isTrusted && !path.endsWith('.json')) return {...result, leftOut: [basename(path)]}
  const folder = dirname(path)

  const load: Loader = (specifier, from) => {
    if (!isTrusted && !isDocument(specifier))
      throw new Error(`\`${specifier}\` is a module, and the workspace is not trusted.`)
    return importAsItIsNow(specifier, from, result.files)
  }

  try {
    const written = await runTask(readConfiguration(path, load))
    const content = isTrusted ? written : withoutModules(written, result.leftOut)
    const own = {...content}
    for (const key of Object.values(partKeys).flat()) delete own[key]
    if (typeof own.root === 'string') own.root = resolveRoot(own.root, folder)
    const options = await runTask(resolveModules(own, folder, load))
    createProcessor(options).freeze()
    if (!partKeys.site.some((key) => key in content)) return {...result, options}

    const {outlineSite} = await import('@emdd/site/internal')
    const site = await outlineSite({...content, configurationFile: path}, options, load)
    return {...result, options: site.options, site, files: [...result.files, ...site.files]}
  } catch (error) {
    return {...result, fault: error instanceof Error ? error.message : String(error)}
  }
}

function withoutModules(
  written: Record<string, unknown>,
  leftOut: string[]
): Record<string, unknown> {
  const content = {...written}
  const keeps = (isSafe: (item: unknown) => boolean) => (item: unknown) =>
    isSafe(item) || !leftOut.push(String([item].flat()[0]))

  for (const key of [...listsOfModules, ...listsOfSite]) {
    const list = content[key]
    const isSafe = listsOfSite.includes(key)
      ? (it: unknown) => /^\w+$/.test(String(it))
      : isDocument
    if (Array.isArray(list)) content[key] = list.filter(keeps(isSafe))
  }

  for (const key of namesOfModules) {
    const isName = (it: unknown) =>
      typeof it !== 'string' || ((key === 'slugify' || key === 'to') && /^\w*$/.test(it))
    if (!keeps(isName)(content[key])) delete content[key]
  }

  return content
}

async function importAsItIsNow(
  specifier: string,
  folder: string,
  files: string[]
): Promise<Record<string, unknown>> {
  let path: string

  try {
    path = fileURLToPath(urlOfModule(specifier, folder))
  } catch {
    // The usual loader says what is wrong.
    return importModule(specifier, folder)
  }

  files.push(path)
  if (/\.[cm]?js$/.test(path) && !path.includes('node_modules')) return importAnew(path)
  delete createRequire(path).cache[path]
  return importModule(specifier, folder)
}
