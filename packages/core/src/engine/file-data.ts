import type {Root} from 'mdast'
import type {VFile} from 'vfile'
import type {Engine} from '../settings/engines.js'
import {NeedsMicromark} from './dialect.js'

declare module 'vfile' {
  interface DataMap {
    /** Which engine parsed the document. With `native`, micromark may have read some of its blocks. */
    engine: Exclude<Engine, 'auto'>
    /** Why micromark parsed all of it, if it did. */
    engineReason: string
  }
}

export const asChosen = new NeedsMicromark('The option `engine` is `micromark`')

/** Gives the tree, if there is one. */
export function noteEngine(
  outcome: Root | NeedsMicromark,
  file: VFile | undefined
): Root | undefined {
  const isNative = !(outcome instanceof NeedsMicromark)
  if (file) file.data.engine = isNative ? 'native' : 'micromark'
  if (file && !isNative) file.data.engineReason = `${outcome.reason}.`
  else if (file?.data.engineReason) delete file.data.engineReason
  return isNative ? outcome : undefined
}
