import {plainOptions} from '@emdd/util/values'
import type {Root} from 'mdast'
import type {Processor, Transformer} from 'unified'
import type {Options as AllOptions} from './api/options.js'
import {attach} from './attach.js'
import {optionNames} from './read-options.js'

export * from './api/index.js'
export {builtins} from './builtins/index.js'

export interface Options extends AllOptions {
  trust?: 'none' | undefined
}

/** The plugin for text from strangers. Its trust is `none`, and it holds nothing that could run code. */
export default function remarkEmdd(this: Processor, given?: Options | null): Transformer<Root> {
  const options = plainOptions(given, optionNames)
  const {trust = 'none'} = options
  if (trust === 'none') return attach(this, {...options, trust})
  throw new TypeError(
    `\`emdd/safe\` runs no code, so its trust cannot be \`${trust}\`. Use \`emdd/remark\` for that.`
  )
}
