import {existsSync} from 'node:fs'
import {resolve} from 'node:path'
import {pathToFileURL} from 'node:url'
import {resolve as resolveModule} from 'import-meta-resolve'
import type {PluginDefinition} from 'remark-emdd'
import {CommandError, explain} from './errors.js'

/** The plugins that a module exports: by default or by name, alone or in a list. */
export async function loadPlugins(specifier: string): Promise<PluginDefinition[]> {
  let exported: object

  try {
    exported = await import(urlOf(specifier))
  } catch (cause) {
    throw new CommandError(`Cannot load the plugin \`${specifier}\`: ${explain(cause, false)}`, {
      cause
    })
  }

  const plugins = new Set(Object.values(exported).flat().filter(looksLikePlugin))
  if (plugins.size > 0) return [...plugins]

  throw new CommandError(
    `\`${specifier}\` exports no plugin. Write \`export default definePlugin({name, transform})\`.`
  )
}

function urlOf(specifier: string): string {
  if (existsSync(specifier)) return pathToFileURL(resolve(specifier)).href
  if (/^[./\\]/.test(specifier)) throw new Error('there is no such file.')

  try {
    return resolveModule(specifier, pathToFileURL(resolve('index.js')).href)
  } catch {
    throw new Error('there is no such file or package.')
  }
}

function looksLikePlugin(value: unknown): value is PluginDefinition {
  return typeof value === 'object' && value !== null && 'transform' in value
}
