import type {PluginDefinition} from '../api/index.js'
import {docArgs, docType} from './doc-args.js'
import {include} from './include.js'
import {js} from './js.js'
import {lit} from './lit.js'
import {template} from './template.js'
import {toc} from './toc.js'
import {weave} from './weave.js'

/** The built-in plugins, to wrap or to give another name. All processors share them, so they are frozen. */
export const builtins: ReadonlyArray<PluginDefinition<object>> = Object.freeze(
  [js, lit, docArgs, docType, template, weave, include, toc].map((it) => Object.freeze(it))
)
