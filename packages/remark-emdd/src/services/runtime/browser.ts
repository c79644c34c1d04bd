import type {Runtime} from './runtime.js'

export const runtime: Runtime = {
  importModule: (url, options) => import(/* @vite-ignore */ /* webpackIgnore: true */ url, options),
  loadSucrase: () => import('sucrase'),
  compileFunction: (body, parameters, id) =>
    new Function(parameters.join(), `${body}\n//# sourceURL=${id}`) as () => unknown,

  urlOf(_cwd, path) {
    const {location} = globalThis as {location?: {href: string}}
    const base = location && /^(https?|file):/.test(location.href) ? location.href : 'file:///'
    return new URL(path ?? '', base).href
  },

  // Bare names are left to the page's import map.
  async resolveModule(specifier, parentUrl) {
    return {url: /^\.{0,2}\//.test(specifier) ? new URL(specifier, parentUrl).href : specifier}
  }
}
