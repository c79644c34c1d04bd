import type {PluginDefinition} from '../api/index.js'
import {alternative, condition} from './conditions.js'
import {data} from './data.js'
import {docArgs, docType} from './doc-args.js'
import {each} from './each.js'
import {include} from './include.js'
import {js} from './js.js'
import {lit} from './lit.js'
import {slot} from './slot.js'
import {template} from './template.js'
import {toc} from './toc.js'
import {declare, print} from './variables.js'
import {weave} from './weave.js'

/** A built-in that is kept with any of some others. */
export const companions: Readonly<Record<string, readonly string[]>> = {
  docType: ['docArgs'],
  else: ['if', 'each'],
  slot: ['weave']
}

/** The built-in plugins, to wrap or to give another name. All processors share them, so they are frozen. */
export const builtins: ReadonlyArray<PluginDefinition<object>> = Object.freeze(
  [
    js,
    lit,
    docArgs,
    docType,
    template,
    weave,
    include,
    toc,
    declare,
    data,
    print,
    condition,
    alternative,
    each,
    slot
  ].map((it) => Object.freeze(it))
)
