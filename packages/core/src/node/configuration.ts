import {existsSync, readdirSync, readFileSync} from 'node:fs'
import {dirname, join, relative, resolve} from 'node:path'
import {type Task, wait} from '@emdd/tasks'
import {decode} from '@emdd/text'
import {describe, holdsMembers, plainOptions} from '@emdd/values'
import JSON5 from 'json5'
import type {Options} from '../options.js'
import {optionNames} from '../settings.js'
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
    'base',
    'cache',
    'contentPlugins',
    'description',
    'editUrl',
    'jobs',
    'layout',
    'locales',
    'navigation',
    'output',
    'postProcessors',
    'preProcessors',
    'redirects',
    'search',
    'src',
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
  const isModule = /\.[cm]?[jt]s$/.test(path)
  if (isModule && existsSync(path) && decode(readFileSync(path)).encoding !== 'utf-8')
    throw new Error(
      'It is not UTF-8, and Node reads modules in no other encoding. Save it as UTF-8.'
    )
  const content = isModule
    ? (yield* wait(load(resolve(path), resolve(path, '..')))).default
    : readJson(path, encoding)

  if (!holdsMembers(content)) {
    throw new Error(
      `It must hold an object of options, or export one by default, not ${describe(content)}.`
    )
  }

  const {$schema: _, ...rest} = plainOptions(content, keys)
  return rest
}

// JSON5 takes the comments and trailing commas that people put into configuration.
function readJson(path: string, encoding: string | undefined): unknown {
  const bytes = readFileSync(path)
  const detected = decode(bytes)
  // The encoding is named for the documents, beside which a configuration is often UTF-8.
  const {text, problem} = detected.problem && encoding ? decode(bytes, encoding) : detected
  if (problem?.ruleId === 'not-text') throw new Error(problem.reason)

  if (problem && !warnedOf.has(resolve(path))) {
    warnedOf.add(resolve(path))
    console.warn(
      `${path}:${problem.place.line}:${problem.place.column} warning: ${problem.reason} [${problem.ruleId}]`
    )
  }

  try {
    return JSON5.parse(text)
  } catch (cause) {
    const reason =
      cause instanceof Error
        ? cause.message.replace(/^JSON5: (.*) at (\d+):(\d+)$/, '$1 at line $2, column $3')
        : ''
    throw new Error(`It is not valid JSON: ${reason}.`, {cause})
  }
}
