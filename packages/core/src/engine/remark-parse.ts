import type {Root} from 'mdast'
import {type Options as FromMarkdownOptions, fromMarkdown} from 'mdast-util-from-markdown'
import type {Plugin, Processor} from 'unified'
import type {VFile} from 'vfile'
import {type Engine, engines} from '../settings/engines.js'
import type {Dialect, Fallback} from './dialect.js'
import {checkEngine, parseNatively} from './native.js'
import {recogniseDialect} from './recognise-dialect.js'

export interface Options {
  /** `auto`, the default, parses natively whenever the tree is sure to be micromark's. */
  engine?: Engine | undefined
}

/** A drop-in for `remark-parse` that gives the same trees, faster. */
export const remarkParse: Plugin<[(Options | null | undefined)?], string, Root> = function (
  this: Processor,
  options
) {
  const {engine = 'auto'} = options ?? {}
  if (!engines.includes(engine))
    throw new TypeError(`The option \`engine\` must be one of: ${engines.join(', ')}.`)
  checkEngine(engine)
  let recognised: {dialect: Dialect | undefined} | undefined

  this.parser = (source, file?: VFile) => {
    const extensions: FromMarkdownOptions = {
      extensions: this.data('micromarkExtensions'),
      mdastExtensions: this.data('fromMarkdownExtensions')
    }
    // Later plugins have added theirs only by now.
    recognised ??= {dialect: engine === 'micromark' ? undefined : recogniseDialect(extensions)}
    const fallback: Fallback = (text, more) =>
      fromMarkdown(text, {...extensions, extensions: [...(extensions.extensions ?? []), more]})
    const tree = recognised.dialect && parseNatively(source, recognised.dialect, fallback)
    if (file) file.data.engine = tree ? 'native' : 'micromark'
    return tree ?? fromMarkdown(source, extensions)
  }
}
