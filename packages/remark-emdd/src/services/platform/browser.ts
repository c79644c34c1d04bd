import Papa from 'papaparse'
import * as yaml from 'yaml'
import type {Platform} from './platform.js'

export const platform: Platform = {
  loadCsv: () => Papa,
  loadYaml: () => yaml,
  loadQuickJs: () => import('quickjs-emscripten'),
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
