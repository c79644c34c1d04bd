import {existsSync, readFileSync} from 'node:fs'
import {dirname, join, resolve} from 'node:path'
import JSON5 from 'json5'
import {decode, describe, isRecord} from 'remark-emdd/internal'
import type {Options} from '../options.js'
import {importModule, resolveModules} from './modules.js'

const names = ['json', 'js', 'mjs', 'ts'].map((extension) => `emdd.config.${extension}`)

/** The configuration file in this folder or the nearest one above it. */
export function findConfiguration(folder: string): string | undefined {
  const found = names.map((name) => join(folder, name)).filter((path) => existsSync(path))
  if (found.length > 1)
    throw new Error(`There is more than one configuration: ${found.join(', ')}. Keep one.`)
  return found[0] ?? (dirname(folder) === folder ? undefined : findConfiguration(dirname(folder)))
}

/** Read a configuration file. Its paths and the modules that it names start from its own folder. */
export async function loadConfiguration(path: string): Promise<Options> {
  const folder = resolve(path, '..')
  const content = /\.[cm]?[jt]s$/.test(path)
    ? (await importModule(resolve(path), folder)).default
    : readJson(path)

  if (!isRecord(content)) {
    throw new Error(
      `It must hold an object of options, or export one by default, not ${describe(content)}.`
    )
  }

  const {$schema: _, ...options} = content
  if (typeof options.root === 'string') options.root = resolve(folder, options.root)
  return resolveModules(options, folder)
}

// JSON5 takes the comments and trailing commas that people put into configuration.
function readJson(path: string): unknown {
  const {text, problem} = decode(readFileSync(path))
  if (problem) throw new Error(problem.reason)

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
