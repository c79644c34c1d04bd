import type {PluginDefinition} from 'remark-emdd'
import {math} from './math.js'
import {ref} from './ref.js'

export const sitePlugins: PluginDefinition[] = [ref, math]
