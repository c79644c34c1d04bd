import {createRequire} from 'node:module'
import type {Modules} from './modules.js'
import onDemand from './on-demand.cjs'

/** For what no bundle can hold. One in CommonJS has no URL of its own. */
const requireApart = (name: string) => createRequire(import.meta.url ?? process.argv[1])(name)

export const modules: Modules = {
  ...onDemand,
  satteri: () => requireApart('satteri'),
  grammar(language) {
    try {
      return requireApart(`shiki/langs/${language.id}.mjs`)
    } catch {
      return language.import()
    }
  }
}
