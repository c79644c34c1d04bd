import {dirname, relative, resolve} from 'node:path'
import {findConfiguration} from '@emdd/core/internal/node'
import {CommandError, explain} from './errors.js'

/** The path of the configuration for a document, if it has one. */
export function configurationOf(
  file: {path?: string | undefined} | undefined,
  {config, noConfig}: {config?: string | undefined; noConfig?: boolean | undefined}
): string | undefined {
  if (config !== undefined || noConfig) return config

  try {
    const own = file?.path ? findConfiguration(dirname(resolve(file.path))) : undefined
    const found = own ?? findConfiguration(process.cwd())
    return found && relative('.', found)
  } catch (cause) {
    throw new CommandError(explain(cause, false), {cause})
  }
}
