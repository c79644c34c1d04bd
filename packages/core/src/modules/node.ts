import {createRequire} from 'node:module'
import type {Modules} from './modules.js'

const require = createRequire(import.meta.url)

export const modules: Modules = {
  abbreviation: () => require('../features/abbreviation.js'),
  breaks: () => require('remark-breaks'),
  cjkEmphasis: () => require('../features/cjk-emphasis.js'),
  container: () => require('../features/container.js'),
  definitionList: () => require('../features/definition-list.js'),
  jsonml: () => require('../formats/jsonml.js'),
  jsx: () => require('../formats/jsx.js'),
  linkify: () => require('../features/linkify.js'),
  math: () => require('../features/math.js'),
  raw: () => require('../steps/raw.js'),
  shortCall: () => require('../features/short-call.js'),
  spans: () => require('../features/spans.js'),
  text: () => require('../formats/text.js'),
  typographer: () => require('../features/typographer.js'),
  satteri: () => require('satteri'),
  katex: () => require('rehype-katex'),
  shiki: () => require('../features/shiki.js'),
  grammar: ({id}) => require(`shiki/langs/${id}.mjs`)
}
