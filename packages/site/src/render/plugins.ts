import {chart, figure, links, math, table} from '@emdd/core/report'
import type {PluginDefinition} from 'remark-emdd'
import {ref} from './ref-plugin.js'

/** Other languages' calls of these names stay text, so they are on whatever a site's lists say. */
export const alwaysOn: PluginDefinition[] = [table, chart, figure, links]

export const sitePlugins: PluginDefinition[] = [ref, {...math, commonName: false}, ...alwaysOn]
