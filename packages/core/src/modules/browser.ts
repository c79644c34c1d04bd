import * as jsxRuntime from 'hast-util-to-jsx-runtime'
import * as raw from 'rehype-raw'
import * as cjkEmphasis from '../features/cjk-emphasis.js'
import * as container from '../features/container.js'
import * as definitionList from '../features/definition-list.js'
import * as linkify from '../features/linkify.js'
import * as math from '../features/math.js'
import * as mdx from '../features/mdx.js'
import type {Modules} from './modules.js'

export const modules: Modules = {
  ready: () => undefined,
  cjkEmphasis: () => cjkEmphasis,
  container: () => container,
  definitionList: () => definitionList,
  linkify: () => linkify,
  math: () => math,
  mdx: () => mdx,
  jsxRuntime: () => jsxRuntime,
  raw: () => raw,
  satteri() {
    throw new Error('There is no native addon in a browser')
  },
  katex: () => import('rehype-katex'),
  shiki: () => import('../features/shiki.js'),
  grammar: (language) => language.import()
}
