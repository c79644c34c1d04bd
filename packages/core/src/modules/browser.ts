import * as jsxRuntime from 'hast-util-to-jsx-runtime'
import * as raw from 'rehype-raw'
import * as cjkEmphasis from '../features/cjk-emphasis.js'
import * as container from '../features/container.js'
import * as definitionList from '../features/definition-list.js'
import * as linkify from '../features/linkify.js'
import * as math from '../features/math.js'
import type {Modules} from './modules.js'

export const modules: Modules = {
  ready: () => undefined,
  cjkEmphasis: () => cjkEmphasis,
  container: () => container,
  definitionList: () => definitionList,
  linkify: () => linkify,
  math: () => math,
  mdx() {
    throw new Error('An MDX file can be expanded only in Node')
  },
  jsxRuntime: () => jsxRuntime,
  raw: () => raw,
  satteri() {
    throw new Error('There is no native addon in a browser')
  },
  katex: () => once('katex', () => import('rehype-katex')),
  tex: () => once('tex', () => import('katex')),
  plot: () => once('plot', () => import('../features/plot.js')),
  asset() {
    throw new Error('The format `page` needs Node')
  },
  mermaid: () => undefined,
  shiki: () => once('shiki', () => import('../features/shiki.js')),
  grammar: (language) => once(`grammar ${language.id}`, language.import)
}

const loaded = new Map<string, unknown>()

/** Only the first use waits, so that a stream does not for each chunk. */
function once<Module>(name: string, load: () => Promise<Module>): Module | Promise<Module> {
  if (loaded.has(name)) return loaded.get(name) as Module

  return load().then((module) => {
    loaded.set(name, module)
    return module
  })
}
