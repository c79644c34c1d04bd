import type {Options} from '@emdd/core'
import {definitionsIn, type Loader} from '@emdd/core/internal/node'
import {didYouMean} from '@emdd/util/messages'
import {type Task, wait} from '@emdd/util/tasks'
import {withInherited} from '@emdd/util/values'
import {builtins, type PluginDefinition} from 'remark-emdd'
import type {SiteConfiguration} from '../config/configuration.js'
import {type Faults, KeyError} from '../config/faults.js'
import {alwaysOn, sitePlugins} from '../render/plugins.js'

const phases = {preProcessors: 'pre', contentPlugins: 'content', postProcessors: 'post'} as const
const namesOf = (plugins: PluginDefinition[]) => plugins.map(({name}) => name)
const known = namesOf([...builtins, ...sitePlugins])

/** The options `builtins` and `plugins`, with what the three plugin lists and the site add, and what the lists leave out. */
export function* readPluginLists(
  configuration: SiteConfiguration,
  options: Options,
  load: (specifier: string) => ReturnType<Loader>,
  faults: Faults
): Task<Pick<Options, 'builtins' | 'plugins'> & {unlisted: string[]}> {
  const lists = (Object.keys(phases) as Array<keyof typeof phases>).filter(
    (it) => configuration[it]
  )
  const named = new Set(options.builtins ?? (lists.length > 0 ? [] : known))
  const added: PluginDefinition[] = []

  for (const list of lists) {
    for (const name of configuration[list] ?? []) {
      if (known.includes(name)) named.add(name)
      else {
        try {
          const found = definitionsIn(yield* wait(load(name)), name, 'Plugin') as PluginDefinition[]
          added.push(
            ...found.map((it) => ({...withInherited(it), phase: it.phase ?? phases[list]}))
          )
        } catch (error) {
          const hint = /^\w+$/.test(name)
            ? didYouMean(name, known) || ` The built-in plugins are: ${known.join(', ')}.`
            : ''
          faults.add(new KeyError(list, `${error instanceof Error ? error.message : error}${hint}`))
        }
      }
    }
  }

  named.add('docArgs')
  if (named.has('weave')) named.add('template')
  // They run no code and read no file, so a list has no reason to leave them out.
  if (!options.builtins)
    for (const name of ['let', 'print', 'if', 'else', 'each', 'slot', ...namesOf(alwaysOn)])
      named.add(name)
  if (!options.builtins && named.has('include')) named.add('data')

  return {
    unlisted: options.builtins ? [] : known.filter((name) => !named.has(name)),
    builtins: [...named].filter((name) => !namesOf(sitePlugins).includes(name)),
    plugins: [
      ...sitePlugins.filter(({name}) => named.has(name)),
      ...added,
      ...(options.plugins ?? [])
    ]
  }
}
