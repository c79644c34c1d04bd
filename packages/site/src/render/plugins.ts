import type {PluginDefinition} from 'remark-emdd'
import {math} from './math-plugin.js'
import {ref} from './ref-plugin.js'

export const sitePlugins: PluginDefinition[] = [ref, math]
