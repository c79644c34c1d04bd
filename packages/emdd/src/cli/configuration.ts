import {dirname, relative, resolve} from 'node:path'
import {findConfiguration, readConfiguration} from '@emdd/core/internal/node'
import {runTask} from '@emdd/util/tasks'
import {CommandError, explain} from './errors.js'

interface Given {
  config?: string | undefined
  noConfig?: boolean | undefined
  trust?: string | undefined
}

/**
 * The path of the configuration for the documents in a folder, if they have one. That of the working
 * folder wins if it lowers the trust, and with `fallsBack` it also serves where there is no other.
 */
export async function configurationIn(
  folder: string,
  {config, noConfig, trust = 'full'}: Given,
  fallsBack = true
): Promise<string | undefined> {
  // A stranger may have put one beside the document.
  if (config !== undefined || noConfig || trust !== 'full') return config

  try {
    const own = findConfiguration(resolve(folder))
    const outer = findConfiguration(process.cwd())
    const isOverruled =
      outer &&
      (own || !fallsBack) &&
      own !== outer &&
      ((await runTask(readConfiguration(outer))).trust ?? 'full') !== 'full'
    const found = isOverruled ? outer : (own ?? (fallsBack ? outer : undefined))
    return found && relative('.', found)
  } catch (cause) {
    throw new CommandError(explain(cause, false), {cause})
  }
}

/** Gives what `read` makes of a file's configuration. Each folder is searched once, and each configuration read once. */
export function perConfiguration<Result>(
  given: Given,
  read: (path: string | undefined) => Promise<Result>
): (file?: {path?: string | undefined}) => Promise<Result> {
  const byPath = new Map<string | undefined, Promise<Result>>()
  const byFolder = new Map<string, string | undefined>()

  return async (file) => {
    const folder = dirname(file?.path ?? '.')
    if (!byFolder.has(folder)) byFolder.set(folder, await configurationIn(folder, given))
    const path = byFolder.get(folder)
    const result = byPath.get(path) ?? read(path)
    byPath.set(path, result)
    return result
  }
}
