import type {Draft} from './analysis.js'
import computing from './examples/computing.emdd?raw'
import features from './examples/features.emdd?raw'
import files from './examples/files.emdd?raw'
import logic from './examples/logic.emdd?raw'
import mistakes from './examples/mistakes.emdd?raw'
import templates from './examples/templates.emdd?raw'

export const firstExample: Draft = {text: logic, preset: 'gfm'}

export const examples = new Map<string, Draft>([
  ['Variables and loops', firstExample],
  ['Templates', {text: templates, preset: 'gfm'}],
  [
    'Data and includes',
    {
      text: files,
      preset: 'gfm',
      files: {
        'stock.csv': 'fruit,crates\nApples,30\nPears,2\nPlums,10\n',
        'intro.md': '# Stock\n\nWe have @print(value={sum(stock, it => it.crates)}); crates.\n'
      }
    }
  ],
  ['JavaScript', {text: computing, preset: 'gfm'}],
  ['More Markdown', {text: features, preset: 'full'}],
  ['Mistakes', {text: mistakes, preset: 'gfm'}]
])
