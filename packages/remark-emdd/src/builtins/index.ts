import type {PluginDefinition} from '../api/plugin.js'
import {docArgs, docType} from './doc-args.js'
import {include} from './include.js'
import {js} from './js.js'
import {lit} from './lit.js'
import {template} from './template.js'
import {toc} from './toc.js'
import {weave} from './weave.js'

export const builtins: PluginDefinition[] = [
  js,
  lit,
  docArgs,
  docType,
  template,
  weave,
  include,
  toc
]
