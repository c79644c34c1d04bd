import {didYouMean} from '@emdd/util/messages'
import type {Root} from 'mdast'
import {fromMarkdown} from 'mdast-util-from-markdown'
import type {Plugin, Processor} from 'unified'
import type {VFile} from 'vfile'
import {type Engine, engines} from '../settings/engines.js'
import {asChosen, noteEngine} from './file-data.js'
import {checkEngine} from './native.js'
import {PipelineSyntax} from './pipeline-syntax.js'

export interface Options {
  /** `auto`, the default, parses natively whenever the tree is sure to be micromark's. */
  engine?: Engine | undefined
}

/** A drop-in for `remark-parse` that gives the same trees, faster. */
export const remarkParse: Plugin<[(Options | null | undefined)?], string, Root> = function (
  this: Processor,
  options
) {
  const {engine = 'auto', ...others} = options ?? {}
  const typo = Object.keys(others).find((it) => didYouMean(it, ['engine']))
  // Others may be meant for the parser that it replaces.
  if (typo) throw new TypeError(`Unknown option \`${typo}\`. Did you mean \`engine\`?`)
  if (!engines.includes(engine))
    throw new TypeError(`The option \`engine\` must be one of: ${engines.join(', ')}.`)
  checkEngine(engine)
  let syntax: PipelineSyntax | undefined

  this.parser = (source, file?: VFile) => {
    const extensions = this.data('micromarkExtensions') ?? []
    const mdastExtensions = this.data('fromMarkdownExtensions') ?? []
    // Later plugins have added theirs only by now.
    syntax ??= new PipelineSyntax(extensions, mdastExtensions)
    const tree = engine === 'micromark' ? asChosen : syntax.parse(source)
    return noteEngine(tree, file) ?? fromMarkdown(source, {extensions, mdastExtensions})
  }
}
