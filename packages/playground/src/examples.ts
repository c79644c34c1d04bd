import type {Draft} from './analysis.js'
import computing from './examples/computing.emdd?raw'
import features from './examples/features.emdd?raw'
import mistakes from './examples/mistakes.emdd?raw'
import templates from './examples/templates.emdd?raw'

export const firstExample: Draft = {text: computing, preset: 'gfm'}

export const examples = new Map<string, Draft>([
  ['Computing', firstExample],
  ['Templates', {text: templates, preset: 'gfm'}],
  ['More Markdown', {text: features, preset: 'full'}],
  ['Mistakes', {text: mistakes, preset: 'gfm'}]
])
