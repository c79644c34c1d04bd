import type {PluginDefinition} from 'remark-emdd'
import {chart} from './chart.js'
import {figure} from './figure.js'
import {links} from './links.js'
import {math} from './math.js'
import {ref} from './ref.js'
import {table} from './table.js'

export {chart, figure, links, math, ref, table}

export const reportPlugins: readonly PluginDefinition[] = Object.freeze([
  table,
  chart,
  figure,
  ref,
  math,
  links
])
