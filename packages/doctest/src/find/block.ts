import type {Example} from '../examples/example.js'
import {takeDirective} from '../examples/flags.js'
import {reasonOf} from '../examples/result.js'
import {type Language, languageOf} from '../languages/languages.js'
import {readOptions} from './options.js'
import {stepsOf} from './sessions.js'

/** Some lines of a document, without what stands before each. */
export interface Region {
  path: string
  lines: string[]
  /** The document's line for the first. */
  firstLine: number
  /** What was taken from the start of each. */
  margin: string
  languages: readonly Language[]
  inModule?: boolean
  /** Gathers the kind of each thing that might have been an example. */
  unread: string[]
}

type Block = Pick<Example, 'lang' | 'code' | 'line' | 'codeLine' | 'margin'> & {
  /** Where options may stand. */
  info?: string
  comments?: string[]
}

export function toExample({info = '', comments = [], ...block}: Block, region: Region): Example {
  const {path, inModule, languages} = region
  const example: Example = {path, ...block, inModule, options: {fixtures: [], flags: {}}}
  const language = languageOf(block.lang, languages)

  try {
    readOptions(info, example.options, false)
    for (const comment of comments) readOptions(comment, example.options, true)

    for (const line of block.code.includes('doctest:') ? block.code.split('\n') : []) {
      const {rest, flags} = takeDirective(line)
      if (rest.trim() === '') Object.assign(example.options.flags, flags)
    }

    example.steps = language && stepsOf(example, language)
  } catch (error) {
    example.fault = reasonOf(error)
  }

  return example
}
