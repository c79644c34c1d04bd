import * as breaks from 'remark-breaks'
import * as abbreviation from '../features/abbreviation.js'
import * as cjkEmphasis from '../features/cjk-emphasis.js'
import * as container from '../features/container.js'
import * as definitionList from '../features/definition-list.js'
import * as linkify from '../features/linkify.js'
import * as math from '../features/math.js'
import * as shortCall from '../features/short-call.js'
import * as spans from '../features/spans.js'
import * as typographer from '../features/typographer.js'
import * as jsonml from '../formats/jsonml.js'
import * as jsx from '../formats/jsx.js'
import * as text from '../formats/text.js'
import * as raw from '../steps/raw.js'
import type {Modules} from './modules.js'

export const modules: Modules = {
  ready: () => undefined,
  abbreviation: () => abbreviation,
  breaks: () => breaks,
  cjkEmphasis: () => cjkEmphasis,
  container: () => container,
  definitionList: () => definitionList,
  jsonml: () => jsonml,
  jsx: () => jsx,
  linkify: () => linkify,
  math: () => math,
  raw: () => raw,
  shortCall: () => shortCall,
  spans: () => spans,
  text: () => text,
  typographer: () => typographer,
  satteri() {
    throw new Error('There is no native addon in a browser')
  },
  katex: () => import('rehype-katex'),
  shiki: () => import('../features/shiki.js'),
  grammar: (language) => language.import()
}
