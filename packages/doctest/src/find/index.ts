import type {Source} from '@emdd/core'
import {toFile} from '@emdd/core/internal'
import type {Example} from '../examples/example.js'
import type {Language} from '../languages/languages.js'
import {javascript, python, shell} from '../languages/languages.js'
import {examplesInText} from './bare-sessions.js'
import {examplesInModule} from './doc-comments.js'
import {examplesInMarkdown} from './markdown.js'

interface Options {
  runners?: readonly Language[] | undefined
  encoding?: string | undefined
}

/** A document's examples, in order. The extension of its path says how it is read. */
export function findExamples(source: Source, options: Options = {}): Example[] {
  return findExamplesAndRest(source, options, [])
}

/** Adds to `unread` the kind of each thing that might have been an example. */
export function findExamplesAndRest(
  source: Source,
  {runners = [], encoding}: Options,
  unread: string[]
): Example[] {
  const file = toFile(source, {encoding})
  const region = {
    path: file.path ?? '<stdin>',
    lines: String(file).split('\n'),
    firstLine: 1,
    margin: '',
    unread,
    languages: [...runners, javascript, shell, python]
  }
  const extension = file.extname?.slice(1).toLowerCase() ?? ''

  if (/^[cm]?[jt]sx?$/.test(extension))
    return examplesInModule(region, extension.includes('t') ? 'ts' : 'js')
  if (extension === 'txt' || extension === 'rst') return examplesInText(region)
  return examplesInMarkdown(region, {hasComponents: extension === 'mdx' || extension === 'svx'})
}
