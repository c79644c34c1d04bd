import {readFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {resolve} from 'node:path'
import {requireApart} from './apart.js'
import type {Modules} from './modules.js'
import onDemand from './on-demand.cjs'

/** Yarn's Plug'n'Play can `require` an ES module only once it has been imported. */
const isPlugged = 'pnp' in process.versions
const addonName = 'satteri'
let isReady = !isPlugged
let loading: Promise<unknown> | undefined

function whenReady<Module>(load: () => Module): () => Module {
  return () => {
    if (isReady) return load()
    throw new Error(
      "Under Yarn's Plug'n'Play this feature cannot be loaded at once. Await one `render` first, or set `nodeLinker: node-modules`."
    )
  }
}

const {all, ...loaders} = onDemand

export const modules: Modules = {
  ...(Object.fromEntries(
    Object.entries(loaders).map(([name, load]) => [name, whenReady(load)])
  ) as typeof loaders),

  ready() {
    if (isReady) return undefined
    const addon = import(/* @vite-ignore */ /* webpackIgnore: true */ addonName).catch(() => {})
    loading ??= Promise.all([all(), addon]).then(() => (isReady = true))
    // Nobody may be waiting for it.
    loading.catch(() => {})
    return loading
  },

  satteri: whenReady(() => requireApart(addonName)),

  asset: (name) => readFileSync(new URL(`../../assets/${name}`, import.meta.url), 'utf8'),

  mermaid(folder) {
    for (const from of [resolve(folder, 'page'), import.meta.url]) {
      try {
        return readFileSync(createRequire(from).resolve('mermaid/dist/mermaid.min.js'), 'utf8')
      } catch {
        // It is an optional peer.
      }
    }

    return undefined
  },

  grammar(language) {
    try {
      return isPlugged ? language.import() : requireApart(`shiki/langs/${language.id}.mjs`)
    } catch {
      return language.import()
    }
  }
}
