import type {Options} from '@emdd/core'
import {partKeys} from '@emdd/core/internal/node'
import {runTask} from '@emdd/util/tasks'
import {type Hooked, hooks, unknown} from 'remark-emdd/internal'
import {readSite, readSiteFile} from './build/read-site.js'
import type {Site} from './config/site.js'
import {nameOfItem} from './pages/for-each.js'
import {readSharedParts, type SharedParts} from './pages/shared-parts.js'
import {sitePlugins} from './render/plugins.js'

/** Add what a site's pages may use beyond the processor's options: its plugins and its templates. */
export async function withSiteParts(
  options: Options,
  configurationFile: string
): Promise<Hooked<Options>> {
  const configuration = await runTask(readSiteFile(configurationFile))
  if (!partKeys.site.some((key) => key in configuration)) return options
  const site = await runTask(readSite({configuration}))
  return withPartsOf(site, readSharedParts(site), options)
}

export function withPartsOf(
  site: Site,
  {templates}: SharedParts,
  options: Options
): Hooked<Options> {
  return {
    ...options,
    plugins: [...sitePlugins, ...(site.options.plugins ?? []), ...(options.plugins ?? [])],
    ...(site.configuration.data && {variables: {...site.options.variables, ...options.variables}}),
    [hooks]: {
      variables: {site: undefined},
      variablesOf(tree) {
        const name = nameOfItem(tree)
        return name ? {[name]: unknown} : undefined
      },
      beforeCalls(resolution) {
        for (const [name, template] of templates) resolution.templates.set(name, template)
      }
    }
  }
}
