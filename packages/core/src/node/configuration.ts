import {existsSync, readdirSync} from 'node:fs'
import {dirname, join, relative, resolve} from 'node:path'
import type {Task} from '@emdd/util/tasks'
import {plainOptions} from '@emdd/util/values'
import type {Options} from '../settings/options.js'
import {optionNames} from '../settings/settings.js'
import {readConfigurationFile} from './configuration-file.js'
import {importModule, type Loader} from './load-module.js'
import {resolveModules} from './modules.js'

const extensions = ['json', 'js', 'mjs', 'cjs', 'ts', 'mts', 'cts']
const names = extensions.map((extension) => `emdd.config.${extension}`)

/** What other tools' habits make people call it. A backup such as `emdd.config.js.bak` is not among them. */
const nearName =
  /^(?:\.?emdd[._-]?(?:config|conf|rc)(?:\.(?:json[5c]?|[cm]?[jt]sx?|ya?ml|toml|ini)(?:\.txt)?)?|\.?emdd\.(?:json|toml))$/i

const warnedOf = new Set<string>()

/** The configuration file in this folder or the nearest one above it. */
export function findConfiguration(folder: string): string | undefined {
  const found = names.map((name) => join(folder, name)).filter((path) => existsSync(path))
  if (found.length > 1)
    throw new Error(`There is more than one configuration: ${found.join(', ')}. Keep one.`)
  if (found[0]) return found[0]
  warnOfNearNames(folder)
  return dirname(folder) === folder ? undefined : findConfiguration(dirname(folder))
}

function warnOfNearNames(folder: string): void {
  if (warnedOf.has(folder)) return
  warnedOf.add(folder)

  for (const name of namesIn(folder).filter((it) => nearName.test(it))) {
    console.warn(
      `${relative('.', join(folder, name))} warning: This file is not read. A configuration is JSON or a module, named \`emdd.config\` with one of the endings .${extensions.join(', .')}. [unread-configuration]`
    )
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
  } catch {
    // A folder above the project need not be readable.
    return []
  }
}

/** The keys that a configuration has beside the processor's options, for other parts of emdd. */
export const partKeys = {
  site: [
    'accent',
    'base',
    'cache',
    'compat',
    'contentPlugins',
    'data',
    'description',
    'editUrl',
    'footer',
    'head',
    'header',
    'jobs',
    'lastUpdated',
    'layout',
    'llmsTxt',
    'locales',
    'logo',
    'navigation',
    'output',
    'parts',
    'postProcessors',
    'preProcessors',
    'redirects',
    'search',
    'src',
    'styles',
    'tags',
    'theme',
    'title',
    'url'
  ],
  test: ['test']
} as const

const keys = [...optionNames, ...Object.values(partKeys).flat()]

/** A configuration file's options. Its paths and the modules that it names start from its own folder. */
export function* loadConfiguration(path: string, encoding?: string): Task<Options> {
  const folder = resolve(path, '..')
  const options = yield* readConfiguration(path, importModule, encoding)
  for (const key of Object.values(partKeys).flat()) delete options[key]
  if (typeof options.root === 'string') options.root = resolveRoot(options.root, folder)
  return yield* resolveModules(options, folder)
}

/** The `root` of the configuration in `folder`, which may have been written on Windows. */
export function resolveRoot(root: string, folder: string): string {
  return resolve(folder, root.replaceAll('\\', '/'))
}

/** All that a configuration file holds, as it is written. */
export function* readConfiguration(
  path: string,
  load: Loader = importModule,
  encoding?: string
): Task<Record<string, unknown>> {
  const content = yield* readConfigurationFile(path, load, encoding)
  const {$schema: _, ...rest} = plainOptions(content, keys)
  return rest
}
