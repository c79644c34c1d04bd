import type {Modules} from './modules.js'

export const modules: Modules = {
  ready: () => undefined,
  satteri() {
    throw new Error('There is no native addon in a browser')
  },
  katex: () => import('rehype-katex'),
  shiki: () => import('../features/shiki.js'),
  grammar: (language) => language.import()
}
