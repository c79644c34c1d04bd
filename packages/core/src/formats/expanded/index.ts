// The format `expanded`. Each node knows its source, so all that no call has changed is copied from there.

import type {Root} from 'mdast'
import type {Processor} from 'unified'
import {flattenCells} from '../markdown/cells.js'
import {createWriter, type Options} from '../markdown/index.js'
import {protectValues, runOf, withSerialiser} from '../markdown/values.js'
import {endsOf} from './leaves.js'
import {writeNode} from './nodes.js'
import {isAsWritten, originOf} from './origins.js'
import {type SourceMap, sourceMapOf, withLineEnds} from './output.js'
import {needReferences, unsafeElsewhere} from './phrasing.js'
import {copied, type Piece} from './pieces.js'
import {readsAs} from './read-back.js'
import {checkUnreadBlocks} from './unread-blocks.js'
import type {Writing} from './writing.js'

declare module 'vfile' {
  interface DataMap {
    /** For the format `expanded`: from the output to the files that it was made of. */
    sourceMap: SourceMap
  }
}

export function remarkWriteExpanded(this: Processor, options: Options): undefined {
  const {schema, settings} = options
  const markdown = createWriter(this, options)

  this.compiler = (given, file) => {
    const tree = given as Root
    const origin = originOf(tree)
    const resolution = runOf(file)
    const exact = tree.data?.emddSource
    if (!origin || !resolution || exact === undefined)
      throw new Error(
        'The format `expanded` needs a tree that its own processor has parsed and run'
      )
    checkUnreadBlocks(tree, file)
    let pieces: Piece[] = [copied(origin, origin.start, origin.end)]
    let text = exact

    if (!isAsWritten(tree, origin)) {
      protectValues(tree, file, settings.features)
      flattenCells(tree, file)

      text = withSerialiser(this, file, {unsafe: unsafeElsewhere}, (state) => {
        const safe = state.safe
        state.safe = (value, config) =>
          safe(value, {...config, encode: [...(config.encode ?? []), ...needReferences]}).replace(
            /&#x(?:3C|26);/g,
            (it) => (it === '&#x26;' ? '&amp;' : '&lt;')
          )

        const writing: Writing = {
          state,
          file,
          isMdx: settings.features.has('mdx'),
          write: (node, parent, beside) => writeNode(node, parent, writing, beside),
          endsOf: (node, own) => endsOf(node, own, writing),
          readsAs: (content, block) => readsAs(content, block, file)
        }

        pieces = writing.write(tree, undefined)
        return (
          (exact.startsWith('\uFEFF') ? '\uFEFF' : '') +
          withLineEnds(pieces, resolution.document, exact)
        )
      })
    }

    // A stranger's bytes are kept only if no reader makes anything harmful of them.
    if (schema && markdown.misreadingOf(text, schema, undefined, file)) {
      text = markdown.write(tree, file)
      pieces = []
    }

    let map: SourceMap | undefined
    const get = () => (map ??= sourceMapOf(pieces))
    Object.defineProperty(file.data, 'sourceMap', {get, enumerable: true, configurable: true})
    return text
  }
}
