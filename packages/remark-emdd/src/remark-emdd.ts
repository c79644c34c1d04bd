import type {Root} from 'mdast'
import type {Processor, Transformer} from 'unified'
import type {Options} from './api/options.js'
import {attach} from './attach.js'
import {compiler} from './services/code/compiler.js'

/** Read emdd calls in Markdown, run them, and put their results in their place. */
export function remarkEmdd(this: Processor, options?: Options | null): Transformer<Root> {
  return attach(this, options, compiler)
}
